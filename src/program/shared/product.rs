//! Finds or makes a plan's product, and compiles with it.

use std::fs;
use std::os::unix::fs::{MetadataExt, symlink};
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::demand::Wanted;
use super::inputs::Inputs;
use super::recipe::Recipe;
use crate::cache::Key;
use crate::config::SharedProduct;
use crate::files::{self, AtPath, FileError};
use crate::parallel::lock;
use crate::program::builder::{BUILDS, Builder, COMPILER_FAILED};
use crate::program::error::BuildError;
use crate::program::project::Plan;
use crate::program::runnable::BINARY;
use crate::program::runnable::Program;
use crate::units::ByteSize;

const PRODUCTS: &str = "shared";
/// Empty entries, each of which says that a build went without a product.
const MISSES: &str = "shared-misses";
/// A later command makes the product after one build that compiled, or this many that did not.
/// One compile error, tried under every standard, should not lead to a product for each.
const MISSES_NEEDED: u8 = 4;
/// The only file of a product that did not compile. That is kept too, so that no build tries again.
const FAILED: &str = "failed";
/// The cause may have been a full disk or a busy machine.
const RETRY_AFTER: Duration = Duration::from_secs(24 * 60 * 60);
/// A smaller cache would drop a product before it has paid.
const LEAST_CACHE: ByteSize = ByteSize::mib(1024);
/// A product's files up to this size are copied, since a compiler may rewrite its cache's records.
const MAX_COPIED: u64 = 4096;

/// A product that a build wants.
struct Order<'c> {
    recipe: Recipe<'c>,
    maker: Program,
    key: Key,
}

impl Order<'_> {
    fn miss(&self, number: u8) -> Key {
        self.key.clone().with([number])
    }
}

impl Builder<'_> {
    /// Counts a build that is about to be asked for, so that the first of many makes their product.
    pub(in crate::program) fn announce_plan(&self, plan: &Plan) -> Option<()> {
        let order = self.order(plan)?;
        let build = self.compilers(plan).ok()?.pop()?.fingerprint;
        if self.cache.find(BUILDS, &build).is_none() {
            self.demand?.add(&order.key, &build);
        }
        Some(())
    }

    /// Compiles into `destination`, with the plan's product if that is there or worth making.
    pub(in crate::program) fn compile_sharing(
        &self,
        plan: &Plan,
        compilers: &[Program],
        destination: &Path,
    ) -> Result<(), BuildError> {
        let alone = || {
            let compilers = Vec::from_iter(compilers);
            self.run_compilers(&compilers, &plan.sources, destination)
        };
        let (Some(order), Some(demand), [compiler]) = (self.order(plan), self.demand, compilers)
        else {
            return alone();
        };
        let shared = &plan.language.shared;
        let wanted = demand.add(&order.key, &compiler.fingerprint);
        let is_enough = demand.is_enough(&wanted, shared.pays_after);
        let Some(product) = self.product(&order, &wanted, is_enough) else {
            let result = alone();
            self.record_miss(&order, result.is_ok());
            return result;
        };
        let is_fit = |inputs: Inputs| !inputs.may_be_replaced_by(&plan.sources);
        if product.join(FAILED).exists() || !inputs(shared, &product).is_ok_and(is_fit) {
            return alone();
        }
        match self.compile_with(plan, &order, compiler, &product, destination) {
            Err(BuildError::Rejected(message)) if !is_about_source(&message, plan) => alone(),
            result => result,
        }
    }

    /// Whether a compiler's message names a product, or the file that it is made from.
    pub(in crate::program) fn mentions_product(&self, plan: &Plan, message: &str) -> bool {
        let products = self.cache.root().join(PRODUCTS);
        let mut names = plan.language.shared.file.iter().chain([&products]);
        names.any(|name| message.contains(&*name.to_string_lossy()))
    }

    fn order<'c>(&self, plan: &Plan<'c>) -> Option<Order<'c>> {
        let recipe = Recipe::for_plan(plan)?;
        let shared = &plan.language.shared;
        let compiler = self.compilers(&recipe.plan).ok()?.pop()?;
        let mut maker = with_product_flags(compiler, &shared.make, shared);
        // Other builds leave this directory out of their results.
        maker.language.shared.folder = None;
        let key = (maker.fingerprint.clone()).with(format!("{shared:?} {:?}", self.limits));
        Some(Order { recipe, maker, key })
    }

    fn record_miss(&self, order: &Order, has_compiled: bool) {
        let first = if has_compiled { MISSES_NEEDED } else { 1 };
        let mut keys = (first..=MISSES_NEEDED).map(|number| order.miss(number));
        if let Some(key) = keys.find(|key| self.cache.find(MISSES, key).is_none()) {
            drop(self.cache.folder(MISSES, &key, |_| Ok::<_, FileError>(())));
        }
    }

    /// The product's directory, if it is in the cache or this build is the one to make it.
    fn product(&self, order: &Order, wanted: &Wanted, is_enough: bool) -> Option<PathBuf> {
        let is_needed = order.recipe.plan.language.shared.pays_after == 0;
        if let Some(product) = self.find_product(order, wanted) {
            return Some(product);
        }
        // A first command that builds little goes without. A second shows that more will follow.
        let was_missed_before = *(lock(&wanted.state).was_missed_before).get_or_insert_with(|| {
            self.cache
                .find(MISSES, &order.miss(MISSES_NEEDED))
                .is_some()
        });
        let pays = (is_enough || was_missed_before) && self.config.cache.size >= LEAST_CACHE;
        let _making = match is_needed {
            true => lock(&wanted.making),
            false => pays.then(|| wanted.making.try_lock().ok())??,
        };
        if lock(&wanted.state).has_failed {
            return None;
        }
        if let Some(product) = self.find_product(order, wanted) {
            return Some(product);
        }
        let made = (self.cache).folder(PRODUCTS, &order.key, |folder| self.make(order, folder));
        let mut state = lock(&wanted.state);
        state.has_failed = made.is_err();
        state.verified = (made.as_ref().ok()).map(|it| (it.clone(), times_and_sizes(it)));
        made.ok()
    }

    /// A precompiled header is large, so one command verifies it again only if its files changed.
    fn find_product(&self, order: &Order, wanted: &Wanted) -> Option<PathBuf> {
        let mut state = lock(&wanted.state);
        (state.verified).take_if(|(product, stamp)| times_and_sizes(product) != *stamp);
        if state.verified.is_none() {
            let product = self.cache.find(PRODUCTS, &order.key)?;
            let stamp = times_and_sizes(&product);
            state.verified = Some((product, stamp));
        }
        let (product, _) = state.verified.as_ref()?;
        let is_current = match fs::metadata(product.join(FAILED)).and_then(|it| it.modified()) {
            Ok(failed) => failed.elapsed().is_ok_and(|age| age < RETRY_AFTER),
            Err(_) => inputs(&order.recipe.plan.language.shared, product)
                .is_ok_and(|inputs| inputs.are_as_stamped(product)),
        };
        if is_current {
            return Some(product.clone());
        }
        // A build that is reading the product now fails, and goes without.
        self.cache.forget(PRODUCTS, &order.key);
        state.verified = None;
        None
    }

    fn make(&self, order: &Order, folder: &Path) -> Result<(), BuildError> {
        let plan = &order.recipe.plan;
        let shared = &plan.language.shared;
        let fail =
            |message: String| Ok(fs::write(folder.join(FAILED), message).at("write", folder)?);
        match self.run_compilers(&[&order.maker], &plan.sources, folder) {
            Err(BuildError::Rejected(message)) => return fail(message),
            result => result?,
        }
        let renamed = (shared.binary.iter()).try_for_each(|name| {
            fs::rename(folder.join(BINARY), folder.join(name)).at("read", Path::new(BINARY))
        });
        match renamed.and_then(|()| inputs(shared, folder)) {
            Ok(inputs) => Ok(inputs.write_stamp(folder)?),
            Err(error) => fail(error.to_string()),
        }
    }

    fn compile_with(
        &self,
        plan: &Plan,
        order: &Order,
        compiler: &Program,
        product: &Path,
        destination: &Path,
    ) -> Result<(), BuildError> {
        let shared = &plan.language.shared;
        let mut compiler = with_product_flags(compiler.clone(), &shared.flags, shared);
        compiler.command.values.push(("{shared}", product.into()));
        compiler.readable.push(product.to_owned());
        let mut sandbox = self.pool.lease()?;
        if let Some(folder) = &shared.folder {
            // The compiler makes again whatever is missing.
            drop(mirror(
                &product.join(folder),
                &sandbox.scratch().join(folder),
            ));
        }
        self.run_compilers_in(sandbox, &[&compiler], &order.recipe.sources, destination)?;
        // The build keeps the sources as they were handed in.
        for (name, code) in &plan.sources.files {
            if order.recipe.sources.files[name] != *code {
                let path = destination.join(name);
                fs::write(&path, code).at("write", &path)?;
            }
        }
        Ok(())
    }
}

fn inputs(shared: &SharedProduct, product: &Path) -> Result<Inputs, FileError> {
    let read = |rule| Inputs::read(&product.join(rule));
    shared.inputs.as_ref().map_or(Ok(Inputs::default()), read)
}

/// `flags` go just before the sources, so that they come after the language's own.
fn with_product_flags(mut compiler: Program, flags: &[String], shared: &SharedProduct) -> Program {
    let words = &mut compiler.command.words;
    let sources = (words.iter()).position(|word| word == "{sources}" || word == "{main}");
    let at = sources.unwrap_or(words.len());
    words.splice(at..at, flags.iter().cloned());
    (compiler.language.environment).extend(shared.environment.clone());
    compiler
}

/// Whether the compiler got as far as a fault in the program. Any other failure may be the product's.
fn is_about_source(message: &str, plan: &Plan) -> bool {
    let is_in_source = |line: &str| {
        let place = line.trim_start_matches("./").split_once(':');
        place.is_some_and(|(file, _)| plan.sources.files.contains_key(Path::new(file)))
    };
    let is_compilers_fault = ["internal compiler error", "precompiled header", "PCH"];
    !message.starts_with(COMPILER_FAILED)
        && !is_compilers_fault.iter().any(|sign| message.contains(sign))
        && message.lines().any(is_in_source)
}

/// Any write to a file changes its `ctime`, which no program can set.
fn times_and_sizes(folder: &Path) -> String {
    let entries = walkdir::WalkDir::new(folder)
        .sort_by_file_name()
        .into_iter();
    let files = entries
        .flatten()
        .filter_map(|entry| fs::symlink_metadata(entry.path()).ok());
    let stamps = files.map(|it| format!("{:?}", (it.ino(), it.len(), it.ctime(), it.ctime_nsec())));
    stamps.fold(Key::default(), Key::with).hex()
}

/// Gives `to` the files of `from`, in directories of its own.
fn mirror(from: &Path, to: &Path) -> Result<(), FileError> {
    for entry in walkdir::WalkDir::new(from) {
        let entry = entry.at("read", from)?;
        let (source, target) = (entry.path(), to.join(entry.relative_path()));
        let kind = fs::symlink_metadata(source).at("read", source)?;
        if kind.is_dir() {
            fs::create_dir_all(&target).at("write", &target)?;
        } else if kind.len() <= MAX_COPIED {
            files::write_new(&target, fs::File::open(source).at("read", source)?, 0o644)?;
        } else {
            symlink(source, &target).at("write", &target)?;
        }
    }
    Ok(())
}
