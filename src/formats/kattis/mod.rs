//! Kattis and ICPC problem packages, in the legacy and 2025-09 formats.

mod bapctools;
mod constants;
mod data;
mod detect;
mod domjudge;
mod expectations;
mod file_names;
mod generators;
mod group_file;
mod legacy_scoring;
mod listing;
mod load;
mod metadata;
mod package;
mod programs;
mod scoring;
mod self_tests;
mod submissions;
mod validators;
mod warnings;

pub(super) use self::detect::detect;
pub(super) use self::load::{letter, load};
