//! Works out what a contest is: its problems, contestants and submissions, and their hashes.

use std::path::{Path, PathBuf};

use super::description::{Contest, Submission};
use super::error::ContestError;
use super::problem_set;
use super::scoreboard::ContestProblem;
use crate::config::ContestSettings;
use crate::judging::{Judge, JudgeError, ProblemFingerprint, Verdict};
use crate::problem::{Problem, Source};
use crate::program::Fingerprint;
use crate::submissions::find::{self, Entry, Findings};
use crate::submissions::folder::Folder;
use crate::submissions::{Notice, ProblemNames, log, logged, shown};
use crate::{names, parallel};

/// A log by this name, at the top of the submissions, needs no setting.
const USUAL_LOG: &str = "log.csv";

/// A contest, and where its parts lie on this machine.
pub(crate) struct Plan {
    pub contest: Contest,
    pub(super) folder: Folder,
    /// Beside the contest's problems.
    pub(super) problems: Vec<Problem>,
    pub(super) fingerprints: Vec<Option<ProblemFingerprint>>,
    /// Beside the contest's submissions.
    pub(super) code: Vec<Result<Code, Refusal>>,
}

pub(super) struct Code {
    pub source: Source,
    pub fingerprint: Fingerprint,
}

/// What a submission gets without being run.
pub(super) struct Refusal {
    pub verdict: Verdict,
    pub message: String,
}

impl Plan {
    /// Reads the folder or zip at `submissions`, and hides all the contest's problems from programs.
    pub fn new(
        judge: &mut Judge,
        submissions: &Path,
        settings: &ContestSettings,
        out: Option<&Path>,
        adjust: impl Fn(Problem) -> Result<Problem, JudgeError>,
    ) -> Result<Self, ContestError> {
        let (problems, mut columns) = problem_set::load(judge, settings)?;
        let problems = problems
            .into_iter()
            .map(adjust)
            .collect::<Result<Vec<_>, _>>()?;
        for (column, problem) in columns.iter_mut().zip(&problems) {
            column.partial = problem.scoring.has_equal_shares();
        }
        let roots = || problems.iter().map(|problem| problem.root.clone());
        let archives = problems
            .iter()
            .filter_map(|problem| problem.storage.zip().map(Path::to_owned));
        judge.context.hide(roots().chain(archives));

        let names = columns
            .iter()
            .map(|column| (column.name.clone(), column.letter.clone()));
        let names = ProblemNames::new(names);
        let mut folder = Folder::open(submissions, &judge.context.cache, &names)?;
        let log = (settings.log.clone()).or_else(|| usual_log(&folder));
        folder.ignore(roots().chain(log.clone()).chain(out.map(Path::to_owned)));
        folder.ignore(own_files(judge));
        let mut found = find::by_name(
            &folder,
            &names,
            &judge.context.workspace.config,
            settings.any_name,
        )?;
        if let Some(log) = &log {
            let lines = log::read(log, settings.start.as_deref())?;
            found = logged::by_log(&lines, &folder, &names, &found, settings.duration)
                .map_err(|error| ContestError::in_file(log, error))?;
        }
        if found.contestants.is_empty() {
            let advice = "there is no contestant here; each needs a folder, as in ada/journey.cpp";
            return Err(ContestError::in_file(submissions, advice));
        }
        Self::hash(judge, settings, folder, (problems, columns), found)
    }

    fn hash(
        judge: &Judge,
        settings: &ContestSettings,
        folder: Folder,
        (problems, columns): (Vec<Problem>, Vec<ContestProblem>),
        mut found: Findings,
    ) -> Result<Self, ContestError> {
        found.entries.sort_by(|one, other| {
            (one.problem.cmp(&other.problem))
                .then_with(|| names::natural_order(&one.contestant, &other.contestant))
                .then(one.seconds.cmp(&other.seconds))
        });
        let code = parallel::map(&found.entries, judge.context.jobs, |entry| {
            read(judge, &folder, entry)
        });
        let fingerprints = attempted_fingerprints(judge, &problems, &found.entries)?;

        let entries = || found.entries.iter().zip(&code);
        let refused = entries().filter_map(|(entry, code)| {
            Some(Notice::new(&entry.file, &code.as_ref().err()?.message))
        });
        let mut notices: Vec<Notice> = refused.chain(folder.lost.clone()).collect();
        notices.extend(found.notices);
        notices.sort();
        notices.dedup();
        let contest = Contest {
            title: settings.title.clone(),
            rules: settings.rules,
            penalty: settings.penalty,
            problems: columns,
            problem_hashes: (fingerprints.iter())
                .map(|fingerprint| Some(fingerprint.as_ref()?.hashes.content.hex()))
                .collect(),
            submissions: entries().map(submission).collect(),
            contestants: found.contestants.into_iter().collect(),
            notices,
            site: None,
            students: Default::default(),
        };
        Ok(Self {
            contest,
            folder,
            problems,
            fingerprints,
            code,
        })
    }
}

fn usual_log(folder: &Folder) -> Option<PathBuf> {
    let top = folder.entries(Path::new("")).ok()?;
    let is_log = |file: &&PathBuf| file.as_os_str().eq_ignore_ascii_case(USUAL_LOG);
    let log = top.iter().find(is_log)?;
    let is_plain_file = folder.objection(log).is_none() && !folder.is_folder(log);
    is_plain_file.then(|| folder.root.join(log))
}

fn own_files(judge: &Judge) -> impl Iterator<Item = PathBuf> {
    let settings = judge
        .context
        .workspace
        .root
        .iter()
        .map(|root| root.join("judge.toml"));
    settings
        .chain(judge.context.catalog().folder())
        .chain([judge.context.cache.root().to_owned()])
}

fn read(judge: &Judge, folder: &Folder, entry: &Entry) -> Result<Code, Refusal> {
    if let Some(objection) = &entry.objection {
        return Err(Refusal {
            verdict: Verdict::CompileError,
            message: objection.clone(),
        });
    }
    let source = Source::path(folder.root.join(&entry.file));
    let fingerprint = judge
        .context
        .source_fingerprint(&source)
        .map_err(|error| Refusal {
            verdict: match error.is_about_content() {
                true => Verdict::CompileError,
                false => Verdict::JudgeError,
            },
            message: folder.relative(error),
        })?;
    Ok(Code {
        source,
        fingerprint,
    })
}

fn attempted_fingerprints(
    judge: &Judge,
    problems: &[Problem],
    entries: &[Entry],
) -> Result<Vec<Option<ProblemFingerprint>>, ContestError> {
    let numbered: Vec<_> = problems.iter().enumerate().collect();
    let fingerprints = parallel::map(&numbered, judge.context.jobs, |&(index, problem)| {
        let is_attempted = entries.iter().any(|entry| entry.problem == index);
        is_attempted
            .then(|| {
                problem.require_all_tests()?;
                ProblemFingerprint::of(&judge.context, problem)
            })
            .transpose()
    });
    Ok(fingerprints.into_iter().collect::<Result<_, _>>()?)
}

fn submission((entry, code): (&Entry, &Result<Code, Refusal>)) -> Submission {
    Submission {
        contestant: entry.contestant.clone(),
        problem: entry.problem,
        file: shown(&entry.file),
        seconds: entry.seconds,
        hash: code
            .as_ref()
            .ok()
            .map(|code| code.fingerprint.content.hex()),
    }
}
