//! Gradescope's `results.json`. Students see the sample tests and the compiler's output.

use std::path::Path;

use serde::Serialize;

use super::feedback::StudentRun;
use super::rejection::{Detail, explanation};
use super::staging::Staging;
use crate::contest::ContestProblem;
use crate::files::FileError;
use crate::judging::{RunResult, TestResult, Verdict, number};
use crate::names::counted;
use crate::text::{printable, printable_line};

/// Gradescope would otherwise read the top-level output as HTML.
const TEXT: &str = "text";
const HIDDEN: &str = "hidden";
const VISIBLE: &str = "visible";

#[derive(Serialize)]
struct GradescopeResults {
    #[serde(serialize_with = "number")]
    score: f64,
    output: String,
    output_format: &'static str,
    test_output_format: &'static str,
    test_name_format: &'static str,
    /// What `judge run` prints quotes secret tests.
    stdout_visibility: &'static str,
    tests: Vec<GradescopeTest>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    leaderboard: Vec<LeaderboardEntry>,
}

#[derive(Serialize)]
struct GradescopeTest {
    name: String,
    status: &'static str,
    output: String,
    visibility: &'static str,
}

#[derive(Serialize)]
struct LeaderboardEntry {
    name: &'static str,
    #[serde(serialize_with = "number")]
    value: f64,
    order: &'static str,
}

pub(crate) fn write(
    run: &RunResult,
    problem: &ContestProblem,
    points: f64,
    path: &Path,
) -> Result<(), FileError> {
    let folder = path.parent().filter(|folder| *folder != Path::new(""));
    let out = Staging::new(folder.unwrap_or(Path::new(".")))?;
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    out.json(&name, &results(run, problem, points))?;
    out.publish()
}

fn results(whole: &RunResult, problem: &ContestProblem, points: f64) -> GradescopeResults {
    let run = StudentRun::new(whole, &problem.samples);
    let samples = run.samples.tests.iter().map(|it| test(it, VISIBLE));
    let secret = run.secret.iter().map(|it| test(it, HIDDEN));
    let is_ranked =
        whole.verdict == Verdict::Accepted && (whole.max_score.is_none() || problem.minimise);
    let entry = LeaderboardEntry {
        name: "Score",
        value: whole.score,
        order: if problem.minimise { "asc" } else { "desc" },
    };
    GradescopeResults {
        score: points.min(problem.points),
        output: overview(&run),
        output_format: TEXT,
        test_output_format: TEXT,
        test_name_format: TEXT,
        stdout_visibility: HIDDEN,
        tests: samples.chain(secret).collect(),
        leaderboard: Vec::from_iter(is_ranked.then_some(entry)),
    }
}

/// Students always see this, so it does not say how the secret tests went.
fn overview(run: &StudentRun) -> String {
    let samples = &run.samples;
    if samples.verdict == Verdict::CompileError {
        return format!("Compile error\n\n{}", printable(&samples.message));
    }
    let tests = samples.tests.iter();
    let passed = tests.filter(|it| it.verdict == Verdict::Accepted).count();
    let mut lines = vec![match samples.total_tests {
        0 => "Your program was run.".to_owned(),
        total => format!("Sample tests: {passed} of {total} passed."),
    }];
    if run.secret_total > 0 {
        let secret = counted(run.secret_total, "secret test");
        lines.push(format!("Not shown: {secret}."));
    }
    lines.join("\n")
}

fn test(test: &TestResult, visibility: &'static str) -> GradescopeTest {
    let reason = anstream::adapter::strip_str(&explanation(test, Detail::Usual)).to_string();
    let output = format!("{}\n{reason}", test.verdict.meaning());
    GradescopeTest {
        name: printable_line(&test.name),
        status: match test.verdict {
            Verdict::Accepted => "passed",
            _ => "failed",
        },
        output: output.trim_end().to_owned(),
        visibility,
    }
}
