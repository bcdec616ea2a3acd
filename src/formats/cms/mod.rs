//! Tasks in CMS's Italian format, as task-maker keeps them: `task.yaml`, `gen/`, `sol/` and `check/`.

mod cases_gen;
mod constraint;
mod gen_file;
mod layout;
mod load;
mod plan;
mod scoring;
mod settings;
mod solutions;
mod test_files;

pub(super) use self::load::{detect, load};
