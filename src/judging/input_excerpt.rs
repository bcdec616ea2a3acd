//! The part of a failing test's input that a result shows.

use std::io::Read;

use serde::{Deserialize, Serialize};

use super::test_file::TestFile;
use crate::problem::{Problem, ProblemProgram};
use crate::text;
use crate::units::ByteSize;

const MOST_BYTES: usize = 2000;
const MOST_LINES: usize = 40;
/// An input of this size is shown whole, whichever scenario is at fault.
const SHORT_BYTES: usize = 400;
const SHORT_LINES: usize = 12;
/// A larger input is not searched for a scenario.
const SEARCHED: ByteSize = ByteSize::mib(32);

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct InputExcerpt {
    pub text: String,
    /// The text is of this scenario alone, counted from 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub scenario: Option<usize>,
    /// The text is only the start of the input or the scenario.
    pub truncated: bool,
    /// The size of the whole input.
    pub bytes: u64,
}

impl InputExcerpt {
    /// The whole of a short input, else the `scenario` if it can be told apart, else the start.
    pub fn new(problem: &Problem, input: &TestFile, scenario: Option<usize>) -> Option<Self> {
        let mut start = Vec::new();
        let mut reader = input.reader().ok()?.take(MOST_BYTES as u64 + 1);
        reader.read_to_end(&mut start).ok()?;
        let scenario = scenario.filter(|_| !is_short(&start) && input.size() <= SEARCHED);
        let (scenario, part) = scenario
            .and_then(|number| Some((number, scenario_in(problem, &input.bytes().ok()?, number)?)))
            .unzip();
        let part = part.unwrap_or(start);
        let lines = part[..part.len().min(MOST_BYTES)].split_inclusive(|&byte| byte == b'\n');
        let kept: usize = lines.take(MOST_LINES).map(<[u8]>::len).sum();
        let shown = String::from_utf8_lossy(&part[..kept]);
        Some(Self {
            text: text::printable(shown.trim_end_matches('\n')),
            scenario,
            truncated: kept < part.len(),
            bytes: input.size().bytes(),
        })
    }

    pub fn is_short(&self) -> bool {
        !self.truncated && is_short(self.text.as_bytes())
    }

    /// Such as `input, scenario 3` or `input, the start of 12 KiB`.
    pub fn title(&self, is_cut: bool) -> String {
        match (self.scenario, self.truncated || is_cut) {
            (Some(number), false) => format!("input, scenario {number}"),
            (Some(number), true) => format!("input, the start of scenario {number}"),
            (None, false) => "input".to_owned(),
            (None, true) => format!("input, the start of {}", ByteSize::new(self.bytes)),
        }
    }
}

fn is_short(text: &[u8]) -> bool {
    let lines = text.trim_ascii_end().split(|&byte| byte == b'\n');
    text.len() <= SHORT_BYTES && lines.count() <= SHORT_LINES
}

/// By the problem's built-in parser, or where the first line counts the others.
fn scenario_in(problem: &Problem, input: &[u8], number: usize) -> Option<Vec<u8>> {
    if let Some(parser) = problem.validators.iter().find_map(ProblemProgram::built_in) {
        let outline = parser.outline(input).ok()?;
        let starts = outline.counts.first()?.lists.first()?;
        let span = *starts.get(number.checked_sub(1)?)?..*starts.get(number)?;
        return Some(input.get(span)?.to_vec());
    }
    let mut lines = input.trim_ascii_end().split(|&byte| byte == b'\n');
    let count: usize = str::from_utf8(lines.next()?).ok()?.trim().parse().ok()?;
    let has_one_each = lines.clone().count() == count;
    Some(
        lines
            .nth(number.checked_sub(1)?)
            .filter(|_| has_one_each)?
            .to_vec(),
    )
}
