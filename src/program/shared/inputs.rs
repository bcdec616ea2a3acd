//! The installed files that went into a product, by which it is known to be out of date.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use crate::cache::Key;
use crate::files::{AtPath, FileError};
use crate::program::sources::Sources;

/// The file in a product that says how its inputs were when it was made.
const STAMP: &str = "inputs.stamp";

#[derive(Debug, Default)]
pub(super) struct Inputs {
    paths: Vec<PathBuf>,
}

impl Inputs {
    /// Reads the rule at `path`, which is in make's syntax.
    pub fn read(path: &Path) -> Result<Self, FileError> {
        Ok(Self::of_rule(&fs::read_to_string(path).at("read", path)?))
    }

    fn of_rule(rule: &str) -> Self {
        let rule = rule.replace("\\ ", "\0");
        let words = rule.split_ascii_whitespace();
        let paths = words.filter(|word| word.starts_with('/') && !word.ends_with(':'));
        Self {
            paths: paths.map(|path| path.replace('\0', " ").into()).collect(),
        }
    }

    pub fn write_stamp(&self, product: &Path) -> Result<(), FileError> {
        fs::write(product.join(STAMP), self.stamp()).at("write", product)
    }

    pub fn are_as_stamped(&self, product: &Path) -> bool {
        fs::read_to_string(product.join(STAMP)).is_ok_and(|stamp| stamp == self.stamp())
    }

    fn stamp(&self) -> String {
        let paths = self.paths.iter();
        (paths.fold(Key::default(), |key, path| key.with_identity_of(path))).hex()
    }

    /// Whether a compiler could find one of `sources`, such as a `math.h`, in place of an input.
    pub fn may_be_replaced_by(&self, sources: &Sources) -> bool {
        let name = |path: &PathBuf| path.file_name().map(OsString::from);
        let names = BTreeSet::from_iter(sources.files.keys().map(name));
        self.paths.iter().any(|path| names.contains(&name(path)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rule_gives_the_installed_files() {
        let inputs = Inputs::of_rule("/x/out: own.h /usr/a.h \\\n /opt/my\\ gcc/b\n");
        assert_eq!(inputs.paths, ["/usr/a.h", "/opt/my gcc/b"].map(Path::new));
    }
}
