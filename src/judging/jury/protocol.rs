//! The testlib, Kattis and CMS conventions: a program's arguments, and what its ending means.

use std::path::Path;

use super::Ruling;
use super::ruling::Reported;
use crate::problem::{Protocol, Worth};
use crate::sandbox::{Job, c_string};

pub(super) const INPUT: &str = "input.txt";
pub(super) const ANSWER: &str = "answer.txt";
pub(super) const OUTPUT: &str = "output.txt";
/// Kattis requires the slash.
pub(super) const FEEDBACK: &str = "feedback/";
pub(super) const NEXT_PASS: &str = "nextpass.in";
/// Takes the standard output of a CMS interactor.
pub(super) const OUTCOME: &str = "outcome.txt";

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

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Checker,
    Interactor,
}

impl Role {
    pub fn name(self) -> &'static str {
        match self {
            Self::Checker => "checker",
            Self::Interactor => "interactor",
        }
    }
}

/// All that a program wrote.
pub(super) struct Words<'a> {
    pub stdout: &'a str,
    pub stderr: &'a str,
    /// An exception ended it.
    pub crashed: bool,
    /// A file in the feedback folder.
    pub feedback: &'a dyn Fn(&str) -> Option<String>,
}

impl Words<'_> {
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
        (Protocol::Testlib, _) => [INPUT, OUTPUT, ANSWER],
        (Protocol::Kattis, _) => [INPUT, ANSWER, FEEDBACK],
        (Protocol::Cms, Role::Checker) => [INPUT, ANSWER, OUTPUT],
        (Protocol::Cms, Role::Interactor) => return as_cms_manager(job),
    };
    job.with_arguments(names.map(|name| folder.join(name).into()))
}

/// A manager reads the test on standard input, and opens its two pipes by name. Unlike
/// FIFOs, these names can be opened in any order and after the solution has ended.
fn as_cms_manager(job: &Job) -> Job {
    let script = format!(r#"exec "$@" 3<&0 4>&1 <{INPUT} >{OUTCOME}"#);
    let shell = ["/bin/sh", "-c", &script, "sh"].map(|word| c_string(word.into()));
    let mut job = job.with_arguments(["/dev/fd/3".into(), "/dev/fd/4".into()]);
    job.command.splice(..0, shell);
    job
}

/// The decision of a program that exited with `code`, or what it did wrong.
pub(super) fn read(
    protocol: Protocol,
    code: i32,
    words: &Words,
    worth: Worth,
) -> Result<Ruling, String> {
    match protocol {
        Protocol::Kattis => kattis(code, words, worth),
        _ if matches!(code, KATTIS_ACCEPTS | KATTIS_REJECTS) && status(words).is_none() => {
            Err(format!(
                "exited with code {code}; if it is a Kattis validator, set its protocol to kattis"
            ))
        }
        Protocol::Testlib => testlib(code, words, worth),
        Protocol::Cms => cms(code, words),
    }
}

/// The first such line, since the rest of a message may quote the contestant.
fn status<'a>(words: &Words<'a>) -> Option<&'a str> {
    let is_status = |line: &&str| TESTLIB_STATUSES.iter().any(|start| line.starts_with(start));
    words
        .stderr
        .lines()
        .chain(words.stdout.lines())
        .find(is_status)
}

fn testlib(code: i32, words: &Words, worth: Worth) -> Result<Ruling, String> {
    let status = status(words);
    let is_partial =
        status.is_some_and(|line| line.starts_with(&format!("partially correct ({code})")));
    let is_cms_rejection = || number(words.stdout).is_some_and(|share| (0.0..1.0).contains(&share));
    let message = words.all();
    let (accepted, reported) = match code {
        _ if is_partial => (code > 0, Some(Reported::Share(f64::from(code) / 100.0))),
        0 if status.is_none() && is_cms_rejection() => {
            return Err("accepted, yet printed a score below 1; if it is a CMS checker, set its protocol to cms".to_owned());
        }
        0 => (true, None),
        1 | 2 if status.is_none() && words.crashed => {
            return Err("crashed".to_owned());
        }
        1 | 2 | 4 | 8 => (false, None),
        3 => return Err("reported a failure of its own, or of the test's files".to_owned()),
        7 => {
            let line = status.map_or(&*message, |line| line.trim_start_matches("points "));
            let points = line.split_whitespace().next().and_then(number);
            let points = points.ok_or("exited with code 7, but did not print `points NUMBER`")?;
            let zero_rejects = matches!(worth, Worth::OutOf(most) if most > 0.0);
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
    Ok(Ruling::new(accepted, plain.unwrap_or(&message), reported))
}

fn kattis(code: i32, words: &Words, worth: Worth) -> Result<Ruling, String> {
    if code != KATTIS_ACCEPTS && code != KATTIS_REJECTS {
        return Err(format!(
            "exited with code {code}; the Kattis protocol needs {KATTIS_ACCEPTS} to accept or {KATTIS_REJECTS} to reject"
        ));
    }
    let accepted = code == KATTIS_ACCEPTS;
    let reported = match worth {
        Worth::Ignored => None,
        Worth::Unbounded { .. } if !accepted => None,
        _ => kattis_score(words)?,
    };
    if !accepted && reported.is_some_and(|reported| !reported.is_zero()) {
        return Err("rejected the output, yet gave it a score".to_owned());
    }
    let message = Some(words.messages()).filter(|message| !message.is_empty());
    Ok(Ruling::new(
        accepted,
        &message.unwrap_or_else(|| words.all()),
        reported,
    ))
}

fn kattis_score(words: &Words) -> Result<Option<Reported>, String> {
    let read = |name: &str| {
        let parse =
            |text: String| number(&text).ok_or(format!("wrote a {name} that is not one number"));
        (words.feedback)(name).map(parse).transpose()
    };
    match (read("score.txt")?, read("score_multiplier.txt")?) {
        (Some(_), Some(_)) => Err("wrote both score.txt and score_multiplier.txt".to_owned()),
        (points, share) => Ok(points.map(Reported::Points).or(share.map(Reported::Share))),
    }
}

fn cms(code: i32, words: &Words) -> Result<Ruling, String> {
    if code != 0 {
        return Err(format!("exited with code {code}; the CMS protocol needs 0"));
    }
    let share = words.stdout.split_whitespace().next().and_then(number);
    let share = share.ok_or("did not print a score from 0 to 1 on standard output")?;
    let message = match words.stderr.trim() {
        "translate:success" => "the output is correct",
        "translate:partial" => "the output is partly correct",
        "translate:wrong" => "the output is not correct",
        other => other,
    };
    // A full score is left unsaid, as the other protocols leave it.
    let reported = (share != 1.0).then_some(Reported::Share(share));
    Ok(Ruling::new(share != 0.0, message, reported))
}

fn number(text: &str) -> Option<f64> {
    text.trim()
        .parse()
        .ok()
        .filter(|number: &f64| number.is_finite())
}
