//! The released API of `local-judge`. Patterns and matches are exhaustive wherever a user's can be.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use local_judge::{
    ByteSize, Event, Isolation, Judge, JudgeError, Options, Problem, ProblemError, ReadyProblem,
    RunOptions, RunResult, SettingsError, Source, TestResult, Verdict, Workspace,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::implements;

implements!(Judge, ReadyProblem: [Debug, Send, Sync]);
implements!(Problem, Workspace: [Debug, Clone, Send, Sync]);
implements!(Options, RunOptions: [Debug, Clone, Default, Send, Sync]);
implements!(Source: [Debug, Clone, Eq, Display, Send, Sync]);
implements!(Event<'static>: [Debug, Copy, Send]);
implements!(Isolation: [Debug, Copy, Default, Eq]);
implements!(RunResult, TestResult: [Debug, Clone, PartialEq, Serialize, DeserializeOwned, Send, Sync]);
implements!(Verdict, ByteSize: [Debug, Copy, Ord, Hash, Display, Serialize, DeserializeOwned]);
implements!(JudgeError, ProblemError, SettingsError: [Error, Send, Sync]);
implements!(JudgeError: [From<ProblemError>, From<SettingsError>]);
implements!(ProblemError: [From<SettingsError>]);

const _: fn() -> ExitCode = local_judge::cli::main;
const _: fn(&Path) -> Result<Workspace, SettingsError> = Workspace::find;
const _: fn(Workspace, Options) -> Result<Judge, JudgeError> = Judge::new;
const _: fn(&Judge, PathBuf) -> Result<Problem, JudgeError> = Judge::problem;
const _: fn(&Judge, Problem) -> Result<ReadyProblem, JudgeError> = Judge::prepare;
const _: fn(&Problem) -> &str = Problem::name;
const _: fn(&RunResult) -> Option<&TestResult> = RunResult::first_rejection;
const _: fn(&RunResult) -> bool = RunResult::has_judge_error;

const _: fn(&Judge, &ReadyProblem) -> Result<RunResult, JudgeError> = |judge, problem| {
    let mut options = RunOptions::default();
    (options.all, options.pictures) = (true, true);
    options.tests = vec![String::new()];
    options.jobs = NonZeroUsize::new(1);
    options.first = Some(String::new());
    judge.run(problem, &Source::path("a.c"), &options, &mut |event| {
        let _: Option<&Verdict> = match event {
            Event::Started { run } => Some(&run.verdict),
            Event::Judged(test) => Some(&test.verdict),
            _ => None,
        };
    })
};

const _: fn(Options) = |options| {
    let (Isolation::Confined | Isolation::Off) = options.isolation;
    let _: (Option<NonZeroUsize>, Vec<PathBuf>) = (options.jobs, options.hidden);
    let _: (Option<Duration>, Option<ByteSize>) = (options.time_limit, options.memory_limit);
};

const _: fn(RunResult, TestResult) = |run, test| {
    let _: [String; 2] = [run.problem, run.message];
    let _: [String; 3] = [test.name, test.message, test.stderr];
    let _: [f64; 2] = [run.score, run.time_limit_ms];
    let _: [f64; 3] = [test.cpu_ms, test.wall_ms, test.score];
    let _: [u64; 2] = [run.memory_limit_kib, test.memory_kib];
    let _: [bool; 2] = [run.missing_toolchain, test.rerun];
    let _: [Option<String>; 2] = [run.language, test.transcript];
    let _: (Option<f64>, Option<usize>) = (run.max_score, test.case);
    let _: (usize, Vec<TestResult>) = (run.total_tests, run.tests);
};

const _: fn(JudgeError) -> String = |error| match error {
    JudgeError::Settings(SettingsError::File(error)) => error.to_string(),
    JudgeError::Settings(SettingsError::Mistake(message)) => message,
    JudgeError::Problem(ProblemError::File(error)) | JudgeError::File(error) => error.to_string(),
    JudgeError::Problem(ProblemError::Settings(error)) => error.to_string(),
    JudgeError::Problem(ProblemError::Unknown { name, hint }) => name + &hint,
    JudgeError::Problem(ProblemError::Broken { path, message }) => {
        message + &path.to_string_lossy()
    }
    JudgeError::Problem(ProblemError::InArchive(message)) => message,
    JudgeError::Build(error) => error.to_string(),
    JudgeError::Sandbox(error) => error.to_string(),
    JudgeError::Cache(error) => error.to_string(),
    JudgeError::Jury(message) | JudgeError::Usage(message) => message,
};

#[test]
fn verdicts_keep_their_codes() {
    for code in ["AC", "WA", "TLE", "MLE", "OLE", "RTE", "CE", "JE"] {
        let verdict: Verdict = serde_json::from_value(code.into()).unwrap();
        let meaning = match verdict {
            Verdict::Accepted => "accepted",
            Verdict::WrongAnswer => "wrong answer",
            Verdict::TimeLimit => "time limit exceeded",
            Verdict::MemoryLimit => "memory limit exceeded",
            Verdict::OutputLimit => "output limit exceeded",
            Verdict::RuntimeError => "run-time error",
            Verdict::CompileError => "compile error",
            Verdict::JudgeError => "judge error",
        };
        assert_eq!((verdict.code(), verdict.meaning()), (code, meaning));
    }
}

#[test]
fn sizes_and_sources_keep_their_constructors() {
    const SIZE: ByteSize = ByteSize::mib(2);
    assert_eq!(ByteSize::kib(1024) + ByteSize::new(1 << 20), SIZE);
    assert_eq!("2".parse::<ByteSize>(), Ok::<_, String>(SIZE));
    assert_eq!(
        [SIZE.bytes(), SIZE.as_kib(), SIZE.as_mib()],
        [2 << 20, 2048, 2]
    );
    assert_eq!(Source::command(["sh", "a.sh"]).to_string(), "sh a.sh");
}
