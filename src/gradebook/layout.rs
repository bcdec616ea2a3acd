//! What the columns of a sheet mean, whichever site it is from.

use super::table::Row;
use crate::names;
use crate::submissions::Site;

/// Headings, as [`squashed`] gives them.
const FULL_NAME: &[&str] = &[
    "fullname",
    "student",
    "studentname",
    "name",
    "contestant",
    "vollständigername",
];
const FIRST_NAME: &[&str] = &["firstname", "givenname"];
const LAST_NAME: &[&str] = &["lastname", "surname", "familyname"];
const KEYS: &[&str] = &[
    "id",
    "orgdefinedid",
    "username",
    "studentid",
    "idnumber",
    "sisuserid",
    "sisloginid",
    "integrationid",
    "login",
    "email",
    "emailaddress",
];

#[derive(Default)]
pub(super) struct Layout {
    /// None for a teacher's own sheet.
    pub site: Option<Site>,
    /// The column of the id that the site also puts in a download's file names.
    pub id: Option<usize>,
    /// Columns that identify a student: numbers, user names and addresses.
    pub keys: Vec<usize>,
    /// The full name, or the first and the last name.
    pub name: Vec<usize>,
    /// Columns that may name the student's group.
    pub groups: Vec<usize>,
    /// The column that says whether the grade can be changed.
    pub changeable: Option<usize>,
    pub grades: Vec<GradeColumn>,
    /// The number of a row below the header that is no student.
    pub maxima_row: Option<usize>,
}

pub(super) struct GradeColumn {
    pub index: usize,
    /// The heading without what the site adds to it.
    pub title: String,
    pub maximum: Maximum,
    pub obstacle: Option<Obstacle>,
}

/// Why points cannot be written in a column.
pub(super) enum Obstacle {
    /// The site works it out from other columns.
    Calculated,
    /// It holds notes.
    Text,
    /// It is an assignment's, but holds letters or percentages.
    ShownAs(String),
}

pub(super) enum Maximum {
    /// Empty if the sheet states none.
    Stated(String),
    /// Each row has it in this column.
    InColumn(usize),
}

impl Layout {
    /// With the names and keys whose headings are known.
    pub fn by_headings(site: Option<Site>, header: &Row) -> Self {
        let in_parts = column(header, FIRST_NAME).zip(column(header, LAST_NAME));
        let keys = KEYS.iter().filter_map(|key| column(header, &[key]));
        Self {
            site,
            keys: keys.collect(),
            name: match in_parts {
                Some((first, last)) => vec![first, last],
                None => Vec::from_iter(column(header, FULL_NAME)),
            },
            ..Self::default()
        }
    }

    /// Whether this column says who the student is.
    pub fn identifies(&self, column: usize) -> bool {
        self.id == Some(column) || self.keys.contains(&column) || self.name.contains(&column)
    }

    /// Whether only one column of a site's sheet can be an assignment's.
    pub fn has_one_assignment(&self) -> bool {
        let obstacles = self.grades.iter().map(|column| &column.obstacle);
        let assignments = obstacles.filter(|it| matches!(it, None | Some(Obstacle::ShownAs(_))));
        self.site.is_some() && assignments.count() == 1
    }
}

impl Obstacle {
    /// The reason, worded to follow "the column".
    pub fn reason(&self) -> String {
        match self {
            Self::Calculated => "is calculated by the site; name an assignment's column".to_owned(),
            Self::Text => "holds text; name an assignment's column".to_owned(),
            Self::ShownAs(display) => format!(
                "is shown as {display:?}; set its primary display to Score and download it again"
            ),
        }
    }
}

impl GradeColumn {
    pub fn new(index: usize, title: &str, maximum: &str) -> Self {
        Self {
            index,
            title: title.trim().to_owned(),
            maximum: Maximum::Stated(maximum.trim().to_owned()),
            obstacle: None,
        }
    }
}

/// The first column that has one of `headings`. An earlier heading wins.
pub(super) fn column(header: &Row, headings: &[&str]) -> Option<usize> {
    let position = |heading: &&str| header.texts().position(|it| squashed(it) == *heading);
    headings.iter().find_map(position)
}

/// Only the letters and digits, in lower case.
pub(super) fn squashed(text: &str) -> String {
    // Read with a wrong separator, a whole file can be one heading.
    const MOST_CHARACTERS: usize = 500;
    let start: String = text.chars().take(MOST_CHARACTERS).collect();
    names::folded(&start).replace(|it: char| !it.is_alphanumeric(), "")
}
