//! Finds a problem's statement by the usual file names.

use std::path::{Path, PathBuf};

use super::folders::names_in;
use crate::files::inside;
use crate::root::Root;

/// Best first.
const FOLDERS: [&str; 3] = ["statement", "problem_statement", ""];
const STEMS: [&str; 2] = ["statement", "problem"];
/// Best first: a terminal can show only text.
const EXTENSIONS: [&str; 5] = ["md", "tex", "txt", "pdf", "html"];

/// In English if there is one, as in `problem.en.md`. Failing all usual names, the only PDF.
pub(super) fn find(root: &Root) -> Option<PathBuf> {
    let (mut named, mut pdfs) = (Vec::new(), Vec::new());
    for (place, folder) in FOLDERS.into_iter().enumerate() {
        for (name, path) in documents(root, folder) {
            let name = name.to_lowercase();
            if name.ends_with(".pdf") {
                pdfs.push(path.clone());
            }
            named.extend(rank(&name).map(|rank| (rank, place, path)));
        }
    }
    let best = named.into_iter().min().map(|(_, _, path)| path);
    best.or_else(|| pdfs.pop().filter(|_| pdfs.is_empty()))
}

/// Whether it is in another language than English, and its place in [`EXTENSIONS`].
fn rank(name: &str) -> Option<(bool, usize)> {
    let (stem, extension) = name.rsplit_once('.')?;
    let (stem, language) = stem.split_once(['.', '_']).unwrap_or((stem, "en"));
    let is_language = (2..=3).contains(&language.split('-').next()?.len());
    let form = EXTENSIONS.iter().position(|known| *known == extension)?;
    // `problem_in.txt` would be a test.
    let is_statement =
        STEMS.contains(&stem) && is_language && (extension != "txt" || language == "en");
    is_statement.then_some((!language.starts_with("en"), form))
}

/// The files in `folder` that could be statements and do not link out of the problem.
fn documents(root: &Root, folder: &str) -> Vec<(String, PathBuf)> {
    let names = names_in(&root.join(folder)).into_iter();
    let is_document = |name: &String| {
        let name = name.to_lowercase();
        !name.starts_with('.') && (name.ends_with(".pdf") || rank(&name).is_some())
    };
    let file = |name: String| {
        let relative = Path::new(folder).join(&name);
        let path = inside(root, relative.to_str()?).ok()?;
        path.is_file().then_some((name, path))
    };
    names.filter(is_document).filter_map(file).collect()
}
