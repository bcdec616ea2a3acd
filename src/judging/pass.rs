//! One run of a solution on a test, with its check. Most tests need just one.

use std::fs::File;

use super::attempt::{Attempt, Execution, Solution, Turn, copy_extra_files, verdict_of};
use super::jury::{Interaction, Meeting, NextPass, Notes, ReadyProgram, Ruling};
use super::ready::ReadyTest;
use super::result::milliseconds;
use super::{Judge, JudgeError, ReadyProblem, TestResult, Verdict, written};
use crate::sandbox::{Ending, Job, Limit, Outcome, SandboxError};
use crate::text;
use crate::units::ByteSize;

/// What all passes of one test share.
pub(super) struct Passes<'a> {
    pub judge: &'a Judge,
    pub ready: &'a ReadyProblem,
    pub solution: &'a Solution,
    /// The solution's, with this test's arguments and limits.
    pub job: &'a Job,
    pub turn: &'a dyn Turn,
}

type Pass = (Attempt, Option<NextPass>);

impl Passes<'_> {
    /// Runs the solution for as long as the checker gives it new input.
    pub fn run(&self, test: &ReadyTest) -> Result<Attempt, JudgeError> {
        let most = self.ready.problem.passes;
        let (mut attempt, mut next) = self.pass(test, &Notes::default())?;
        let mut number = 1;
        while let Some(NextPass { input, notes }) = next {
            if number >= most {
                return Err(JudgeError::Jury(format!(
                    "the checker asks for pass {}, but the problem allows only {most}; if that is meant, pass --passes",
                    number + 1
                )));
            }
            number += 1;
            let earlier = attempt.result;
            (attempt, next) = self.pass(
                &ReadyTest {
                    input,
                    ..test.clone()
                },
                &notes,
            )?;
            add_earlier_pass(&mut attempt.result, earlier);
        }
        if most > 1 && attempt.result.verdict != Verdict::Accepted {
            attempt
                .result
                .message
                .insert_str(0, &format!("pass {number}: "));
        }
        Ok(attempt)
    }

    fn pass(&self, test: &ReadyTest, notes: &Notes) -> Result<Pass, JudgeError> {
        match &self.ready.checker.interactor {
            Some(interactor) => self.interactive(interactor, test, notes),
            None => self.batch(test, notes),
        }
    }

    fn batch(&self, test: &ReadyTest, notes: &Notes) -> Result<Pass, JudgeError> {
        let Self {
            judge, ready, turn, ..
        } = *self;
        let execute = |job: &Job| {
            let mut sandbox = judge.pool.lease()?;
            copy_extra_files(&test.options, &mut sandbox)?;
            let cancelled = || turn.is_cancelled();
            let files = &ready.problem.files;
            let mut run = Execution::run(&mut sandbox, job, files, &test.input, &cancelled)?;
            if job.limits.stderr_is_output {
                let stdout = run.output.metadata().map_err(SandboxError::Stream)?;
                let stdout = ByteSize::new(stdout.len());
                written::limit_total(&mut run.outcome, stdout, &mut sandbox, job, &test.options)?;
            }
            Ok(run)
        };
        let (
            Execution {
                outcome,
                mut output,
            },
            rerun,
        ) = judge.timed_fairly(self.job, turn, execute)?;
        let (result, next) = match self.failure(&outcome) {
            Some(failure) => (failure, None),
            None => judge.rule(
                &ready.checker,
                test,
                &mut output,
                notes,
                Ruling::no_objection(),
            )?,
        };
        Ok((self.measured(result, &outcome, rerun, output), next))
    }

    fn interactive(
        &self,
        interactor: &ReadyProgram,
        test: &ReadyTest,
        notes: &Notes,
    ) -> Result<Pass, JudgeError> {
        let Self {
            judge, ready, turn, ..
        } = *self;
        let meeting = Meeting {
            interactor,
            test,
            notes,
            records: ready.checker.keeps_transcripts,
            cancelled: &|| turn.is_cancelled(),
        };
        let interact = |job: &Job| judge.interact(job, &meeting);
        let (interaction, rerun) = judge.timed_fairly(self.job, turn, interact)?;
        let Interaction {
            outcome,
            ruling,
            mut output,
            transcript,
            ..
        } = interaction;
        let decided = ruling.and_then(|ruling| match self.failure(&outcome) {
            Some(mut failure) if ruling.accepted => {
                if outcome.ending == Ending::Exceeded(Limit::Wall) {
                    failure.message += "; do it and the interactor flush each line they print?";
                }
                Ok((failure, None))
            }
            _ => judge.rule(&ready.checker, test, &mut output, notes, ruling),
        });
        // The transcript helps most where the interactor is at fault.
        let (result, next) =
            decided.unwrap_or_else(|error| (TestResult::judge_error(&error), None));
        let result = TestResult {
            transcript,
            ..result
        };
        Ok((self.measured(result, &outcome, rerun, output), next))
    }

    fn failure(&self, outcome: &Outcome) -> Option<TestResult> {
        verdict_of(outcome, &self.solution.program, &self.job.limits)
    }

    fn measured(
        &self,
        result: TestResult,
        outcome: &Outcome,
        rerun: bool,
        output: File,
    ) -> Attempt {
        let stderr = if result.verdict == Verdict::Accepted {
            String::new()
        } else {
            text::excerpt(
                &self.solution.program.without_own_folder(&outcome.stderr),
                4,
                12,
            )
        };
        let result = TestResult {
            cpu_ms: milliseconds(outcome.cpu),
            wall_ms: milliseconds(outcome.wall),
            memory_kib: outcome.memory.as_kib(),
            stderr,
            rerun,
            ..result
        };
        Attempt {
            result,
            output: Some(output),
        }
    }
}

/// Limits hold for each pass, so the largest figures are the test's.
fn add_earlier_pass(result: &mut TestResult, earlier: TestResult) {
    result.cpu_ms = result.cpu_ms.max(earlier.cpu_ms);
    result.wall_ms = result.wall_ms.max(earlier.wall_ms);
    result.memory_kib = result.memory_kib.max(earlier.memory_kib);
    result.rerun |= earlier.rerun;
    if let (Some(earlier), Some(transcript)) = (earlier.transcript, &mut result.transcript) {
        *transcript = format!("{earlier}\n---\n{transcript}");
    }
}
