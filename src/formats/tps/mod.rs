//! Tasks of TPS, the IOI's Task Preparation System: `problem.json`, `subtasks.json` and `gen/data`.

mod gen_data;
mod load;
mod programs;
mod scripts;
mod solutions;
mod subtasks;

pub(super) use self::load::{detect, load};
