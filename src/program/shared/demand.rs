//! What one judge knows of each product: how many builds want it, and whether it is being made.

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use crate::cache::Key;
use crate::parallel::lock;

#[derive(Debug)]
pub(crate) struct Demand {
    jobs: usize,
    products: Mutex<HashMap<String, Arc<Wanted>>>,
}

#[derive(Debug, Default)]
pub(super) struct Wanted {
    /// The keys of the builds that could use it: past, running and announced.
    builds: Mutex<HashSet<String>>,
    /// Held while the product is looked up.
    pub state: Mutex<State>,
    /// Held by the thread that makes it.
    pub making: Mutex<()>,
}

#[derive(Debug, Default)]
pub(super) struct State {
    /// Whether an earlier command built without it, once that has been looked up.
    pub was_missed_before: Option<bool>,
    /// It could not be made or stored.
    pub has_failed: bool,
    /// Its files' times and sizes when their checksum was verified.
    pub verified: Option<(PathBuf, String)>,
}

impl Demand {
    pub fn new(jobs: usize) -> Self {
        Self {
            jobs,
            products: Mutex::default(),
        }
    }

    pub fn clear(&self) {
        lock(&self.products).clear();
    }

    /// Counts `build` among those that want `product`.
    pub(super) fn add(&self, product: &Key, build: &Key) -> Arc<Wanted> {
        let wanted = Arc::clone(lock(&self.products).entry(product.hex()).or_default());
        lock(&wanted.builds).insert(build.hex());
        wanted
    }

    /// While one job makes a product, the others build without it, so more jobs need more builds.
    pub(super) fn is_enough(&self, wanted: &Wanted, pays_after: usize) -> bool {
        lock(&wanted.builds).len() >= pays_after.saturating_mul(self.jobs)
    }
}
