//! Waits for a solution, a file that it uses or one of its tests to be saved.
//!
//! Editors save in many ways: in place, by renaming a new file over the old, or by moving the old
//! one away first. So events only wake us up, and what counts is that the files look different.

use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::time::{Duration, Instant, SystemTime};

use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher};

use crate::files;
use crate::judging::{Context, JudgeError, ProblemFingerprint};
use crate::problem::{Origin, Problem, Source, Storage};

/// Some file systems send no events, such as Windows drives under WSL.
const POLL: Duration = Duration::from_millis(500);
/// A save is over when nothing has changed for this long.
const SETTLE: Duration = Duration::from_millis(60);
/// Polling rests for at least this many times as long as it takes.
const REST: u32 = 20;
const MAX_FILES: usize = 10_000;
const MAX_PROBLEM_ENTRIES: usize = 200_000;

/// Each file's path, inode, length and time of change.
type Stamps = Vec<(PathBuf, u64, u64, SystemTime)>;

#[derive(Default, PartialEq)]
struct Snapshot {
    solution: Stamps,
    neighbours: Stamps,
    problem: Stamps,
}

pub(crate) struct Watch<'a> {
    context: &'a Context,
    source: Source,
    /// The solution's files, or its directory.
    pub paths: Vec<PathBuf>,
    /// Where the solution's headers and modules are, or would be.
    neighbours: Vec<PathBuf>,
    /// The files and directories that the problem comes from.
    problem_paths: Vec<PathBuf>,
    /// The hash of all that the problem adds to a result, or why it could not be loaded.
    problem_state: Result<String, String>,
    /// A directory of the judge's own writing.
    ignored: Option<PathBuf>,
    seen: Snapshot,
    /// Absent where the system has no watches to spare.
    watcher: Option<RecommendedWatcher>,
    wake_ups: Receiver<()>,
    /// Keeps the channel open without a watcher.
    _sender: SyncSender<()>,
}

impl<'a> Watch<'a> {
    /// Watches a solution's file or directory, or the files that a command names, and `problem`,
    /// which the user calls `named`.
    pub fn new(
        context: &'a Context,
        source: Source,
        (named, problem): (&Path, &Problem),
        ignored: Option<&Path>,
    ) -> Result<Self, JudgeError> {
        let paths: Vec<PathBuf> = match &source.origin {
            Origin::Path(path) => vec![path.clone()],
            Origin::Command(words) => {
                let paths = words.iter().map(PathBuf::from);
                paths.filter(|path| path.is_file()).collect()
            }
        };
        if paths.is_empty() {
            let advice = "the command names no file, so --watch has nothing to watch; give the solution's path";
            return Err(JudgeError::Usage(advice.to_owned()));
        }
        let (sender, wake_ups) = mpsc::sync_channel(1);
        let waker = sender.clone();
        let on_event = move |event: notify::Result<Event>| {
            if !event.is_ok_and(|event| event.kind.is_access()) {
                let _ = waker.try_send(());
            }
        };
        let mut watch = Self {
            context,
            neighbours: context.neighbours(&source, problem),
            source,
            paths,
            problem_paths: paths_of(named, problem),
            problem_state: Ok(String::new()),
            ignored: ignored.and_then(|folder| folder.canonicalize().ok()),
            seen: Snapshot::default(),
            watcher: notify::recommended_watcher(on_event).ok(),
            wake_ups,
            _sender: sender,
        };
        watch.seen = watch.snapshot().unwrap_or_default();
        watch.problem_state = watch.state_of(Ok(problem));
        Ok(watch)
    }

    /// Waits for a save that can change the result, and gives the problem as it then is.
    ///
    /// A problem's directory may hold anything, such as other solutions or this command's own
    /// output. So a change in it counts only if `load` then gives another problem.
    pub fn wait_for_change(
        &mut self,
        load: impl Fn() -> Result<Problem, JudgeError>,
    ) -> Result<Problem, JudgeError> {
        loop {
            let now = self.wait_for_save();
            let before = std::mem::replace(&mut self.seen, now);
            let is_saved =
                before.solution != self.seen.solution || before.neighbours != self.seen.neighbours;
            let problem = load();
            let state = match before.problem == self.seen.problem && problem.is_ok() {
                true if self.problem_state.is_ok() => self.problem_state.clone(),
                _ => self.state_of(problem.as_ref()),
            };
            if std::mem::replace(&mut self.problem_state, state) == self.problem_state && !is_saved
            {
                continue;
            }
            if let Ok(problem) = &problem {
                self.neighbours = self.context.neighbours(&self.source, problem);
                self.seen.neighbours = stamps(self.neighbours.iter().cloned());
            }
            return problem;
        }
    }

    fn state_of(&self, problem: Result<&Problem, &JudgeError>) -> Result<String, String> {
        let fingerprint =
            ProblemFingerprint::of(self.context, problem.map_err(|it| it.to_string())?);
        (fingerprint.map(|it| it.hashes.key().hex())).map_err(|it| it.to_string())
    }

    /// The files when they differ from those last seen, the solution is all there, and they are at rest.
    fn wait_for_save(&mut self) -> Snapshot {
        self.subscribe();
        loop {
            let started = Instant::now();
            let Some(now) = self.snapshot().filter(|now| *now != self.seen) else {
                let _ = (self.wake_ups).recv_timeout(POLL.max(REST * started.elapsed()));
                continue;
            };
            std::thread::sleep(SETTLE);
            if self.snapshot().is_some_and(|later| later == now) {
                return now;
            }
        }
    }

    /// A watch on a file would end when it is replaced, so its directory gets it. Polling covers
    /// failures, and what lies deeper in a problem.
    fn subscribe(&mut self) {
        let Some(watcher) = &mut self.watcher else {
            return;
        };
        let others = self.neighbours.iter().chain(&self.problem_paths);
        let all = (others.map(|path| (path, RecursiveMode::NonRecursive))).chain(
            self.paths
                .iter()
                .map(|path| (path, RecursiveMode::Recursive)),
        );
        for (path, mode) in all.filter_map(|(path, mode)| Some((path.canonicalize().ok()?, mode))) {
            let _ = match path.parent() {
                Some(folder) if !path.is_dir() => {
                    watcher.watch(folder, RecursiveMode::NonRecursive)
                }
                _ => watcher.watch(&path, mode),
            };
        }
    }

    /// `None` while a file of the solution is missing, as it is in the middle of some saves.
    fn snapshot(&self) -> Option<Snapshot> {
        let mut own = Vec::new();
        for path in &self.paths {
            let real = path.canonicalize().ok()?;
            if real.is_dir() {
                let names = files::list(&real, MAX_FILES).ok()?;
                let files = names.iter().map(|name| real.join(name));
                own.extend(files.filter(|file| !self.is_ignored(file)));
            } else {
                own.push(real);
            }
        }
        // Tests may be in hidden files, and behind links.
        let entries = self.problem_paths.iter().flat_map(|path| {
            let walk = walkdir::WalkDir::new(path).follow_links(true);
            let entries = walk.sort_by_file_name().into_iter();
            entries.filter_entry(|entry| entry.file_name() != ".git")
        });
        let files = (entries.take(MAX_PROBLEM_ENTRIES).flatten()).map(|entry| entry.into_path());
        let count = own.len();
        Some(Snapshot {
            solution: Some(stamps(own)).filter(|found| found.len() == count)?,
            neighbours: stamps(self.neighbours.iter().cloned()),
            problem: stamps(files.filter(|file| !self.is_ignored(file))),
        })
    }

    fn is_ignored(&self, file: &Path) -> bool {
        file.parent() == self.ignored.as_deref()
            && file.file_stem().is_some_and(|stem| stem == "failing")
    }
}

/// What `named` is, the problem's own directory, and its checking programs, which flags may name.
fn paths_of(named: &Path, problem: &Problem) -> Vec<PathBuf> {
    let kept = match &problem.storage {
        Storage::Folder => Some(&*problem.root),
        other => other.zip(),
    };
    let programs = problem.checking_programs().filter_map(|it| it.source());
    let programs = programs.filter_map(Source::location);
    let named = Some(named).filter(|path| path.is_file());
    let all = kept.into_iter().chain(named).chain(programs);
    let mut paths: Vec<PathBuf> = Vec::new();
    for path in all.filter_map(|path| path.canonicalize().ok()) {
        if !paths.iter().any(|known| path.starts_with(known)) {
            paths.push(path);
        }
    }
    paths
}

/// Of those `paths` that are files.
fn stamps(paths: impl IntoIterator<Item = PathBuf>) -> Stamps {
    let stamp = |path: PathBuf| {
        let file = path.metadata().ok().filter(|file| file.is_file())?;
        Some((path, file.ino(), file.len(), file.modified().ok()?))
    };
    paths.into_iter().filter_map(stamp).collect()
}
