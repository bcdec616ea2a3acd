//! Polygon packages: `problem.xml`, and the files that it names.

mod contest;
mod groups;
mod load;
mod paths;
mod programs;
mod resources;
mod solutions;
mod testsets;
mod xml;

pub(super) use self::contest::{contest_problems, contest_title};
pub(crate) use self::load::name_in_download;
pub(super) use self::load::{detect, load};
