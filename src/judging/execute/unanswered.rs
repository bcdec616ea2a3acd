//! The tests of a run that have no answer. They are run after the others, and never passed.

use super::unchecked::run_unchecked;
use crate::judging::prepare::{self, ReadyProblem, Solution};
use crate::judging::{Context, JudgeError, RunResult, TestResult, Verdict};
use crate::problem::TaskType;
use crate::{parallel, text};

pub(in crate::judging) struct Unanswered {
    /// Indices of the problem's tests.
    pub tests: Vec<usize>,
    /// The error for the first of them.
    pub error: Option<String>,
}

impl Unanswered {
    /// Takes them out of the `chosen` tests. They are refused where a solution cannot even run
    /// without the programs that would need the answer.
    pub fn take(ready: &ReadyProblem, chosen: &mut Vec<usize>) -> Result<Self, JudgeError> {
        let problem = &ready.problem;
        let lacks_answer = |test: &mut usize| problem.lacks_answer(&problem.tests[*test]);
        let tests: Vec<usize> = chosen.extract_if(.., lacks_answer).collect();
        let own = tests.iter().map(|&test| &problem.tests[test]);
        let error = match (prepare::require_answers(problem, own), &problem.task) {
            (Ok(()), _) => None,
            (Err(error), TaskType::Batch { passes: 1, .. }) => Some(error.to_string()),
            (Err(error), _) => return Err(error.into()),
        };
        Ok(Self { tests, error })
    }

    /// Adds them to `run`, which holds the other tests. Unless something is rejected, its verdict is JE.
    pub fn add_to(
        &self,
        run: &mut RunResult,
        (context, ready, solution): (&Context, &ReadyProblem, &Solution),
        keeps_all_stderr: bool,
        on_rejection: &mut dyn FnMut(&TestResult),
    ) {
        let Some(error) = &self.error else { return };
        if run.verdict == Verdict::Accepted || run.tests.is_empty() {
            (run.verdict, run.message) = (Verdict::JudgeError, error.clone());
        }
        (run.solved, run.score) = (Some(false), 0.0);
        run.missing_answer = Some(error.clone());
        let unchecking = ready.without_checker();
        let run_test =
            |&test: &usize| run_unchecked(context, &unchecking, solution, &ready.tests[test]);
        for result in parallel::map(&self.tests, context.jobs, run_test) {
            match result {
                Ok(unchecked) => run.unchecked.push(unchecked),
                Err(mut rejected) => {
                    if !keeps_all_stderr {
                        rejected.stderr = text::stderr_excerpt(&rejected.whole_stderr);
                    }
                    if run.is_undecided() {
                        let name = text::printable_line(&rejected.name);
                        run.verdict = rejected.verdict;
                        run.message = format!("test {name}: {}", rejected.message);
                    }
                    on_rejection(&rejected);
                    run.add_test(*rejected);
                }
            }
        }
    }
}
