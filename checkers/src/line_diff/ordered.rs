//! Compares the output with the answer line by line.

use std::io::{self, Read};

use serde::{Deserialize, Serialize};

use super::lines::{IgnoredLines, Line, lines, tokens, whole};
use super::rule::LineRule;
use crate::decision::{CheckError, Decision, Mismatch};
use crate::diff::{Diff, excerpts};
use crate::scan::common_prefix;
use crate::stream::{Location, Stream};
use crate::visible::quote;

/// A comparison of each line of the output with that line of the answer.
///
/// ```
/// use checkers::{IgnoredLines, LineDiff, LineRule};
///
/// let diff = LineDiff::new(LineRule::Tokens, IgnoredLines::Blank);
/// assert!(diff.check(&mut &b" 1  2\n\n3"[..], &mut &b"1 2\n3\n"[..])?.accepted);
/// assert!(!diff.check(&mut &b"1 2 3\n"[..], &mut &b"1 2\n3\n"[..])?.accepted);
/// # Ok::<(), checkers::CheckError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LineDiff {
    /// When two lines match.
    pub rule: LineRule,
    /// The lines that do not count.
    pub ignored: IgnoredLines,
    /// A CR ends a line, as an LF does.
    pub cr_ends_line: bool,
    /// An answer that lacks its last line end is read as if it had one.
    pub completes_answer: bool,
    /// What an output earns if only some of its lines match.
    pub credit: LineCredit,
}

/// The share of the full score for a partly right output.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum LineCredit {
    /// Nothing.
    None,
    /// An equal share for each line, though it is rejected. It may end early, but must have no more lines.
    Equal,
    /// A share for each line by its weight. It is accepted if it earns anything.
    Weighted {
        /// One for each line of the answer.
        weights: Vec<f64>,
        /// The output must have as many lines as the answer.
        needs_every_line: bool,
    },
}

/// The answer and the output.
struct Texts {
    answer: Vec<u8>,
    output: Vec<u8>,
}

impl LineDiff {
    /// A diff in which every line must match, and only LF ends a line.
    pub const fn new(rule: LineRule, ignored: IgnoredLines) -> Self {
        Self {
            rule,
            ignored,
            cr_ends_line: false,
            completes_answer: false,
            credit: LineCredit::None,
        }
    }

    /// Checks `output` against `answer`.
    pub fn check(
        &self,
        output: &mut dyn Read,
        answer: &mut dyn Read,
    ) -> Result<Decision, CheckError> {
        let (mut answer, output) = (whole(answer)?, whole(output)?);
        if self.completes_answer && answer.last().is_some_and(|&last| last != b'\n') {
            answer.push(b'\n');
        }
        let texts = Texts { answer, output };
        let share = self.share(&texts)?;
        if share == Some(1.0) {
            return Ok(Decision::accept());
        }
        let decision = self.first_difference(&texts)?;
        Ok(match share {
            Some(share) if share > 0.0 => Decision {
                accepted: self.credit != LineCredit::Equal,
                score: Some(share),
                message: format!("partly right; {}", decision.message),
                ..decision
            },
            _ => decision,
        })
    }

    fn lines<'a>(&self, text: &'a [u8]) -> impl Iterator<Item = Line<'a>> + Clone + use<'a> {
        lines(text, self.ignored, self.cr_ends_line)
    }

    /// What the matching lines earn, if the output can earn a part of the score.
    fn share(&self, texts: &Texts) -> Result<Option<f64>, CheckError> {
        let (expected, found) = (self.lines(&texts.answer), self.lines(&texts.output));
        let matching = (expected.clone().zip(found.clone()))
            .map(|(one, other)| self.rule.matches(one.text, other.text));
        Ok(match &self.credit {
            LineCredit::None => None,
            LineCredit::Equal => {
                let count = expected.count();
                (count >= found.count().max(1))
                    .then(|| matching.filter(|&it| it).count() as f64 / count as f64)
            }
            LineCredit::Weighted {
                weights,
                needs_every_line,
            } => {
                let count = expected.count();
                if count != weights.len() {
                    return Err(CheckError::Answer(format!(
                        "it has {count} lines, but there are weights for {}",
                        weights.len()
                    )));
                }
                let earned = weights.iter().zip(matching).filter(|&(_, it)| it);
                let earned: f64 = earned.map(|(weight, _)| weight).sum();
                (!needs_every_line || found.count() == count)
                    .then(|| earned / weights.iter().sum::<f64>())
            }
        })
    }

    fn first_difference(&self, texts: &Texts) -> io::Result<Decision> {
        let (mut expected, mut found) = (self.lines(&texts.answer), self.lines(&texts.output));
        let (one, other) = loop {
            match (expected.next(), found.next()) {
                (None, None) => return Ok(Decision::accept()),
                (Some(one), Some(other)) if self.rule.matches(one.text, other.text) => {}
                differing => break differing,
            }
        };
        let message = match (one, other) {
            (Some(one), Some(other)) => self.rule.explain(one.text, other.text),
            (Some(one), None) if one.text.is_empty() => "a line end is missing".to_owned(),
            (Some(one), None) => format!("the output ends; expected {}", quote(one.text)),
            (None, other) => match other.map(|line| line.text) {
                Some([]) | None => "there is a line end too many".to_owned(),
                Some(text) => format!("expected the end of the output, found {}", quote(text)),
            },
        };
        let column = (one.zip(other)).map_or(0, |(one, other)| common_prefix(one.text, other.text));
        let place = |text: &[u8], line: Option<Line>| {
            location(text, line.map_or(text.len(), |line| line.offset + column))
        };
        let locations = [place(&texts.answer, one)?, place(&texts.output, other)?];
        let [expected, found] = excerpts(&locations, &Diff::Bytes);
        Ok(Decision {
            mismatch: Some(Mismatch {
                expected,
                found,
                white_space_only: tokens(&texts.answer).eq(tokens(&texts.output)),
            }),
            ..Decision::reject(None, format!("line {}: {message}", locations[1].line))
        })
    }
}

fn location(mut text: &[u8], offset: usize) -> io::Result<Location> {
    let mut stream = Stream::new(&mut text);
    let mut left = offset;
    while left > 0 {
        let step = stream.window(1)?.len().min(left);
        stream.advance(step);
        stream.mark();
        left -= step;
    }
    stream.location()
}
