//! `judge stress`

use std::path::PathBuf;
use std::time::{Duration, Instant, SystemTime};

use serde::Serialize;

use super::checker_flags::CheckerFlags;
use super::flags::SolutionFlags;
use super::shrink_flags::ShrinkFlags;
use super::{CommandResult, CommonFlags, Status, rerun_command};
use crate::debugging::stress::{Hunt, Plan, Shrunk, Stress};
use crate::judging::{FORMAT, JudgeError, Verdict};
use crate::problem::Problem;
use crate::program::BuildError;
use crate::report::progress::Progress;
use crate::report::stress::FailureDocument;
use crate::{report, text, units};

/// Hunt for an input that a solution fails on, and shrink it
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Examples:\n  judge stress relocation solution.cpp --seconds 30 --out found\n  \
                        judge stress . solution.cpp --generator gen.py --brute slow.py"
)]
pub(super) struct Args {
    /// A problem's path, name or letter
    problem: PathBuf,
    #[command(flatten)]
    solution: SolutionFlags,
    /// Hunt for this long
    #[arg(long, value_name = "N", default_value = "10", value_parser = units::parse_seconds)]
    seconds: Duration,
    /// The first SEED for the generator, to repeat a hunt [default: a random one]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// The greatest SIZE for the generator [default: that of the generated tests, else 100]
    #[arg(long, value_name = "N")]
    max_size: Option<usize>,
    #[command(flatten)]
    shrinking: ShrinkFlags,
    #[command(flatten)]
    checking: CheckerFlags,
}

#[derive(Serialize)]
struct Document<'a> {
    format: u32,
    problem: &'a str,
    verdict: Verdict,
    message: &'a str,
    seed: u64,
    cases: usize,
    runs: usize,
    largest_size: usize,
    failure: Option<FailureDocument<'a>>,
    files: Vec<String>,
}

/// How a hunt ended.
enum Outcome {
    Passed,
    Failed(Box<Shrunk>, Vec<PathBuf>),
    DoesNotCompile(String),
}

impl Args {
    pub fn execute(self, common: &CommonFlags) -> CommandResult {
        let judge = common.judge()?;
        let problem = self.checking.apply(judge.problem(&self.problem)?)?;
        let plan = self.plan(&problem)?;
        let progress = Progress::new(format_args!("preparing {}", problem.name));
        let problem = self.shrinking.apply(judge.with_time_limit(problem)?)?;
        problem
            .warnings
            .iter()
            .for_each(|warning| progress.warning(warning));
        let ready = judge.prepare_checker(problem)?;
        let (problem, source) = (&ready.problem, self.solution.source());
        let on_activity = |activity| report::stress::track(&progress, activity);
        let (hunt, outcome) = match judge.build(&source, Some(problem)) {
            Err(BuildError::Rejected(message)) => {
                let message = text::excerpt(&message, 50, 4);
                (Hunt::default(), Outcome::DoesNotCompile(message))
            }
            built => {
                let solver = problem.brute.as_ref().or(problem.reference.as_ref());
                let stress = Stress::new(&judge, &ready, built?, solver, &on_activity)?;
                self.hunt(
                    stress.with_min_size(self.shrinking.min_size),
                    plan,
                    &progress,
                    common.json,
                )?
            }
        };
        drop(progress);
        let document = Document::new(problem, plan, &hunt, &outcome);
        if common.json {
            report::json(&document);
        } else {
            print(&outcome, plan);
        }
        Ok(Status::from(document.verdict))
    }

    fn plan(&self, problem: &Problem) -> Result<Plan, JudgeError> {
        let min_size = self.shrinking.min_size;
        let usual = || Plan::usual_max_size(problem).max(min_size);
        let max_size = self.max_size.unwrap_or_else(usual);
        if max_size < min_size {
            let message = format!("--max-size must be at least --min-size, which is {min_size}");
            return Err(JudgeError::Usage(message));
        }
        Ok(Plan {
            seed: self.seed.unwrap_or_else(random_seed),
            max_size,
            time: self.seconds,
        })
    }

    fn hunt(
        &self,
        mut stress: Stress,
        plan: Plan,
        progress: &Progress,
        is_quiet: bool,
    ) -> Result<(Hunt, Outcome), JudgeError> {
        for reason in stress.unavailable_validators() {
            progress.warning(format_args!("a validator is left out: {reason}"));
        }
        let started = Instant::now();
        let mut hunt = stress.hunt(plan)?;
        if !is_quiet {
            let seconds = started.elapsed().as_secs_f64();
            progress.say(report::stress::hunt_summary(&hunt, seconds, plan.seed));
        }
        let Some(failure) = hunt.failure.take() else {
            if hunt.was_held_back {
                progress.warning(format_args!(
                    "sizes above {} were left out: making and answering them is too slow",
                    hunt.largest_size
                ));
            }
            return Ok((hunt, Outcome::Passed));
        };
        // Saved twice, so that to interrupt the shrinking loses nothing.
        self.shrinking.save(&failure)?;
        let shrunk = stress.shrink(failure, self.shrinking.shrink_seconds)?;
        let saved = self.shrinking.save(&shrunk.trial)?;
        Ok((hunt, Outcome::Failed(Box::new(shrunk), saved)))
    }
}

impl<'a> Document<'a> {
    fn new(problem: &'a Problem, plan: Plan, hunt: &Hunt, outcome: &'a Outcome) -> Self {
        let passed = Self {
            format: FORMAT,
            problem: &problem.name,
            verdict: Verdict::Accepted,
            message: "no failure found",
            seed: plan.seed,
            cases: hunt.cases,
            runs: hunt.runs,
            largest_size: hunt.largest_size,
            failure: None,
            files: Vec::new(),
        };
        match outcome {
            Outcome::Passed => passed,
            Outcome::DoesNotCompile(message) => Self {
                verdict: Verdict::CompileError,
                message,
                ..passed
            },
            Outcome::Failed(shrunk, saved) => Self {
                verdict: shrunk.trial.result.verdict,
                message: &shrunk.trial.result.message,
                failure: Some(FailureDocument::new(shrunk)),
                files: report::stress::file_names(saved),
                ..passed
            },
        }
    }
}

fn print(outcome: &Outcome, plan: Plan) {
    match outcome {
        Outcome::Passed => {}
        Outcome::DoesNotCompile(message) => {
            report::say(report::run::quoted(message));
            report::say(report::run::spelled_out(Verdict::CompileError));
        }
        Outcome::Failed(shrunk, saved) => {
            report::say(report::stress::failure(shrunk));
            if !saved.is_empty() {
                report::say(report::stress::saved_note(saved));
            }
            let command = rerun_command::build(&["seed"], ("seed", &plan.seed.to_string()));
            report::say(report::stress::suggestion("Repeat this hunt", &command));
        }
    }
}

/// Short enough to type, and far from the end of a generator's 32-bit integer.
fn random_seed() -> u64 {
    let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
    u64::from(now.subsec_micros())
}
