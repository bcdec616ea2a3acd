//! Diffs and special checkers: bytes in, decision out.
//!
//! Nothing here starts a process or prints.

pub mod input;
