//! Diffs and special checkers: bytes in, decision out.
//!
//! Nothing here starts a process or prints.
//!
//! ```
//! use checkers::{Checker, Diff};
//!
//! let (mut output, mut answer) = (&b"2 \r\n4\n"[..], &b"2\n3\n"[..]);
//! let decision = Checker::Diff(Diff::Lines).check(b"", &mut output, &mut answer)?;
//! assert_eq!(decision.message, r#"line 2: expected "3", found "4""#);
//! # Ok::<(), checkers::Fault>(())
//! ```

mod checker;
mod decision;
mod diff;
mod figure;
pub mod input;
pub mod knight;
pub mod mat;
pub mod mtsp;
mod number;
mod review;
mod scan;
mod stream;
mod visible;
mod words;

pub use checker::Checker;
pub use decision::{Decision, Excerpt, Fault, Mismatch};
pub use diff::{Diff, TokenRules};
pub use figure::{Circle, Figure, MatFigure, RoutesFigure, TourFigure};
pub use input::InputError;
pub use review::Review;
pub use visible::visible;
