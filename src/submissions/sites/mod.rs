//! Recognises a course site's download by its names, and lists its students and their attempts.

mod attempts;
mod blackboard;
mod canvas;
mod gradescope;
mod item;
mod naming;
mod repositories;
mod roster;

pub(super) use repositories::REPOSITORY_MARKERS;
pub(super) use roster::{is_download, roster, site_of_archive};
