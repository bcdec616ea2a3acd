//! DMOJ problems: `init.yml`, and the archive and programs that it names.

mod cases;
mod checker;
mod data;
mod load;
mod patterns;
mod programs;
mod scalar;
mod scoring;
mod settings;
mod unsupported;

pub(super) use self::load::{detect, load};
