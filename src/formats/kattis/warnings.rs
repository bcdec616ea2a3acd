//! Collects a package's warnings, with one line for all the files that share a reason.

use std::cell::RefCell;

use crate::formats::folders::abridged;

/// Each reason, and the files that it applies to.
#[derive(Default)]
pub(super) struct Warnings(RefCell<Vec<(String, Vec<String>)>>);

impl Warnings {
    /// `path` is relative to the package.
    pub fn add(&self, path: impl Into<String>, reason: &str) {
        let mut all = self.0.borrow_mut();
        match all.iter_mut().find(|(known, _)| known == reason) {
            Some((_, paths)) => paths.push(path.into()),
            None => all.push((reason.to_owned(), vec![path.into()])),
        }
    }

    pub fn lines(&self) -> Vec<String> {
        const MAX_NAMED: usize = 3;
        let line = |(reason, paths): &(String, Vec<String>)| {
            format!("{}: {reason}", abridged(paths, MAX_NAMED))
        };
        self.0.borrow().iter().map(line).collect()
    }
}
