//! What a package lays down about building its programs, and about finding its time limit.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use super::{Origin, Problem, ProblemLimits, Source};
use crate::units::ByteSize;

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct BuildRules {
    /// The package. A program within it has its constants filled in, and may link to any of it.
    pub root: PathBuf,
    pub constants: Constants,
    /// Files called `build` and `run` take the place of a language's commands.
    pub scripts: bool,
    /// Folders whose files are laid over the program's own, by language.
    pub included: BTreeMap<String, PathBuf>,
    /// The same for every other language.
    pub included_otherwise: Option<PathBuf>,
    /// Files, such as headers, that are put beside the program's own and not compiled.
    pub beside: Vec<PathBuf>,
    /// The only languages allowed. Empty means all.
    pub languages: Vec<String>,
    /// For the program's own files together.
    pub max_size: Option<ByteSize>,
    /// The least that the compiler is given.
    pub compiler: ProblemLimits,
}

/// The text that stands for each `{{name}}`.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Constants(pub BTreeMap<String, String>);

impl Constants {
    /// Far more than any real package adds to a file, and little enough to hold.
    const MAX_GROWTH: ByteSize = ByteSize::kib(256);

    /// Fills in the known names, and leaves any others.
    pub fn fill(&self, text: Vec<u8>) -> std::io::Result<Vec<u8>> {
        if self.0.is_empty() {
            return Ok(text);
        }
        let (mut filled, mut done) = (Vec::new(), 0);
        for (start, _) in text.windows(2).enumerate().filter(|(_, two)| two == b"{{") {
            let rest = &text[start + 2..];
            let is_named = |byte: &&u8| byte.is_ascii_alphanumeric() || b"_.".contains(byte);
            let (name, rest) = rest.split_at(rest.iter().take_while(is_named).count());
            let value = str::from_utf8(name).ok().and_then(|name| self.0.get(name));
            if let Some(value) = value.filter(|_| rest.starts_with(b"}}")) {
                filled.extend([&text[done..start], value.as_bytes()].concat());
                done = start + name.len() + 4;
            }
            if filled.len() > done + Self::MAX_GROWTH.bytes() as usize {
                let reason = format!(
                    "constants add more than the limit of {} to it",
                    Self::MAX_GROWTH
                );
                return Err(std::io::Error::other(reason));
            }
        }
        filled.extend(&text[done..]);
        Ok(filled)
    }
}

impl BuildRules {
    pub fn covers(&self, path: &Path) -> bool {
        path.canonicalize()
            .is_ok_and(|real| real.starts_with(&self.root))
    }
}

impl Source {
    pub(crate) fn under(self, rules: &Arc<BuildRules>) -> Self {
        Self {
            rules: Some(Arc::clone(rules)),
            ..self
        }
    }
}

impl Problem {
    /// `source` as a solution to this problem: under its rules, and as declared if it is the problem's own.
    pub(crate) fn submitted(&self, source: &Source) -> Source {
        let (Some(rules), None) = (&self.build_rules, &source.rules) else {
            return source.clone();
        };
        let real = |source: &Source| match &source.origin {
            Origin::Path(path) => path.canonicalize().ok(),
            Origin::Command(_) => None,
        };
        let wanted = real(source).filter(|path| source.language.is_none() && rules.covers(path));
        let mut declared = self.solutions.iter().map(|solution| &solution.source);
        let same =
            wanted.and_then(|path| declared.find(|known| real(known).as_ref() == Some(&path)));
        same.unwrap_or(source).clone().under(rules)
    }
}

/// How far the declared solutions should stay from the time limit.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct TimeMargins {
    /// An accepted solution stays accepted on a machine this many times slower.
    pub accepted: f64,
    /// A slow one stays too slow on a machine this many times faster.
    pub slow: f64,
}

impl TimeMargins {
    pub const USUAL: Self = Self {
        accepted: 2.0,
        slow: 1.5,
    };
}

/// How the time limit follows from the declared solutions, where a problem states none.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct TimeRule {
    /// The limit is at least the slowest run times this.
    pub factor: f64,
    /// The limit is a multiple of this.
    pub step: Duration,
    /// The runs that count: an index into the declared solutions, and indices into the tests.
    pub runs: Vec<(usize, Vec<usize>)>,
}

impl TimeRule {
    pub fn limit_for(&self, slowest: Duration) -> Duration {
        let steps = (slowest.as_secs_f64() * self.factor / self.step.as_secs_f64()).ceil();
        self.step.saturating_mul((steps as u32).max(1))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_known_constants_are_filled_in() {
        let constants = Constants([("n".to_owned(), "{{n}}5".to_owned())].into());
        let filled = constants.fill(b"a[]={{{n}}}; {{m}} {{ n }} {{n".to_vec());
        assert_eq!(filled.unwrap(), b"a[]={{{n}}5}; {{m}} {{ n }} {{n");
    }

    #[test]
    fn the_limit_is_the_least_multiple_that_leaves_the_margin() {
        let milliseconds = Duration::from_millis;
        let rule = TimeRule {
            factor: 2.0,
            step: milliseconds(500),
            runs: Vec::new(),
        };
        for (slowest, limit) in [(0, 500), (250, 500), (251, 1000), (1400, 3000)] {
            assert_eq!(rule.limit_for(milliseconds(slowest)), milliseconds(limit));
        }
    }
}
