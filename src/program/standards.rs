//! Builds under a language's other standards what does not compile under the configured one.

use std::fs;
use std::path::Path;

use super::builder::{Builder, COMPILER_FAILED};
use super::error::BuildError;
use super::project::Plan;
use super::runnable::BINARY;
use super::runnable::Program;
use super::summary::BuildSummary;
use crate::cache::Key;
use crate::config::Pattern;
use crate::files::{self, AtPath, FileError};
use crate::units::ByteSize;

/// Entries that say which plan and standard built a program, so that no failure is repeated.
const KIND: &str = "standards";
const CHOICE: &str = "choice.json";
/// About ten times what `bits/stdc++.h` comes to.
const MAX_PREPROCESSED: ByteSize = ByteSize::mib(50);

/// A plan that did not compile under the configured standard.
pub(super) struct Failure {
    /// Its position among the plans.
    pub plan: usize,
    pub message: String,
}

/// One program's search for a standard.
pub(super) struct Fallback<'a, 'c> {
    builder: &'a Builder<'a>,
    plans: &'a [Plan<'c>],
    key: Key,
}

/// A plan for which another standard may do better.
struct Candidate {
    plan: usize,
    /// The name that its first error calls undeclared, and how often the compiler saw that word.
    undeclared: Option<(Vec<u8>, usize)>,
}

impl<'a, 'c> Fallback<'a, 'c> {
    /// `None` if there is no other standard, or if a package declares one.
    pub fn new(builder: &'a Builder<'a>, plans: &'a [Plan<'c>]) -> Option<Self> {
        let mut key = Key::default();
        for plan in plans {
            let others = &plan.language.other_standards;
            let is_standard = |flag: &String| others.iter().any(|it| is_same_option(it, flag));
            if others.is_empty() || plan.flags.iter().any(is_standard) {
                return None;
            }
            let build = builder.compilers(plan).ok()?.pop()?.fingerprint;
            key = key.with(build.hex()).with(format!("{others:?}"));
        }
        Some(Self {
            builder,
            plans,
            key,
        })
    }

    /// The program as an earlier search built it.
    pub fn repeat(&self) -> Option<(Program, BuildSummary)> {
        let choice = fs::read(self.builder.cache.find(KIND, &self.key)?.join(CHOICE)).ok()?;
        let (plan, standard): (usize, String) = serde_json::from_slice(&choice).ok()?;
        self.compile(self.plans.get(plan)?, &standard).ok()
    }

    /// The program under the first standard that compiles it.
    pub fn search(
        &self,
        failures: &[Failure],
    ) -> Result<Option<(Program, BuildSummary)>, BuildError> {
        let candidates = Vec::from_iter(failures.iter().filter_map(|it| self.candidate(it)));
        let language = self.plans[0].language;
        let others = language.other_standards.iter();
        for standard in others.filter(|it| !language.build.contains(it)) {
            for candidate in candidates.iter().filter(|it| self.may_cure(it, standard)) {
                match self.compile(&self.plans[candidate.plan], standard) {
                    // Every other standard would take as long.
                    Err(BuildError::Rejected(message)) if message.starts_with(COMPILER_FAILED) => {
                        return Ok(None);
                    }
                    Err(BuildError::Rejected(_)) => {}
                    result => {
                        let built = result?;
                        self.remember(candidate.plan, standard)?;
                        return Ok(Some(built));
                    }
                }
            }
        }
        Ok(None)
    }

    fn remember(&self, plan: usize, standard: &str) -> Result<(), FileError> {
        let choice = serde_json::json!([plan, standard]).to_string();
        let fill = |folder: &Path| fs::write(folder.join(CHOICE), choice).at("write", folder);
        self.builder.cache.folder(KIND, &self.key, fill).map(drop)
    }

    fn compile(&self, plan: &Plan, standard: &str) -> Result<(Program, BuildSummary), BuildError> {
        let language = plan.language;
        let mut plan = plan.clone();
        plan.flags.push(standard.to_owned());
        plan.flags.extend_from_slice(&language.errors.stop);
        let program = self.builder.compile(&mut plan)?;
        let configured = (language.build.iter()).find(|word| is_same_option(word, standard));
        let configured = configured.map_or("the usual flags", String::as_str);
        plan.summary.standard = Some(standard.to_owned());
        (plan.summary.notes).push(format!(
            "it does not compile with {configured}, so it was built with {standard}"
        ));
        Ok((program, plan.summary))
    }

    fn candidate(&self, failure: &Failure) -> Option<Candidate> {
        let plan = &self.plans[failure.plan];
        let errors = &plan.language.errors;
        let is_conditional =
            |it: &Pattern| plan.sources.files.values().any(|code| it.is_match(code));
        let first_error = first_group(errors.line.as_ref(), failure.message.as_bytes())
            .filter(|_| !errors.depends_on_standard.iter().any(is_conditional));
        let is_hopeless = |error| (errors.in_every_standard.iter()).any(|it| it.is_match(error));
        if first_error.is_some_and(is_hopeless) {
            return None;
        }
        let name = first_error.and_then(|error| first_group(errors.undeclared.as_ref(), error));
        Some(Candidate {
            plan: failure.plan,
            undeclared: name.and_then(|it| Some((it.to_vec(), self.mentions(plan, None, it)?))),
        })
    }

    /// A name stays undeclared where the headers say no more and no less of it.
    fn may_cure(&self, candidate: &Candidate, standard: &str) -> bool {
        let plan = &self.plans[candidate.plan];
        (candidate.undeclared.as_ref())
            .is_none_or(|(name, count)| self.mentions(plan, Some(standard), name) != Some(*count))
    }

    /// How often the word `name` is in the preprocessed source. That takes a tenth of a compile.
    fn mentions(&self, plan: &Plan, standard: Option<&str>, name: &[u8]) -> Option<usize> {
        let preprocess = &plan.language.errors.preprocess;
        if preprocess.is_empty() {
            return None;
        }
        let mut plan = plan.clone();
        plan.flags.extend(standard.map(str::to_owned));
        plan.flags.extend_from_slice(preprocess);
        let builder = self.builder;
        let preprocessor = builder.compilers(&plan).ok()?.pop()?;
        let folder = builder.cache.temporary_folder().ok()?;
        (builder.run_compilers(&[&preprocessor], &plan.sources, folder.path())).ok()?;
        let text = files::read_limited(&folder.path().join(BINARY), MAX_PREPROCESSED).ok()?;
        let words = text.split(|byte| !byte.is_ascii_alphanumeric() && *byte != b'_');
        Some(words.filter(|word| *word == name).count())
    }
}

fn first_group<'t>(pattern: Option<&Pattern>, text: &'t [u8]) -> Option<&'t [u8]> {
    Some(pattern?.regex()?.captures(text)?.get(1)?.as_bytes())
}

/// Whether two flags, such as `-std=a` and `-std=b`, have the same text before a `=`.
fn is_same_option(one: &str, other: &str) -> bool {
    let option = |flag: &str| flag.split_once('=').map(|(option, _)| option.to_owned());
    option(one).is_some_and(|one| Some(one) == option(other))
}
