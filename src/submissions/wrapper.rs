//! Tells a directory around the class from the directory of a class's only student.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use regex::Regex;

use super::folder::{Child, Folder};
use super::prune::MAX_WRAPPERS;
use super::search::{Search, file_name, is_named_like_archive};
use super::sites::{self, REPOSITORY_MARKERS};
use crate::files::FileError;

/// A log by this name, at the top of the submissions, needs no setting.
const USUAL_LOG: &str = "log.csv";

/// A class may hold a stray source, or a student called `app`, if it has this many students for each.
const FOLDERS_PER_STRAY: usize = 5;

/// What a directory of a project is called, and a student is not.
static PROJECT_FOLDER: LazyLock<Regex> = LazyLock::new(|| {
    let parts = r"src|sources?|lib|include|app|code|main|tests?|build|out|target|docs?|data|v?env";
    let work = r"(?:lab|hw|homework|assignment|project|week|day|round|part|task|exercise|ex|problem)[-_ ]?\d*";
    Regex::new(&format!(
        r"(?i-u)^(?:{parts}|{work}|\d{{4}}(?:-\d\d){{5}})$"
    ))
    .expect("the pattern is valid")
});
/// What a directory of a whole class is called.
static CLASS_FOLDER: LazyLock<Regex> = LazyLock::new(|| {
    let pattern = r"(?i-u)\b(?:submissions|students|class|contestants|teams|section|downloads?)\b|_submissions|_export$";
    Regex::new(pattern).expect("the pattern is valid")
});

/// The path from `folder` down to where the contestants are. It is empty if they are at the top.
pub(super) fn find(folder: &Folder, is_zip: bool, search: &Search) -> Result<PathBuf, FileError> {
    let mut levels = vec![(PathBuf::new(), folder.top()?)];
    while levels.len() <= MAX_WRAPPERS {
        let (path, children) = &levels[levels.len() - 1];
        if sites::is_download(&folder.inside(path), children) {
            return Ok(path.clone());
        }
        let mut folders = children.iter().filter(|child| child.is_folder);
        let (Some(only), None) = (folders.next(), folders.next()) else {
            break;
        };
        let Ok(children) = folder.children(&only.path) else {
            break;
        };
        levels.push((only.path.clone(), children));
    }
    let mut depth = 0;
    while let [(_, outer), (path, inner), ..] = &levels[depth..] {
        let level = Level {
            folder,
            search,
            path,
            children: inner,
        };
        // A log's paths start from the directory that the user named.
        let is_fixed = usual_log(outer).is_some() || (search.settings.log.is_some() && !is_zip);
        let has_others = outer.iter().any(|child| {
            is_named_like_archive(&child.path) && archive_is_another_student(child, path)
        });
        if is_fixed || has_others || !level.is_class(is_zip) {
            break;
        }
        depth += 1;
    }
    Ok(levels.swap_remove(depth).0)
}

pub(super) fn usual_log(children: &[Child]) -> Option<&Child> {
    children
        .iter()
        .find(|child| !child.is_folder && child.name.eq_ignore_ascii_case(USUAL_LOG))
}

/// `class.zip` beside `class/` is only what that was unpacked from.
fn archive_is_another_student(archive: &Child, folder: &Path) -> bool {
    crate::archive::stem(&archive.name).is_some_and(|stem| !folder.ends_with(stem))
}

/// The only directory of its level, which holds either a class or one student's work.
struct Level<'a> {
    folder: &'a Folder,
    search: &'a Search<'a>,
    path: &'a Path,
    children: &'a [Child],
}

impl Level<'_> {
    fn is_class(&self, is_zip: bool) -> bool {
        let folders = self.children.iter().filter(|child| child.is_folder);
        let (projects, students): (Vec<&Child>, Vec<&Child>) =
            folders.partition(|child| self.is_project_folder(child));
        let files = || self.children.iter().filter(|child| !child.is_folder);
        let archives = files()
            .filter(|child| is_named_like_archive(&child.path))
            .count();
        let name = file_name(self.path);
        let is_named_like_class = CLASS_FOLDER.is_match(&name)
            || self
                .search
                .problems
                .called(&name)
                .is_some_and(|named| !named.by_letter);
        if usual_log(self.children).is_some()
            || (is_named_like_class && students.len() + archives > 0)
        {
            return true;
        }
        let own_work = projects.len()
            + files()
                .filter(|child| self.search.is_source(&child.path))
                .count();
        let with_named_file = students
            .iter()
            .filter(|student| self.holds_named_file(&student.path))
            .count();
        let is_clone = REPOSITORY_MARKERS
            .iter()
            .any(|marker| self.folder.has(&self.path.join(marker)));
        match (&students[..], &projects[..]) {
            ([only], []) | ([], [only])
                if own_work == projects.len() && self.is_surely_class(&only.path) =>
            {
                true
            }
            ([], _) => own_work == 0 && archives > 2 && !self.holds_named_file(self.path),
            // A log's files need not be named after problems.
            ([_], _) => {
                own_work == 0
                    && !is_clone
                    && is_zip
                    && (with_named_file == 1 || self.search.settings.log.is_some())
            }
            _ if with_named_file > own_work => true,
            _ if self.holds_named_file(self.path) => false,
            _ => students.len() > FOLDERS_PER_STRAY * (own_work + usize::from(is_clone)),
        }
    }

    fn is_project_folder(&self, child: &Child) -> bool {
        PROJECT_FOLDER.is_match(&child.name) || self.search.problems.called(&child.name).is_some()
    }

    fn holds_named_file(&self, folder: &Path) -> bool {
        let is_named = |child: &Child| {
            let is_code =
                child.path.extension().is_none() || self.search.may_hold_source(&child.path);
            is_code
                && self
                    .search
                    .problems
                    .of_entry(&child.name, child.is_folder)
                    .is_some()
        };
        self.folder
            .children(folder)
            .unwrap_or_default()
            .iter()
            .any(is_named)
    }

    /// Whether `folder`, the only directory in this one, holds the class. This needs stronger
    /// evidence than usual.
    fn is_surely_class(&self, folder: &Path) -> bool {
        let children = self.folder.children(folder).unwrap_or_default();
        let students = || {
            children
                .iter()
                .filter(|child| child.is_folder && !self.is_project_folder(child))
        };
        let has_source = children
            .iter()
            .any(|child| self.search.is_source(&child.path));
        let is_named_like_class =
            CLASS_FOLDER.is_match(&file_name(folder)) && students().count() > 0;
        !has_source
            && (is_named_like_class
                || students().count() > FOLDERS_PER_STRAY
                || students()
                    .filter(|child| self.holds_named_file(&child.path))
                    .count()
                    > 1)
    }
}
