//! The testlib, Kattis and CMS protocols: a program's arguments, and what its ending means.

use std::path::Path;

use super::checker_result::{CheckerResult, Reported};
use super::fraction_protocols::{self as fractions, COCI_PARTIAL};
use crate::judging::prepare::Role;
use crate::problem::{PointScale, Protocol};
use crate::sandbox::Job;

pub(super) const INPUT: &str = "input.txt";
pub(super) const ANSWER: &str = "answer.txt";
pub(super) const OUTPUT: &str = "output.txt";
/// Kattis requires the slash.
pub(super) const FEEDBACK: &str = "feedback/";
pub(super) const NEXT_PASS: &str = "nextpass.in";
/// Takes the stdout of a CMS interactor.
pub(super) const OUTCOME: &str = "outcome.txt";

const TESTLIB_REJECTS: [i32; 4] = [1, 2, 4, 8];
const KATTIS_ACCEPTS: i32 = 42;
const KATTIS_REJECTS: i32 = 43;

/// How testlib starts the line with its decision.
const TESTLIB_STATUSES: [&str; 7] = [
    "ok ",
    "wrong answer ",
    "wrong output format ",
    "unexpected eof ",
    "FAIL ",
    "points ",
    "partially correct (",
];

/// What testlib adds to the exit code of a partial score when it is built for TESTSYS.
const TESTSYS_OFFSET: u32 = 50;

/// How testlib, as it is adapted for CMS, starts the message of `_fail`.
const CMS_FAILURE: &str = "Judge Failure";
const OWN_FAILURE: &str = "reported a failure of its own, or of the test's files";

/// All that a program wrote.
pub(super) struct CheckerOutput<'a> {
    pub stdout: &'a str,
    pub stderr: &'a str,
    /// A file in the feedback directory.
    pub feedback: &'a dyn Fn(&str) -> Option<String>,
    /// Its runtime reported an uncaught exception, whose exit code may be one that means WA.
    pub has_crashed: bool,
}

impl CheckerOutput<'_> {
    pub fn all(&self) -> String {
        let streams = [self.stdout, self.stderr].map(str::to_owned);
        joined([self.messages(), joined(streams)])
    }

    fn messages(&self) -> String {
        let names = ["judgeerror.txt", "judgemessage.txt", "teammessage.txt"];
        joined(names.into_iter().filter_map(self.feedback))
    }
}

fn joined(parts: impl IntoIterator<Item = String>) -> String {
    let mut parts: Vec<_> = parts
        .into_iter()
        .map(|part| part.trim().to_owned())
        .collect();
    parts.retain(|part| !part.is_empty());
    parts.dedup();
    parts.join("\n")
}

/// `job` with the arguments that name its files in `folder`.
pub(super) fn command(job: &Job, protocol: Protocol, role: Role, folder: &Path) -> Job {
    let names = match (protocol, role) {
        (Protocol::Testlib | Protocol::Codeforces, _) => [INPUT, OUTPUT, ANSWER],
        (Protocol::Kattis, _) => [INPUT, ANSWER, FEEDBACK],
        (Protocol::Cms, Role::Interactor) => return as_cms_manager(job),
        (Protocol::Cms, _) => [INPUT, ANSWER, OUTPUT],
        (Protocol::ExitCode | Protocol::Coci | Protocol::Peg, Role::Interactor) => {
            return job.with_arguments([INPUT, ANSWER].map(|name| folder.join(name).into()));
        }
        (Protocol::ExitCode | Protocol::Coci, _) => [INPUT, OUTPUT, ANSWER],
        (Protocol::Peg, _) => [ANSWER, OUTPUT, INPUT],
    };
    job.with_arguments(names.map(|name| folder.join(name).into()))
}

/// `job` with the arguments of a `call` that names its files in `folder`.
pub(super) fn own_command(job: &Job, call: &[String], folder: &Path) -> Job {
    let files = [
        ("{input}", INPUT),
        ("{output}", OUTPUT),
        ("{answer}", ANSWER),
    ];
    let filled = |word: &String| {
        (files.iter()).fold(word.clone(), |word, (field, name)| {
            word.replace(field, &folder.join(name).to_string_lossy())
        })
    };
    job.with_arguments(call.iter().map(|word| filled(word).into()))
}

/// A manager reads the test on stdin, and opens its two pipes by name. Unlike
/// FIFOs, these names can be opened in any order and after the solution has ended.
fn as_cms_manager(job: &Job) -> Job {
    let script = format!(r#"exec "$@" 3<&0 4>&1 <{INPUT} >{OUTCOME}"#);
    let mut job = job.with_arguments(["/dev/fd/3".into(), "/dev/fd/4".into()]);
    job.start_with_script(&script, "sh");
    job
}

/// The decision of a program that exited with `code`, or what it did wrong.
pub(super) fn read(
    protocol: Protocol,
    code: i32,
    output: &CheckerOutput,
    scale: PointScale,
) -> Result<CheckerResult, String> {
    match protocol {
        Protocol::Kattis => kattis(code, output, scale),
        _ if matches!(code, KATTIS_ACCEPTS | KATTIS_REJECTS) && status(output).is_none() => {
            Err(format!(
                "exited with code {code}; if it is a Kattis validator, set its protocol to kattis"
            ))
        }
        Protocol::Testlib => testlib(code, output, scale, 100.0),
        Protocol::Codeforces => testlib(code, output, scale, 200.0),
        Protocol::Cms => cms(code, output),
        Protocol::ExitCode => fractions::exit_code(code, output.has_crashed, &output.all()),
        Protocol::Coci if code == COCI_PARTIAL => {
            fractions::coci_partial(output.stderr, &output.all())
        }
        Protocol::Coci => testlib(code, output, scale, 100.0),
        Protocol::Peg => fractions::exit_code(code, output.has_crashed, &output.all())
            .map(|decision| fractions::peg(decision, output.stdout)),
    }
}

/// The first such line, since the rest of a message may quote the contestant.
fn status<'a>(output: &CheckerOutput<'a>) -> Option<&'a str> {
    let is_status = |line: &&str| TESTLIB_STATUSES.iter().any(|start| line.starts_with(start));
    output
        .stderr
        .lines()
        .chain(output.stdout.lines())
        .find(is_status)
}

/// `partially correct (N)` is N out of `partial_out_of`.
fn testlib(
    code: i32,
    output: &CheckerOutput,
    scale: PointScale,
    partial_out_of: f64,
) -> Result<CheckerResult, String> {
    let status = status(output);
    // A checker that rejects may quote the output, which must not pass for its own decision.
    let is_trusted =
        |line: &&str| !TESTLIB_REJECTS.contains(&code) || output.stderr.starts_with(line);
    let partial = status
        .filter(is_trusted)
        .and_then(|line| partial_score(line, code));
    let is_cms_rejection =
        || number(output.stdout).is_some_and(|share| (0.0..1.0).contains(&share));
    let message = output.all();
    let (accepted, reported) = match code {
        _ if partial.is_some() => (
            partial != Some(0.0),
            partial.map(|score| Reported::Share(score / partial_out_of)),
        ),
        0 if status.is_none() && is_cms_rejection() => {
            return Err("accepted, yet printed a score below 1; if it is a CMS checker, set its protocol to cms".to_owned());
        }
        0 => (true, None),
        1 | 2 if status.is_none() && output.has_crashed => {
            return Err("crashed".to_owned());
        }
        _ if TESTLIB_REJECTS.contains(&code) => (false, None),
        3 => return Err(OWN_FAILURE.to_owned()),
        7 => {
            let line = status.map_or(&*message, |line| line.trim_start_matches("points "));
            let points = line.split_whitespace().next().and_then(number);
            let points = points.ok_or("exited with code 7, but did not print `points NUMBER`")?;
            let zero_rejects = scale == PointScale::Unstated
                || matches!(scale, PointScale::OutOf(max) if max > 0.0);
            (
                points != 0.0 || !zero_rejects,
                Some(Reported::Points(points)),
            )
        }
        _ => {
            return Err(format!(
                "exited with code {code}, which means nothing in the testlib protocol"
            ));
        }
    };
    let plain = ["ok ", "wrong answer "]
        .iter()
        .find_map(|start| message.strip_prefix(start));
    Ok(CheckerResult::new(
        accepted,
        plain.unwrap_or(&message),
        reported,
    ))
}

/// N in `partially correct (N)`, if the exit `code` agrees with it.
fn partial_score(status: &str, code: i32) -> Option<f64> {
    let (score, _) = status
        .strip_prefix("partially correct (")?
        .split_once(')')?;
    let score = u32::from(score.parse::<u16>().ok()?);
    let agrees = |offset: u32| u32::try_from(code) == Ok((score + offset) % 256);
    (agrees(0) || agrees(TESTSYS_OFFSET)).then_some(f64::from(score))
}

fn kattis(code: i32, output: &CheckerOutput, scale: PointScale) -> Result<CheckerResult, String> {
    if code != KATTIS_ACCEPTS && code != KATTIS_REJECTS {
        return Err(format!(
            "exited with code {code}; the Kattis protocol needs {KATTIS_ACCEPTS} to accept or {KATTIS_REJECTS} to reject"
        ));
    }
    let accepted = code == KATTIS_ACCEPTS;
    let reported = match scale {
        PointScale::Ignored => None,
        PointScale::Unbounded { .. } if !accepted => None,
        _ => kattis_score(output)?,
    };
    if !accepted && reported.is_some_and(|reported| !reported.is_zero()) {
        return Err("rejected the output, yet gave it a score".to_owned());
    }
    let message = Some(output.messages()).filter(|message| !message.is_empty());
    Ok(CheckerResult::new(
        accepted,
        &message.unwrap_or_else(|| output.all()),
        reported,
    ))
}

fn kattis_score(output: &CheckerOutput) -> Result<Option<Reported>, String> {
    let read = |name: &str| {
        let parse =
            |text: String| number(&text).ok_or(format!("wrote a {name} that is not one number"));
        (output.feedback)(name).map(parse).transpose()
    };
    match (read("score.txt")?, read("score_multiplier.txt")?) {
        (Some(_), Some(_)) => Err("wrote both score.txt and score_multiplier.txt".to_owned()),
        (points, share) => Ok(points.map(Reported::Points).or(share.map(Reported::Share))),
    }
}

fn cms(code: i32, output: &CheckerOutput) -> Result<CheckerResult, String> {
    if code != 0 {
        return Err(format!("exited with code {code}; the CMS protocol needs 0"));
    }
    let share = output.stdout.split_whitespace().next().and_then(number);
    let share = share.ok_or("did not print a score from 0 to 1 on standard output")?;
    // Beside a score of 0, as the protocol has no other way to say it.
    if output.stderr.starts_with(CMS_FAILURE) {
        return Err(OWN_FAILURE.to_owned());
    }
    let message = match output.stderr.trim() {
        "translate:success" => "the output is correct",
        "translate:partial" => "the output is partly correct",
        "translate:wrong" => "the output is not correct",
        other => other,
    };
    // A full score is left unsaid, as the other protocols leave it.
    let reported = (share != 1.0).then_some(Reported::Share(share));
    Ok(CheckerResult::new(share != 0.0, message, reported))
}

fn number(text: &str) -> Option<f64> {
    text.trim()
        .parse()
        .ok()
        .filter(|number: &f64| number.is_finite())
}
