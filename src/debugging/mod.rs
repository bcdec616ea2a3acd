//! A contestant's tools: finding a small failing input, and waiting for a save.

pub(crate) mod explain;
pub(crate) mod stress;
pub(crate) mod watch;
