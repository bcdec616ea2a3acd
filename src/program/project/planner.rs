//! Turns a program's files into the plans to try.

use std::path::{Path, PathBuf};

use super::index::{FileSet, Index};
use super::plan::{Plan, Project};
use super::{assemble, c, cargo, go, java, own_files, python, selection};
use crate::config::{Config, Modules};
use crate::problem::{GraderFit, Source};
use crate::program::error::BuildError;
use crate::program::languages;
use crate::program::source_listing::SourceFile;
use crate::program::sources::Sources;
use crate::program::summary::listed;
use crate::program::working_files::WorkingFiles;

/// The ways to build the program at `path`, best first. There is none if it has no source.
pub(in crate::program) fn plans<'c>(
    source: &Source,
    path: &Path,
    mut sources: Sources,
    config: &'c Config,
) -> Result<Vec<Plan<'c>>, BuildError> {
    let package_name = python::own_package_name(path, &sources).filter(|_| path.is_dir());
    let Some(own) = own_files::read(source, path, &mut sources, config)? else {
        return Ok(Vec::new());
    };
    let planner = Planner {
        source,
        config,
        package_name,
    };
    let project = assemble::project(source, own, sources, config)?;
    let is_java = project.language.syntax.modules == Some(Modules::Java);
    let projects = match is_java && project.may_fit(GraderFit::Renamed) {
        true => java::fit_to_grader(project.clone(), &planner.index(&project)),
        false => vec![project],
    };
    let mut plans: Vec<Plan> = projects
        .iter()
        .flat_map(|project| planner.plans(project))
        .collect();
    plans.extend(plans.first().and_then(without_dialect));
    if let Some(rules) = &source.rules {
        for plan in &mut plans {
            let define = |name| Some(format!("{}{name}", plan.language.define.as_ref()?));
            let macros = Vec::from_iter(rules.additions.macros.iter().filter_map(define));
            plan.flags.extend_from_slice(&rules.additions.flags);
            plan.flags.extend(macros);
        }
    }
    Ok(plans)
}

/// What decides how the program at `path` is built, besides its files and languages, as text to hash.
pub(in crate::program) fn settings_for(
    source: &Source,
    path: &Path,
    sources: &Sources,
    config: &Config,
) -> String {
    // A single file leaves nothing to choose, so all who hand it in share its result.
    let contestant = path.is_dir().then(|| own_files::contestant(source, path));
    let package_name = python::own_package_name(path, sources).filter(|_| path.is_dir());
    let settings = config
        .projects
        .describe_for(&contestant.unwrap_or_default());
    format!("{settings} {package_name:?}")
}

struct Planner<'a, 'c> {
    source: &'a Source,
    config: &'c Config,
    package_name: Option<&'a str>,
}

impl<'c> Planner<'_, 'c> {
    fn index(&self, project: &Project<'c>) -> Index<'c> {
        let code: FileSet = project.own.union(&project.included).cloned().collect();
        let favourite = (project.own_start.as_deref())
            .filter(|_| project.is_start_named && project.grader.is_some());
        match code.first() {
            Some(only) if code.len() == 1 => Index::of_one(project.language, only),
            _ => Index::new(
                project.language,
                &project.sources,
                &code,
                favourite,
                &self.config.projects,
            ),
        }
    }

    fn plans(&self, project: &Project<'c>) -> Vec<Plan<'c>> {
        let index = self.index(project);
        let sets = selection::file_sets(project, &index, &self.config.projects);
        let mut plans: Vec<Plan> = sets
            .into_iter()
            .map(|built| self.plan(project, &index, built))
            .collect();
        let first_files = plans[0].summary.files.clone();
        for plan in &mut plans[1..] {
            let mut left_out = first_files.clone();
            left_out.retain(|file| !plan.summary.files.contains(file));
            if !left_out.is_empty() {
                (plan.summary.notes)
                    .push(format!("it compiles only without {}", listed(&left_out)));
            }
        }
        plans
    }

    fn plan(&self, project: &Project<'c>, index: &Index, mut built: FileSet) -> Plan<'c> {
        let (language, source) = (project.language, self.source);
        let is_compiled = |path: &&PathBuf| !language.is_header(path) || index.files.len() == 1;
        let dialect = source
            .source_type
            .as_ref()
            .map(|kind| languages::dialect(language, kind));
        let mut plan = Plan {
            language,
            sources: project.sources.clone(),
            code: built.iter().filter(is_compiled).cloned().collect(),
            main: project.start().map(Path::to_owned),
            named_class: source.entry.clone(),
            start_classes: (project.start().iter())
                .flat_map(|start| java::classes_of(&index.files[*start]))
                .collect(),
            jars: Vec::new(),
            flags: dialect.unwrap_or_default().to_vec(),
            library: None,
            working_files: WorkingFiles::default(),
            advice: None,
            retry_signs: project.retry_signs.clone(),
            summary: project.summary.clone(),
        };
        match language.syntax.modules {
            Some(Modules::C) if index.files.len() > 1 => {
                built = c::prepare(&mut plan, project, index)
            }
            Some(Modules::Python) => {
                python::prepare(&mut plan, project, index, &mut built, self.package_name)
            }
            Some(Modules::Cargo) => drop(cargo::prepare(&mut plan, index, &mut built)),
            Some(Modules::Java) => {
                java::add_resources(&mut plan);
                java::add_jars(&mut plan, project);
            }
            Some(Modules::Go) => drop(go::prepare(&mut plan)),
            Some(Modules::C | Modules::Together) | None => {}
        }
        rename_start(&mut plan);
        if let Some(java) = self
            .config
            .languages
            .get("java")
            .filter(|_| language.uses("{class}"))
        {
            java::name_files_after_classes(&mut plan, &java.syntax);
        }
        plan.working_files = self.working_files(project, &plan.sources);
        summarise(&mut plan, project, index, &built);
        plan
    }

    /// A package's programs find all their files. Another solution finds its data files.
    fn working_files(&self, project: &Project, sources: &Sources) -> WorkingFiles {
        let is_code = |path: &Path| {
            self.config.language_of(path).is_some()
                || project.language.is_header(path)
                || project.own.contains(path)
        };
        let start = project.own_start.as_deref().unwrap_or(Path::new("main"));
        // A Kattis package counts the files in the working directory as output, so none is copied.
        let is_as_it_is = self.source.rules.is_some() && project.grader_fit == GraderFit::Unchanged;
        let mut files = match self.source.solves.is_some() && !is_as_it_is {
            true => WorkingFiles::data_near(start, sources, is_code),
            false => WorkingFiles::default(),
        };
        // A shell script finds the others by their paths from the working directory.
        let has_scripts = project.language.syntax.modules.is_none() && project.own.len() > 1;
        if self.source.rules.is_some() || has_scripts && self.source.solves.is_some() {
            files.folder = Some(Default::default());
        }
        files
    }
}

/// Some compilers make a module of a file's name, and refuse `1-a.d` or take `math.pas` for their own.
fn rename_start(plan: &mut Plan) -> Option<()> {
    let old = plan.main.as_mut()?;
    let new = old.with_file_name(plan.language.start_name.as_ref()?);
    // Kotlin names a class after its file, with a capital letter; a package may ask for that class.
    let is_like_new = |file: &PathBuf| file != old && file.as_os_str().eq_ignore_ascii_case(&new);
    let is_bound = plan.named_class.is_some() && plan.language.uses("{class}");
    let is_free = *old == new || plan.sources.has_room_for(&new);
    if is_free && !is_bound && !plan.code.iter().any(is_like_new) {
        let code = plan.sources.files.remove(old)?;
        plan.sources.files.insert(new.clone(), code);
        // Fortran and Prolog need what a file uses to come before it.
        plan.code.retain(|file| file != old);
        plan.code.push(new.clone());
        *old = new;
    }
    Some(())
}

fn summarise(plan: &mut Plan, project: &Project, index: &Index, built: &FileSet) {
    let names = |files: &FileSet| {
        Vec::from_iter(files.intersection(built).map(|file| project.name_of(file)))
    };
    plan.summary.sources = own_sources(plan, project, built);
    let summary = &mut plan.summary;
    summary.files = names(&project.own);
    summary.included = names(&project.included);
    summary.start = project.start().map(|start| project.name_of(start));
    summary.dialect = Some(plan.flags.join(" ")).filter(|flags| !flags.is_empty());
    let grader = project.grader.iter().filter(|_| !project.is_start_set);
    let unused = grader.flat_map(|grader| &index.files[grader].alternatives);
    let unused = unused.filter(|file| project.own.contains(*file) && !built.contains(*file));
    let unused: Vec<String> = unused.map(|file| project.name_of(file)).collect();
    summary.warn_of_unused(&names(&project.own), unused);
}

/// The file to start from comes first.
fn own_sources(plan: &Plan, project: &Project, built: &FileSet) -> Vec<SourceFile> {
    let mut own = Vec::from_iter(project.own.intersection(built));
    own.sort_by_key(|&file| project.own_start.as_ref() != Some(file));
    let planned = &plan.sources.files;
    SourceFile::list(own.into_iter().filter_map(|file| {
        let content = project.sources.files.get(file)?;
        let renamed = planned
            .iter()
            .find(|(_, other)| *other == content)
            .map(|(path, _)| path);
        let built_as = renamed
            .filter(|_| !planned.contains_key(file))
            .unwrap_or(file);
        Some((project.name_of(file), built_as.as_path(), &**content))
    }))
}

/// A declared dialect may be wrong, or unknown to this compiler.
fn without_dialect<'c>(plan: &Plan<'c>) -> Option<Plan<'c>> {
    if plan
        .flags
        .iter()
        .all(|flag| plan.language.build.contains(flag))
    {
        return None;
    }
    let mut plan = plan.clone();
    let flags = plan.summary.dialect.take()?;
    plan.flags.clear();
    (plan.summary.warnings).push(format!(
        "it does not compile with {flags}, as it is declared, so it was built with the usual flags"
    ));
    Some(plan)
}
