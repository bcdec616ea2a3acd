//! Parses a problem's input. One parser serves its checker, its solver and its validator: only
//! the [`Layout`] differs.

mod error;
mod free_form;
mod outline;
mod reader;
mod syntax;

pub use error::InputError;
pub use outline::{Counted, Number, Outline, Word};
pub use reader::{Count, Integer, Place, Reader};
pub use syntax::Layout;
