//! Finds a contest's submissions, judges them and ranks the contestants. It prints nothing.

mod scoreboard;

pub(crate) use scoreboard::*;
