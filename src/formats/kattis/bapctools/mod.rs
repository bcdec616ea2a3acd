//! BAPCtools' `generators/generators.yaml`, which declares the tests that `bt generate` writes to `data/`.

mod command;
mod declared;
mod document;
mod names;
mod programs;
mod stored;

pub(super) use self::declared::{Declared, DeclaredTest};
pub(super) use self::document::FILE_NAME;
pub(super) use self::programs::settle_solvers;
pub(super) use self::stored::{Found, complete};
