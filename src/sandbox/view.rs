//! The files that a confined program may read.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock};

use serde::{Deserialize, Serialize};

/// Not all of `/usr`, since containers keep projects in `/usr/src`, nor all of `/etc`, which holds
/// secrets that root could read.
const SYSTEM: &[&str] = &[
    "/bin",
    "/sbin",
    "/lib",
    "/lib32",
    "/lib64",
    "/usr/bin",
    "/usr/sbin",
    "/usr/lib",
    "/usr/lib32",
    "/usr/lib64",
    "/usr/libexec",
    "/usr/include",
    "/usr/share",
    "/usr/x86_64-*",
    "/usr/aarch64-*",
    "/usr/local/bin",
    "/usr/local/lib",
    "/usr/local/lib64",
    "/usr/local/libexec",
    "/usr/local/include",
    "/nix/store",
    "/gnu/store",
    "/home/linuxbrew/.linuxbrew",
    "/etc/ld.so.cache*",
    "/etc/ld-musl*",
    "/etc/localtime",
    "/etc/timezone",
    "/etc/locale.alias",
    "/etc/mime.types",
    "/etc/crypto-policies",
    "/etc/ssl/openssl.cnf",
    "/etc/pki/tls/openssl.cnf",
    "/dev/random",
    "/dev/urandom",
    "/proc/cpuinfo",
    "/proc/meminfo",
    "/proc/stat",
    "/proc/uptime",
    "/proc/loadavg",
    "/sys/devices/system/cpu",
    "/sys/kernel/mm/transparent_hugepage",
];

/// What every program may both read and write.
pub(super) const DEVICES: [&str; 2] = ["/dev/null", "/dev/zero"];

static SYSTEM_PATHS: LazyLock<Vec<PathBuf>> = LazyLock::new(|| existing_paths(SYSTEM));

/// The real paths that `patterns` stand for. A final `*` stands for any ending of the last name.
pub(crate) fn existing_paths(patterns: &[impl AsRef<Path>]) -> Vec<PathBuf> {
    let mut paths = Vec::new();
    for pattern in patterns.iter().map(AsRef::as_ref) {
        match (pattern.parent(), bytes_of(pattern).strip_suffix(b"*")) {
            (Some(folder), Some(start)) => {
                paths.extend(children(folder).filter(|path| bytes_of(path).starts_with(start)));
            }
            _ => paths.push(pattern.to_owned()),
        }
    }
    let real = paths.iter().filter_map(|path| path.canonicalize().ok());
    real.collect()
}

fn bytes_of(path: &Path) -> &[u8] {
    path.as_os_str().as_bytes()
}

/// The system's files and some more, less the directories that hold secrets.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct View {
    /// Paths as bytes with a NUL after each: a view is sent and compared for every run.
    packed: Arc<OsString>,
}

impl View {
    /// A directory in `hidden` stays unreadable even inside a readable one,
    /// but a `readable` path inside it can be read.
    pub fn new<'a>(readable: impl IntoIterator<Item = &'a Path>, hidden: &[PathBuf]) -> Self {
        let hidden: Vec<PathBuf> = hidden
            .iter()
            .filter_map(|path| path.canonicalize().ok())
            .collect();
        let extra = readable
            .into_iter()
            .filter_map(|path| path.canonicalize().ok());
        let mut paths = Vec::new();
        for path in SYSTEM_PATHS.iter().cloned().chain(extra) {
            add_without_hidden(path, &hidden, &mut paths);
        }
        paths.sort();
        paths.dedup_by(|later, earlier| later.starts_with(earlier));
        let mut packed = OsString::new();
        for path in paths {
            packed.push(path);
            packed.push("\0");
        }
        Self {
            packed: Arc::new(packed),
        }
    }

    pub(super) fn paths(&self) -> impl Iterator<Item = &Path> {
        let pieces = self.packed.as_bytes().split(|&byte| byte == 0);
        pieces
            .filter(|piece| !piece.is_empty())
            .map(|piece| Path::new(OsStr::from_bytes(piece)))
    }
}

/// Landlock can only allow, so a directory with a secret inside is replaced by its other entries.
fn add_without_hidden(path: PathBuf, hidden: &[PathBuf], paths: &mut Vec<PathBuf>) {
    if hidden.contains(&path) {
        return;
    }
    if !hidden.iter().any(|secret| secret.starts_with(&path)) {
        paths.push(path);
        return;
    }
    for child in children(&path).filter(|child| !child.is_symlink()) {
        add_without_hidden(child, hidden, paths);
    }
}

fn children(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hidden_folder_is_cut_out_of_a_readable_one() {
        let temporary = tempfile::tempdir().unwrap();
        let root = temporary.path().canonicalize().unwrap();
        for folder in ["lib", "data/answers/checker", "data/other"] {
            fs::create_dir_all(root.join(folder)).unwrap();
        }
        std::os::unix::fs::symlink(root.join("data/answers"), root.join("link")).unwrap();
        let checker = root.join("data/answers/checker");
        let view = View::new([&*root, &checker], &[root.join("data/answers")]);
        let inside: Vec<&Path> = view
            .paths()
            .filter_map(|path| path.strip_prefix(&root).ok())
            .collect();
        assert_eq!(
            inside,
            ["data/answers/checker", "data/other", "lib"].map(Path::new)
        );
    }
}
