//! The table of how each course site names what is in its download.

use std::sync::LazyLock;

use chrono::NaiveDateTime;
use regex::Regex;

use super::item::{Content, Item};
use crate::config::Timestamp;
use crate::submissions::attempt::Submitted;
use crate::submissions::folder::Child;
use crate::submissions::student::Site;

/// A pattern's groups, of which `attempt` and one of `name` and `id` are needed:
///
/// | Group | Holds |
/// |---|---|
/// | `attempt` | What the names of one attempt's files start with |
/// | `name`, `id` | Who the student is |
/// | `time` | When it was handed in, in one of `time_formats` |
/// | `late` | The site's mark for late work |
/// | `file` | The student's name for the file. Without it, this is the student's directory |
/// | `text` | Something that the site wrote itself |
struct Naming {
    site: Site,
    patterns: &'static [&'static str],
    time_formats: &'static [&'static str],
    /// Work without a `late` mark is known to be on time.
    marks_late: bool,
    /// The download has no directories, so a directory with such a name is no sign of this site.
    is_flat: bool,
}

/// Where two fit equally well, the earlier one is taken.
const NAMINGS: &[Naming] = &[
    Naming {
        site: Site::Moodle,
        patterns: &[
            r"(?<attempt>(?<name>.+?)(?:_(?<id>\d*))?_assignsubmission)_(?:file|(?<text>[a-z0-9]+))(?:_(?<file>.+)?)?",
        ],
        time_formats: &[],
        marks_late: false,
        is_flat: false,
    },
    Naming {
        site: Site::Blackboard,
        // `name` is the assignment's name and the username. The word before the time is translated.
        patterns: &[
            r"(?<attempt>(?<name>.+?_.+?)_[^_0-9]+_(?<time>\d{4}(?:-\d\d){5}))(?:_(?<file>.+)|(?<text>\.txt))",
        ],
        time_formats: &["%Y-%m-%d-%H-%M-%S"],
        marks_late: false,
        is_flat: true,
    },
    Naming {
        site: Site::Brightspace,
        patterns: &[
            r"(?<attempt>(?<id>\d+)-\d+ - (?<name>.+?) ?- (?<time>\d{4}-\d\d-\d\d[^-]*?|[^-]* 20\d\d[ ,][^-]*\d[^-]*?))(?: - (?<file>.+))?",
        ],
        time_formats: &[
            "%B %d %Y %I%M %p",
            "%d %B %Y %I%M %p",
            "%B %d %Y %H%M",
            "%d %B %Y %H%M",
            "%Y-%m-%d %I%M %p",
            "%Y-%m-%d %H%M",
        ],
        marks_late: false,
        is_flat: false,
    },
    Naming {
        site: Site::Canvas,
        patterns: &[
            r"(?<attempt>(?<late>LATE_|late_)?(?<name>anon)_(?<id>[A-Za-z0-9]+))_(?:\d+_(?<file>.+)|(?<text>text|link)\.html)",
            r"(?<attempt>(?<name>.*?)(?<late>_LATE|_late)?_(?<id>\d+))_(?:\d+_(?<file>.+)|(?<text>text|link)\.html)",
        ],
        time_formats: &[],
        marks_late: true,
        is_flat: true,
    },
];

/// One list for each of [`NAMINGS`], in the same order.
static PATTERNS: LazyLock<Vec<Vec<Regex>>> = LazyLock::new(|| {
    // The crate is built without Unicode's tables, which `\d` would need.
    let compile = |pattern: &&str| {
        Regex::new(&format!("(?s)^{pattern}$").replace(r"\d", "[0-9]"))
            .expect("the table's patterns are valid")
    };
    NAMINGS
        .iter()
        .map(|naming| naming.patterns.iter().map(compile).collect())
        .collect()
});

/// The site whose names outnumber the other directories among `children`, and the item for each child.
pub(super) fn recognise(children: &[Child]) -> Option<(Site, Vec<Option<Item>>)> {
    let mut best = None;
    let mut most = 0;
    for (naming, patterns) in NAMINGS.iter().zip(&*PATTERNS) {
        let items: Vec<Option<Item>> = children
            .iter()
            .map(|child| naming.parse(patterns, child))
            .collect();
        let pairs = || children.iter().zip(&items);
        let signs = pairs()
            .filter(|(child, item)| item.is_some() && !(naming.is_flat && child.is_folder))
            .count();
        let other_folders = pairs()
            .filter(|(child, item)| child.is_folder && item.is_none())
            .count();
        // One stray file can look like a flat download's by accident. The directories' names cannot.
        let is_enough = signs > other_folders || (!naming.is_flat && signs == other_folders);
        if is_enough && signs > most {
            (best, most) = (Some((naming.site, items)), signs);
        }
        if most * 2 > children.len() {
            break;
        }
    }
    best
}

impl Naming {
    fn parse(&self, patterns: &[Regex], child: &Child) -> Option<Item> {
        let groups = patterns
            .iter()
            .find_map(|pattern| pattern.captures(&child.name))?;
        let group = |name| {
            groups
                .name(name)
                .map(|found| found.as_str())
                .filter(|text| !text.is_empty())
        };
        let submitted = match group("time").and_then(|text| self.time(text)) {
            Some(local) => Submitted::At(Timestamp { local, zone: None }),
            None if self.marks_late => Submitted::Marked {
                late: group("late").is_some(),
            },
            None => Submitted::Unknown,
        };
        Some(Item {
            stored: child.path.clone(),
            student: match group("name").unwrap_or_default() {
                name if self.site == Site::Brightspace => without_student_number(name).to_owned(),
                name => name.to_owned(),
            },
            id: group("id").map(str::to_owned),
            attempt: group("attempt")?.to_owned(),
            submitted,
            content: match group("file") {
                _ if group("text").is_some() => Content::Text,
                Some(file) => Content::named(file),
                None if child.is_folder => Content::Folder,
                None => return None,
            },
        })
    }

    fn time(&self, text: &str) -> Option<NaiveDateTime> {
        let words = text
            .to_uppercase()
            .replace([':', '_', '.'], "")
            .replace("SEPT ", "SEP ");
        let words = words.split(|character: char| character.is_whitespace() || character == ',');
        // `905 AM` is five past nine.
        let padded = |word: &str| match word.len() == 3 && word.parse::<u16>().is_ok() {
            true => format!("0{word}"),
            false => word.to_owned(),
        };
        let text = words
            .filter(|word| !word.is_empty())
            .map(padded)
            .collect::<Vec<_>>()
            .join(" ");
        self.time_formats
            .iter()
            .find_map(|format| NaiveDateTime::parse_from_str(&text, format).ok())
    }
}

/// Some Brightspace sites put a student number before or after the name.
fn without_student_number(name: &str) -> &str {
    let is_number = |field: &str| {
        !field.contains(' ') && field.contains(|character: char| character.is_ascii_digit())
    };
    match (name.split_once(" - "), name.rsplit_once(" - ")) {
        (Some((first, rest)), _) if is_number(first) => rest,
        (_, Some((rest, last))) if is_number(last) => rest,
        _ => name,
    }
}
