//! Finds problems, recognises their formats, and loads each into the one problem model.

mod catalog;
mod catalog_entry;
mod checker_kind;
mod checker_settings;
mod cms;
mod companion;
mod contest_file;
mod contest_folder;
mod contest_members;
mod dmoj;
mod folders;
mod headers;
mod include_folder;
mod kattis;
mod library_checker;
mod load;
mod markers;
mod native;
mod olympiad;
mod plain;
mod polygon;
mod problem_set;
pub(crate) mod shipped;
mod statement;
mod table;
mod tps;
mod unused_files;
mod yaml;

pub(crate) use catalog::Catalog;
pub(crate) use checker_kind::CheckerKind;
pub(crate) use checker_settings::CheckerSettings;
pub(crate) use headers::with_headers;
#[cfg(any(test, fuzzing))]
pub(crate) use load::load;
pub(crate) use polygon::name_in_download;
pub(crate) use problem_set::{Loaded, ProblemSet};
pub(crate) use table::has_settings;
pub(crate) use unused_files::{ProgramRole, mark_as_supplied};
