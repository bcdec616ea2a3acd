//! Lists the contestants: a course site's students, or else one for each directory.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::PathBuf;

use unicode_normalization::UnicodeNormalization;

use super::attempts::{dated_attempts, sort_latest_first};
use super::item::{Content, Item};
use super::{blackboard, canvas, gradescope, naming, repositories};
use crate::submissions::attempt::{Attempt, Contestant, StudentFile, Upload};
use crate::submissions::error::SubmissionsError;
use crate::submissions::folder::{Child, Folder};
use crate::submissions::notice::Notice;
use crate::submissions::search::Search;
use crate::submissions::student::{Site, Student};
use crate::{archive, names};

/// Files that a site puts beside the submissions.
const SITE_FILES: &[(Site, &str)] = &[
    (Site::Brightspace, "index.html"),
    (Site::Gradescope, gradescope::METADATA),
];

#[derive(Default)]
pub(crate) struct Roster {
    pub site: Option<Site>,
    /// No two have the same name.
    pub contestants: Vec<Contestant>,
    pub notices: Vec<Notice>,
}

/// Whether `children`, which lie directly in `folder`, are named as a course site names them.
pub(crate) fn is_download(folder: &Folder, children: &[Child]) -> bool {
    gradescope::is_export(folder) || naming::recognise(children).is_some()
}

/// The site, if `contestant` is only an archive at the top that is itself a download.
pub(crate) fn site_of_archive(contestant: &Contestant) -> Option<Site> {
    let attempt = contestant
        .attempts
        .first()
        .filter(|_| contestant.student.folder.is_none())?;
    let child = |file: &StudentFile| {
        let mut parts = file.path.strip_prefix(&attempt.label).ok()?.iter();
        let name = parts.next()?;
        Some(Child {
            path: name.into(),
            name: name.to_string_lossy().into_owned(),
            is_folder: parts.next().is_some(),
        })
    };
    let is_archive = attempt
        .uploads
        .iter()
        .all(|upload| upload.name == attempt.label);
    let mut children: Vec<Child> = attempt
        .files
        .iter()
        .filter(|_| is_archive)
        .filter_map(child)
        .collect();
    children.dedup_by(|one, other| one.name == other.name);
    let (site, items) = naming::recognise(&children)?;
    (items.iter().flatten().count() * 2 > items.len()).then_some(site)
}

/// `class` is the name of `folder`, or of the zip that it came from. Without it, no site is looked for.
pub(crate) fn roster(
    folder: &Folder,
    class: Option<&str>,
    search: &Search,
) -> Result<Roster, SubmissionsError> {
    let children = folder.top()?;
    let download = class
        .map(|class| recognise(folder, class, &children, search))
        .transpose()?;
    let (site, items) = download.flatten().unzip();
    let items = items.unwrap_or_default();
    let claimed: HashSet<PathBuf> = items.iter().map(|item| item.stored.clone()).collect();
    let mut roster = Roster {
        site,
        ..Roster::default()
    };
    let mut students: BTreeMap<(String, Option<String>), Vec<Item>> = BTreeMap::new();
    for item in items {
        students
            .entry((clean_name(&item), item.id.clone()))
            .or_default()
            .push(item);
    }
    for ((name, id), items) in students {
        roster.add_student(name, id, items, folder, search);
    }
    let is_site_file =
        |child: &Child| site.is_some_and(|site| SITE_FILES.contains(&(site, &child.name)));
    let others: Vec<&Child> = children
        .iter()
        .filter(|child| !claimed.contains(&child.path) && !is_site_file(child))
        .collect();
    roster.add_others(&others, folder, search);
    roster.make_names_unique();
    Ok(roster)
}

fn recognise(
    folder: &Folder,
    class: &str,
    children: &[Child],
    search: &Search,
) -> Result<Option<(Site, Vec<Item>)>, SubmissionsError> {
    if gradescope::is_export(folder) {
        return Ok(Some((
            Site::Gradescope,
            gradescope::items(folder, children)?,
        )));
    }
    let Some((site, mut items)) = naming::recognise(children) else {
        return Ok(repositories::items(folder, class, children, search)
            .map(|items| (Site::Repositories, items)));
    };
    if site == Site::Blackboard {
        blackboard::apply_receipts(folder, children, &mut items);
    }
    Ok(Some((site, items.into_iter().flatten().collect())))
}

/// With accents composed, which macOS stores apart, and single spaces.
fn clean_name(item: &Item) -> String {
    let words: Vec<&str> = item.student.split_whitespace().collect();
    match words.is_empty() {
        true => item.id.clone().unwrap_or_else(|| item.attempt.clone()),
        false => words.join(" ").nfc().collect(),
    }
}

impl Roster {
    fn add_student(
        &mut self,
        name: String,
        id: Option<String>,
        items: Vec<Item>,
        folder: &Folder,
        search: &Search,
    ) {
        let mut by_attempt: BTreeMap<&str, Vec<&Item>> = BTreeMap::new();
        for item in &items {
            by_attempt.entry(&item.attempt).or_default().push(item);
        }
        let mut attempts: Vec<Attempt> = by_attempt
            .values()
            .map(|items| self.attempt(items, folder, search))
            .collect();
        if sort_latest_first(&mut attempts).is_err() {
            let message = "the times of this student's attempts could not be read, so this one was taken for the latest; remove the others to be sure";
            self.notices.push(Notice::new(&attempts[0].label, message));
        }
        let student = Student {
            id,
            folder: Some(attempts[0].label.to_string_lossy().into_owned()),
            late: false,
        };
        self.contestants.push(Contestant {
            name,
            student,
            attempts,
        });
    }

    fn attempt(&mut self, items: &[&Item], folder: &Folder, search: &Search) -> Attempt {
        let upload = |item: &&Item| {
            let name = match &item.content {
                Content::Folder => PathBuf::new(),
                Content::Named(name) => name.clone(),
                Content::Text => return None,
            };
            Some(Upload {
                stored: item.stored.clone(),
                name,
            })
        };
        let mut uploads: Vec<Upload> = items.iter().filter_map(upload).collect();
        if self.site == Some(Site::Canvas) {
            self.notices
                .extend(canvas::restore_names(&mut uploads, folder, search));
        }
        let mut names = HashSet::new();
        uploads.reverse();
        for repeated in uploads.extract_if(.., |upload| !names.insert(upload.name.clone())) {
            let message = "it was not used, since another file of this attempt has the same name";
            self.notices.push(Notice::new(&repeated.stored, message));
        }
        let home = items.iter().find(|item| item.content == Content::Folder);
        let label = match (home, self.site) {
            (Some(home), _) => home.stored.clone(),
            (None, Some(Site::Moodle)) => format!("{}_file", items[0].attempt).into(),
            (None, _) => items[0].attempt.clone().into(),
        };
        Attempt {
            notices: Vec::new(),
            label,
            submitted: items[0].submitted,
            uploads,
            files: Vec::new(),
        }
    }

    /// What no site has named: each directory is a contestant, and so is each archive in a class.
    fn add_others(&mut self, children: &[&Child], folder: &Folder, search: &Search) {
        let folders = children.iter().filter(|child| child.is_folder);
        let folders: HashSet<&str> = folders.map(|child| child.name.as_str()).collect();
        let takes_archives =
            self.site.is_none() && (search.settings.any_name || folders.is_empty());
        for child in children {
            let stem = archive::stem(&child.name);
            let message = if child.is_folder {
                let mut contestant = Contestant::of_home(child.name.clone(), &child.path, true);
                if search.settings.any_name {
                    contestant.attempts =
                        dated_attempts(folder, &child.path).unwrap_or(contestant.attempts);
                }
                self.contestants.push(contestant);
                let Some(site) = self.site else { continue };
                format!(
                    "it is not named as in {}, so it was judged as a student with no id",
                    site.description()
                )
            } else if folder.root.join(&child.path).is_symlink() {
                "it is a link, and a contestant needs a real directory".to_owned()
            } else if let Some(stem) = stem.filter(|stem| takes_archives && !folders.contains(stem))
            {
                self.contestants
                    .push(Contestant::of_home(stem.to_owned(), &child.path, false));
                continue;
            } else if stem.is_some() {
                "it is an archive in no contestant's directory; move it into one".to_owned()
            } else {
                "it lies in no contestant's directory; move it into one".to_owned()
            };
            self.notices.push(Notice::new(&child.path, message));
        }
    }

    /// Adds the id to a name that several share, and a number if that is not enough.
    fn make_names_unique(&mut self) {
        let mut counts: HashMap<String, usize> = HashMap::new();
        for contestant in &self.contestants {
            *counts.entry(names::folded(&contestant.name)).or_default() += 1;
        }
        let mut taken = HashSet::new();
        for Contestant { name, student, .. } in &mut self.contestants {
            if let Some(id) = student
                .id
                .as_ref()
                .filter(|_| counts[&names::folded(name)] > 1)
            {
                *name = format!("{name} ({id})");
            }
            let base = name.clone();
            let mut numbers = 2..;
            while !taken.insert(name.clone()) {
                *name = format!("{base} ({})", numbers.next().unwrap_or_default());
            }
        }
    }
}
