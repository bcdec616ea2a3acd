//! Waits for a solution to be saved.
//!
//! Editors save in many ways: in place, by renaming a new file over the old, or by moving the old
//! one away first. So events only wake us up, and what counts is that the files look different.

use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::time::{Duration, SystemTime};

use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher};

use crate::files;
use crate::judging::JudgeError;
use crate::problem::{Origin, Source};

/// Some file systems send no events, such as Windows drives under WSL.
const POLL: Duration = Duration::from_millis(500);
/// A save is over when nothing has changed for this long.
const SETTLE: Duration = Duration::from_millis(60);
const MAX_FILES: usize = 10_000;

/// Each file's path, inode, length and time of change.
type Stamps = Vec<(PathBuf, u64, u64, SystemTime)>;

pub(crate) struct Watch {
    /// Files, or one directory.
    pub paths: Vec<PathBuf>,
    /// A directory of the judge's own writing.
    ignored: Option<PathBuf>,
    seen: Option<Stamps>,
    /// Absent where the system has no watches to spare.
    watcher: Option<RecommendedWatcher>,
    wake_ups: Receiver<()>,
    /// Keeps the channel open without a watcher.
    _sender: SyncSender<()>,
}

impl Watch {
    /// Watches a solution's file or directory, or the files that a command names.
    pub fn new(source: &Source, ignored: Option<&Path>) -> Result<Self, JudgeError> {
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
            paths,
            ignored: ignored.and_then(|folder| folder.canonicalize().ok()),
            seen: None,
            watcher: notify::recommended_watcher(on_event).ok(),
            wake_ups,
            _sender: sender,
        };
        watch.seen = watch.stamps();
        Ok(watch)
    }

    /// Returns when the files have changed since it last returned, are all there, and are at rest.
    pub fn wait_for_save(&mut self) {
        self.subscribe();
        loop {
            let stamps = self.stamps();
            if stamps.is_none() || stamps == self.seen {
                let _ = self.wake_ups.recv_timeout(POLL);
                continue;
            }
            std::thread::sleep(SETTLE);
            if stamps == self.stamps() {
                self.seen = stamps;
                return;
            }
        }
    }

    /// A watch on a file would end when it is replaced, so its directory gets it. Polling covers failures.
    fn subscribe(&mut self) {
        let Some(watcher) = &mut self.watcher else {
            return;
        };
        for path in self
            .paths
            .iter()
            .filter_map(|path| path.canonicalize().ok())
        {
            let _ = match path.parent() {
                Some(folder) if !path.is_dir() => {
                    watcher.watch(folder, RecursiveMode::NonRecursive)
                }
                _ => watcher.watch(&path, RecursiveMode::Recursive),
            };
        }
    }

    /// `None` while a file is missing, as it is in the middle of some saves.
    fn stamps(&self) -> Option<Stamps> {
        let mut found = Vec::new();
        for path in &self.paths {
            let real = path.canonicalize().ok()?;
            if real.is_dir() {
                let names = files::list(&real, MAX_FILES).ok()?;
                found.extend(
                    names
                        .iter()
                        .map(|name| real.join(name))
                        .filter(|file| !self.is_ignored(file)),
                );
            } else {
                found.push(real);
            }
        }
        let stamp = |path: PathBuf| {
            let file = path.metadata().ok()?;
            Some((path, file.ino(), file.len(), file.modified().ok()?))
        };
        found.into_iter().map(stamp).collect()
    }

    fn is_ignored(&self, file: &Path) -> bool {
        file.parent() == self.ignored.as_deref()
            && file.file_stem().is_some_and(|stem| stem == "failing")
    }
}
