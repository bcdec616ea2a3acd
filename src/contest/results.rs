//! Caches results between runs. The key covers the solution, the problem, the settings and the
//! judge's binary, but not the machine's speed or the libraries that a toolchain loads.

use std::fs::{self, File};
use std::path::Path;

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::cache::{self, Cache, Key};
use crate::files::{AtPath, FileError};
use crate::judging::{Judge, ProblemFingerprint, RunOptions};

const KIND: &str = "results";
const FILE_NAME: &str = "result.json";

pub(super) struct Results<'a> {
    cache: &'a Cache,
    /// What every key starts with: the hash of the judge's executable, and the run's options.
    base: Key,
    /// Ignore what is cached, and replace it.
    ignores_cached: bool,
}

impl<'a> Results<'a> {
    pub fn new(
        judge: &'a Judge,
        options: &RunOptions,
        ignores_cached: bool,
    ) -> Result<Self, FileError> {
        // By content, since CI fetches the same binary anew for every job.
        let program = Path::new("/proc/self/exe");
        let build = File::open(program).and_then(cache::hash);
        let without_jobs = RunOptions {
            jobs: None,
            ..options.clone()
        };
        Ok(Self {
            cache: &judge.context.cache,
            base: Key::default()
                .with(build.at("read", program)?)
                .with(format!(
                    "{without_jobs:?} {:?}",
                    judge.context.pool.isolation()
                )),
            ignores_cached,
        })
    }

    /// The key of a result on `problem`. `subject` is a solution's key, or a name for the result.
    pub fn key(&self, problem: &ProblemFingerprint, subject: &str) -> Key {
        let problem = problem.hashes.key().hex();
        self.base.clone().with(problem).with(subject)
    }

    /// None if the entry is missing or damaged.
    pub fn find<T: DeserializeOwned>(&self, key: &Key) -> Option<T> {
        if self.ignores_cached {
            // Remove it now: the new result may be one that is not cached, such as a JE.
            self.cache.forget(KIND, key);
            return None;
        }
        let file = self.cache.find(KIND, key)?.join(FILE_NAME);
        serde_json::from_slice(&fs::read(file).ok()?).ok()
    }

    pub fn forget(&self, key: &Key) {
        self.cache.forget(KIND, key);
    }

    pub fn store(&self, key: &Key, result: &impl Serialize) -> Result<(), FileError> {
        let write = |folder: &Path| {
            let json = serde_json::to_vec(result).at("write", folder)?;
            fs::write(folder.join(FILE_NAME), json).at("write to the cache", self.cache.root())
        };
        self.cache.folder(KIND, key, write).map(drop)
    }
}
