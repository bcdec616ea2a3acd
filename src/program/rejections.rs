//! Remembers, for one command, what did not compile. A program is often asked for several times.
//!
//! The cache cannot keep this: the user's next step may be to install the missing library.

use std::collections::VecDeque;
use std::sync::Mutex;

use super::error::BuildError;
use crate::cache::Key;
use crate::parallel::lock;

const KEPT: usize = 256;

/// The latest builds' keys, each with the compiler's message.
#[derive(Debug, Default)]
pub(crate) struct Rejections(Mutex<VecDeque<(String, String)>>);

impl Rejections {
    pub fn clear(&self) {
        lock(&self.0).clear();
    }

    /// The earlier rejection of the build with this key, or else what `compile` gives.
    pub(super) fn or_compile(
        &self,
        key: &Key,
        compile: impl FnOnce() -> Result<(), BuildError>,
    ) -> Result<(), BuildError> {
        let key = key.hex();
        if let Some((_, message)) = lock(&self.0).iter().find(|(known, _)| *known == key) {
            return Err(BuildError::Rejected(message.clone()));
        }
        let result = compile();
        if let Err(BuildError::Rejected(message)) = &result {
            let mut kept = lock(&self.0);
            kept.push_front((key, message.clone()));
            kept.truncate(KEPT);
        }
        result
    }
}
