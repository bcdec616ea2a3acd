//! Diffs and special checkers. Each reads a solution's output and returns a [`Decision`].
//!
//! Nothing here starts a process or prints.
//!
//! ```
//! use checkers::{Checker, Diff};
//!
//! let (mut output, mut answer) = (&b"2 \r\n4\n"[..], &b"2\n3\n"[..]);
//! let decision = Checker::Diff(Diff::Lines).check(b"", &mut output, &mut answer)?;
//! assert_eq!(decision.message, r#"line 2: expected "3", found "4""#);
//! # Ok::<(), checkers::CheckError>(())
//! ```

mod board;
mod checker;
mod decision;
mod diff;
mod figure;
mod geometry;
pub mod input;
pub mod knight;
mod lenient;
mod line_diff;
pub mod mat;
pub mod mtsp;
mod number;
mod review;
mod scan;
mod stream;
mod visible;
mod word_reader;

pub use checker::Checker;
/// Another name for [`CheckError`].
pub use decision::CheckError as Fault;
pub use decision::{CheckError, Decision, Excerpt, Mismatch};
pub use diff::{Diff, TokenRules};
pub use figure::{Circle, Figure, MatFigure, RoutesFigure, TourFigure};
pub use input::InputError;
pub use lenient::LenientDiff;
pub use line_diff::{ErrorKind, IgnoredLines, LineCredit, LineDiff, LineRule, UnorderedDiff};
pub use review::Review;
pub use visible::visible;
