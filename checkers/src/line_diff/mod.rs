//! Diffs that hold both texts in memory: line by line, or in any order.

mod lines;
mod ordered;
mod rule;
mod unordered;

pub use self::lines::IgnoredLines;
pub use self::ordered::{LineCredit, LineDiff};
pub use self::rule::{ErrorKind, LineRule};
pub use self::unordered::UnorderedDiff;
