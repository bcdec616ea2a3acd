//! Patterns such as `small/*`, from settings that may hold anything.

use globset::{Glob, GlobMatcher, GlobSet};

const MAX_LENGTH: usize = 10_000;

/// Refuses the patterns on which `compile_matcher` would panic.
pub(super) fn matcher(glob: Glob) -> Result<GlobMatcher, String> {
    // A set reports what cannot be compiled, but does not try a pattern that is plain text.
    let compiles = || GlobSet::builder().add(glob.clone()).build().is_ok();
    if glob.glob().len() > MAX_LENGTH || !compiles() {
        return Err(format!(
            "this pattern is nested too deeply, or longer than {MAX_LENGTH} bytes; split it"
        ));
    }
    Ok(glob.compile_matcher())
}
