//! The output on an input that has no answer, in the terminal.

use super::rejection::quoted;
use super::style::{FAINT, WARNING, paint};
use crate::judging::{RunResult, UncheckedTest, Verdict};
use crate::text;

/// The lines shown from the start and from the end of a long output.
const ENDS: (usize, usize) = (12, 4);

/// Stands where a verdict's code would.
pub(super) fn mark() -> String {
    paint(WARNING, "?  ")
}

/// The last line of a run that has no verdict for lack of an answer.
pub(super) fn summary(run: &RunResult) -> String {
    let passed = (run.tests.iter()).filter(|test| test.verdict == Verdict::Accepted);
    format!(
        "\n{}  no verdict: {} of {} passed, {} unchecked",
        mark(),
        passed.count(),
        run.total_tests,
        run.unchecked.len()
    )
}

/// With `verbose`, all that was kept.
pub(super) fn output(test: &UncheckedTest, verbose: bool) -> String {
    let shown = |words: &str| match verbose {
        true => quoted(words),
        false => quoted(&text::excerpt(words, ENDS.0, ENDS.1)),
    };
    let mut parts = match test.output.trim().is_empty() {
        true => vec!["unchecked, since it has no answer; nothing was printed".to_owned()],
        false => vec![
            "unchecked, since it has no answer; the output is".to_owned(),
            shown(&test.output),
        ],
    };
    if (test.output.len() as u64) < test.output_bytes {
        let note = format_args!("(only the start of {} bytes)", test.output_bytes);
        parts.push(paint(FAINT, note));
    }
    if !test.stderr.is_empty() {
        parts.extend([paint(FAINT, "standard error:"), shown(&test.stderr)]);
    }
    parts.join("\n")
}
