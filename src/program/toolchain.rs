//! Finds the real program behind a command's name, and the directories that it needs.

use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStringExt;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::Mutex;

use super::error::BuildError;
use crate::config::{Config, Language};
use crate::sandbox::existing_paths;

pub(super) const SYSTEM_PATH: &str = "/usr/local/bin:/usr/bin:/bin";

/// What lies beside a toolchain's `bin`. Not the whole parent, which may be a home directory.
const TOOLCHAIN_PARTS: &[&str] = &[
    "lib",
    "lib64",
    "libexec",
    "include",
    "conf",
    "jre",
    "release",
    "pyvenv.cfg",
];

/// More parts, each with the file that shows the parent of `bin` to be such a toolchain's own.
const MARKED_PARTS: &[(&str, &[&str])] = &[
    // A conda environment. Its compilers keep their system root under their target's name.
    ("conda-meta", &["share", "x86_64-*", "aarch64-*"]),
    ("pkg/tool", &["pkg", "src", "go.env", "VERSION"]),
    ("build.txt", &["build.txt"]),
    ("lib_pypy", &["lib_pypy", "lib-python", "site-packages"]),
    ("etc/ldc2.conf", &["etc/ldc2.conf", "import"]),
    ("config/nim.cfg", &["config"]),
    // A GCC or binutils with a prefix of its own.
    ("lib/gcc", &["x86_64-*", "aarch64-*"]),
];

/// Compiler caches take the compiler's name, and the real one comes later on the path.
const WRAPPERS: &[&str] = &["ccache", "sccache", "distcc"];

/// An installed compiler or interpreter.
#[derive(Debug, Clone)]
pub(crate) struct Installed {
    /// With links left as they are: many programs act on the name that they are called by.
    pub path: PathBuf,
    pub readable: Vec<PathBuf>,
}

/// Remembers each look-up, since asking a version manager takes longer than a test.
#[derive(Debug, Default)]
pub(crate) struct Toolchains {
    found: Mutex<HashMap<OsString, Option<Installed>>>,
}

impl Toolchains {
    /// A name on the `PATH`, or the path of a program. Of names with `|` between them, the first that is there.
    pub fn find(&self, name: &OsStr) -> Option<Installed> {
        let mut found = crate::parallel::lock(&self.found);
        found
            .entry(name.to_owned())
            .or_insert_with(|| match name.to_str().filter(|name| !name.contains('/')) {
                Some(names) => names.split('|').find_map(|name| locate(name.as_ref())),
                None => locate(name),
            })
            .clone()
    }

    /// Whether all the programs of `language` are installed.
    pub fn has(&self, language: &Language) -> bool {
        (language.programs()).all(|name| self.find(name.as_ref()).is_some())
    }

    /// `language`, or if that is not installed the first of its fallbacks that is.
    pub fn usable<'c>(&self, language: &'c Language, config: &'c Config) -> &'c Language {
        let fallbacks = language.fallbacks.iter();
        let fallbacks = fallbacks.filter_map(|id| config.languages.get(id));
        let mut all = [language].into_iter().chain(fallbacks);
        all.find(|it| self.has(it)).unwrap_or(language)
    }

    /// A program that `language` cannot do without.
    pub fn require(&self, name: &str, language: &Language) -> Result<Installed, BuildError> {
        self.find(name.as_ref()).ok_or_else(|| {
            let how = language
                .install
                .as_ref()
                .map(|how| format!(" ({how})"))
                .unwrap_or_default();
            BuildError::Toolchain(format!(
                "{} needs `{}`, which is not on the PATH; install it{how}",
                language.name,
                name.replace('|', "` or `")
            ))
        })
    }
}

fn locate(name: &OsStr) -> Option<Installed> {
    if name.as_encoded_bytes().contains(&b'/') {
        let path = std::path::absolute(name)
            .ok()
            .filter(|path| is_executable(path))?;
        // A path may come from a submission, so nothing near it is run or trusted.
        return Some(installed(path, false));
    }
    let search_path = std::env::var_os("PATH").unwrap_or_else(|| SYSTEM_PATH.into());
    let candidates = std::env::split_paths(&search_path)
        .filter(|folder| folder.is_absolute())
        .map(|folder| folder.join(name));
    let mut programs = candidates.filter(|path| is_executable(path) && !is_wrapper(path));
    let path = programs.find_map(|path| match version_manager(&path) {
        Some(manager) => ask(&manager, name),
        None => Some(path),
    })?;
    Some(installed(path, true))
}

fn installed(path: PathBuf, on_search_path: bool) -> Installed {
    let mut readable = vec![path.clone()];
    for program in [Some(path.clone()), path.canonicalize().ok()]
        .into_iter()
        .flatten()
    {
        let Some(bin) = program.parent().filter(|folder| folder.ends_with("bin")) else {
            continue;
        };
        // `/usr/bin` and the like are in every view already.
        if ["/bin", "/usr/bin"]
            .iter()
            .any(|system| bin == Path::new(system))
        {
            continue;
        }
        readable.extend(on_search_path.then(|| bin.to_owned()));
        let parts = TOOLCHAIN_PARTS.iter().map(|part| bin.with_file_name(part));
        readable.extend(parts.filter(|part| on_search_path || !part.is_symlink()));
        for (mark, parts) in MARKED_PARTS {
            if bin.with_file_name(mark).exists() {
                let parts = Vec::from_iter(parts.iter().map(|part| bin.with_file_name(part)));
                let prefix = bin.with_file_name("").canonicalize().ok();
                let is_inside = |part: &PathBuf| prefix.iter().any(|it| part.starts_with(it));
                readable.extend(existing_paths(&parts).into_iter().filter(is_inside));
            }
        }
    }
    Installed { path, readable }
}

/// The manager that owns this shim, if it is one. Each answers `which NAME`.
fn version_manager(program: &Path) -> Option<PathBuf> {
    let folder = program.parent()?;
    let identity = |path: &Path| path.metadata().ok().map(|file| (file.dev(), file.ino()));
    for (proxy, manager) in [("rustup", "rustup"), ("volta-shim", "volta")] {
        if identity(&folder.join(proxy)) == identity(program) {
            return Some(folder.join(manager));
        }
    }
    // pyenv, rbenv, asdf and mise keep `~/.NAME/shims` or `…/NAME/shims`.
    let root = folder.parent().filter(|_| folder.ends_with("shims"))?;
    let name = root.file_name()?.to_str()?.trim_start_matches('.');
    let search_path = std::env::var_os("PATH").unwrap_or_default();
    let folders = [root.join("bin"), root.join("libexec")]
        .into_iter()
        .chain(std::env::split_paths(&search_path));
    folders
        .map(|folder| folder.join(name))
        .find(|manager| manager.is_absolute() && is_executable(manager))
}

fn ask(manager: &Path, name: &OsStr) -> Option<PathBuf> {
    let mut command = Command::new(manager);
    command
        .arg("which")
        .arg(name)
        .env("RUSTUP_AUTO_INSTALL", "0")
        .stdin(Stdio::null())
        .stderr(Stdio::null());
    // A submission's directory can hold a file that tells the manager which program to choose.
    let answer = command.current_dir("/").output().ok()?.stdout;
    Some(PathBuf::from(OsString::from_vec(
        answer.trim_ascii().to_vec(),
    )))
    .filter(|path| path.is_absolute() && is_executable(path))
}

fn is_executable(path: &Path) -> bool {
    path.metadata()
        .is_ok_and(|file| file.is_file() && file.mode() & 0o111 != 0)
}

fn is_wrapper(path: &Path) -> bool {
    path.canonicalize()
        .is_ok_and(|real| WRAPPERS.iter().any(|wrapper| real.ends_with(wrapper)))
}
