//! Runs a solution on an input that has no answer, to show what it writes.

use std::io::{Read, Seek};

use super::{Cancellation, TestRunner};
use crate::judging::input_excerpt::InputExcerpt;
use crate::judging::prepare::{ReadyProblem, ReadyTest, Solution};
use crate::judging::result::UncheckedTest;
use crate::judging::{Context, TestResult, Verdict};
use crate::problem::{PointScale, TestOptions};
use crate::units::ByteSize;

/// How much of an output is kept.
const KEPT: ByteSize = ByteSize::kib(64);

/// A crash or an exceeded limit takes no answer to judge, so that gives a rejection.
/// `ready` must be [without a checker](ReadyProblem::without_checker).
pub(super) fn run_unchecked(
    context: &Context,
    ready: &ReadyProblem,
    solution: &Solution,
    test: &ReadyTest,
) -> Result<UncheckedTest, Box<TestResult>> {
    // No checker is there to give points.
    let options = TestOptions {
        scale: PointScale::Ignored,
        ..test.options.clone()
    };
    let test = ReadyTest {
        options,
        ..test.clone()
    };
    let runner = TestRunner {
        keeps_stderr: true,
        ..TestRunner::new(context, ready, solution)
    };
    let attempt = runner.run(&test, Cancellation::NEVER);
    if attempt.result.verdict != Verdict::Accepted {
        let mut result = attempt.with_rejected_output();
        result.input = InputExcerpt::new(&ready.problem, &test.input, None);
        return Err(Box::new(result));
    }
    let (mut start, mut output_bytes) = (Vec::new(), 0);
    if let Some(mut file) = attempt.output {
        output_bytes = file.metadata().map_or(0, |file| file.len());
        (file.rewind())
            .and_then(|()| file.take(KEPT.bytes()).read_to_end(&mut start))
            .map_err(|error| TestResult {
                name: test.name.clone(),
                ..TestResult::new(
                    Verdict::JudgeError,
                    format_args!("cannot read the output: {error}"),
                )
            })?;
    }
    let result = attempt.result;
    Ok(UncheckedTest {
        name: result.name,
        cpu_ms: result.cpu_ms,
        memory_kib: result.memory_kib,
        output: String::from_utf8_lossy(&start).into_owned(),
        output_bytes,
        stderr: result.stderr,
    })
}
