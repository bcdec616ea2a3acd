//! Refuses the keys that could change a verdict and are not supported, and names unknown ones.

use std::collections::BTreeSet;

use super::settings::{Read, Setting};
use crate::config::SettingsError;
use crate::formats::folders::abridged;

/// The keys of the top level, of a batch and of a test. Some change only what the site shows.
pub(super) const CASE_KEYS: &str = "archive batched binary_data checker dependencies generator \
    generator_args generator_in hints in interactive meta out output_limit_length \
    output_prefix_length points pretest_test_cases short_circuit signature_grader symlinks \
    test_cases unbuffered validator wall_time_factor";
/// These are from forks of DMOJ.
const FORK_KEYS: [&str; 4] = [
    "file_io",
    "output_only",
    "communication",
    "treat_checker_points_as_percentage",
];

/// The keys that mean nothing where they stand.
#[derive(Default)]
pub(super) struct UnknownKeys(BTreeSet<String>);

impl UnknownKeys {
    /// Notes the keys of `map` that are not among the words of `known`, or refuses them.
    pub fn check(&mut self, map: Setting, known: &str) -> Read<()> {
        for entry in map.entries() {
            let key = entry.key.replace('-', "_");
            if key.ends_with('+') {
                let what = format!("the dynamic key `{}`", entry.key);
                return Err(needs_python(entry, &what, "write its value out"));
            } else if key == "custom_judge" {
                let remedy =
                    "rewrite it as a program for `interactive` or for the `bridged` checker";
                return Err(needs_python(entry, "`custom_judge`", remedy));
            } else if FORK_KEYS.contains(&key.as_str()) {
                return Err(unsupported(entry, &format!("`{key}`")));
            } else if !known.split_whitespace().any(|known| known == key) {
                self.0.insert(format!("`{}`", entry.key));
            }
        }
        Ok(())
    }

    pub fn warning(self) -> Option<String> {
        const MAX_NAMED: usize = 10;
        let keys = abridged(&Vec::from_iter(self.0), MAX_NAMED);
        (!keys.is_empty()).then(|| format!("init.yml has unknown keys, which are ignored: {keys}"))
    }
}

pub(super) fn needs_python(setting: Setting, what: &str, remedy: &str) -> SettingsError {
    setting.error(format_args!(
        "{what} is Python that runs inside DMOJ's own judge, so this DMOJ problem cannot be judged; {remedy}"
    ))
}

pub(super) fn unsupported(setting: Setting, what: &str) -> SettingsError {
    setting.error(format_args!(
        "{what} is not supported in a DMOJ problem, and could change a verdict"
    ))
}
