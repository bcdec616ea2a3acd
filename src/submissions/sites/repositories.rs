//! Recognises a directory of cloned repositories, each called `ASSIGNMENT-LOGIN`.

use super::item::{Content, Item};
use crate::submissions::attempt::Submitted;
use crate::submissions::folder::{Child, Folder};
use crate::submissions::search::Search;

/// What shows a directory to be a clone, even where its history was left out.
pub(crate) const REPOSITORY_MARKERS: &[&str] = &[".git", ".github"];

/// One item for each repository, if that is what the directories are. `class` names the directory that holds them.
pub(super) fn items(
    folder: &Folder,
    class: &str,
    children: &[Child],
    search: &Search,
) -> Option<Vec<Item>> {
    let folders: Vec<&Child> = children.iter().filter(|child| child.is_folder).collect();
    let is_most = |count: usize| count * 2 > folders.len();
    let is_clone = |child: &&&Child| {
        REPOSITORY_MARKERS
            .iter()
            .any(|marker| folder.has(&child.path.join(marker)))
    };
    let are_clones = is_most(folders.iter().filter(is_clone).count());
    // If most names share a prefix, the middle one has it.
    let middle = &folders.get(folders.len() / 2)?.name;
    let prefixes = || middle.match_indices('-').map(|(end, _)| &middle[..end]);
    let count_with = |prefix: &str| {
        folders
            .iter()
            .filter(|child| login(&child.name, prefix).is_some())
            .count()
    };
    let is_assignment = |prefix: &&str| {
        class.strip_suffix("-submissions") == Some(prefix)
            || search
                .problems
                .called(prefix)
                .is_some_and(|named| !named.by_letter)
    };
    let named = prefixes()
        .filter(is_assignment)
        .rfind(|prefix| is_most(count_with(prefix)));
    let shared =
        || prefixes().rfind(|prefix| folders.len() > 1 && count_with(prefix) == folders.len());
    let assignment = match named {
        None if !are_clones => return None,
        named => named.or_else(shared),
    };
    let item = |child: &&Child| {
        let login = assignment
            .and_then(|prefix| login(&child.name, prefix))
            .unwrap_or(&child.name);
        Item {
            stored: child.path.clone(),
            student: login.to_owned(),
            id: Some(login.to_owned()),
            attempt: child.name.clone(),
            submitted: Submitted::Unknown,
            content: Content::Folder,
        }
    };
    Some(folders.iter().map(item).collect())
}

/// The `1` in `team-1` is no login.
fn login<'a>(repository: &'a str, assignment: &str) -> Option<&'a str> {
    let login = repository.strip_prefix(assignment)?.strip_prefix('-')?;
    login.contains(char::is_alphabetic).then_some(login)
}
