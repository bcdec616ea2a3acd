//! Asks the problem's checker about one output.

use std::io::Read;

use super::{CheckerFiles, CheckerResult, NextPass, PassState, Workdir, built_in};
use crate::judging::prepare::{BuiltProgram, ReadyChecker, ReadyTest};
use crate::judging::{Context, JudgeError, TestFile, TestResult, Verdict};
use crate::problem::PointScale;
use crate::sandbox::{self, SandboxError};

/// AC or WA for an output on its own, with no measurements. A checker that fails is an error.
pub(crate) fn check_output(
    context: &Context,
    checker: &ReadyChecker,
    test: &ReadyTest,
    output: &mut dyn Read,
) -> Result<TestResult, JudgeError> {
    let files = CheckerFiles {
        test,
        state: &PassState::default(),
        solution: &[],
    };
    let (mut result, next) =
        check_pass(context, checker, files, output, CheckerResult::accepted())?;
    if next.is_some() {
        let message = format!("the checker asks for another pass\n{}", result.message);
        result.message = message.trim_end().to_owned();
    }
    Ok(result)
}

/// Like [`check_output`], for one pass of a solution, after what an interactor has decided `so_far`.
pub(in crate::judging) fn check_pass(
    context: &Context,
    checker: &ReadyChecker,
    files: CheckerFiles,
    output: &mut dyn Read,
    mut so_far: CheckerResult,
) -> Result<(TestResult, Option<NextPass>), JudgeError> {
    let options = &files.test.options;
    match &checker.built_in {
        _ if !so_far.accepted => {}
        Some(usual) => {
            let mut result =
                built_in::check(options.diff.as_ref().unwrap_or(usual), files.test, output)?;
            let has_points = so_far.reported.is_some()
                || matches!(
                    options.scale,
                    PointScale::Unbounded {
                        default: Some(_),
                        ..
                    }
                );
            if has_points && result.verdict == Verdict::Accepted {
                so_far.set_score(&mut result, options.scale)?;
            }
            return Ok((result, None));
        }
        None => {
            let output = TestFile::from_reader(output, true).map_err(SandboxError::Stream)?;
            for program in &checker.programs {
                if so_far.accepted {
                    so_far = so_far.then(run_checker(context, program, files, &output)?);
                }
            }
        }
    }
    so_far.into_test_result(options.scale)
}

fn run_checker(
    context: &Context,
    checker: &BuiltProgram,
    files: CheckerFiles,
    output: &TestFile,
) -> Result<CheckerResult, JudgeError> {
    let arguments = &files.test.options.checker_arguments;
    let mut workdir = Workdir::new(
        context.pool.lease()?,
        checker,
        arguments,
        files,
        Some(output),
    )?;
    let stdin = workdir.stdin()?;
    let stdout = sandbox::capture(workdir.job.limits.output).map_err(SandboxError::Stream)?;
    let run = || workdir.sandbox.run(&workdir.job, stdin, &stdout, &|| false);
    let outcome = context.lock.shared(run).0?;
    workdir.result(&outcome, Some(stdout))
}
