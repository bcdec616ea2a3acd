//! Library Checker problems: `info.toml`, generators in `gen/` and solutions in `sol/`.

mod hashes;
mod includes;
mod info;
mod load;
mod programs;

pub(super) use self::load::{detect, load};
