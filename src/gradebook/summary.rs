//! What was done to a sheet. Its JSON form is a contract: add fields, never rename one.

use serde::Serialize;

use crate::judging::number;
use crate::names::counted;
use crate::submissions::Site;

/// Names are other people's text, which each report must escape.
#[derive(Debug, Default, Serialize)]
pub(crate) struct Summary {
    /// None for a teacher's own sheet.
    pub site: Option<Site>,
    /// The heading of the column that was filled in.
    pub column: String,
    /// The grade for full points, unless the sheet states none or has a scale of words.
    pub maximum: Option<f64>,
    /// What all the problems are worth together.
    #[serde(serialize_with = "number")]
    pub points: f64,
    pub encoding: &'static str,
    pub separator: char,
    pub decimal_mark: char,
    /// How many people in the sheet got a grade.
    pub filled: usize,
    pub only_in_sheet: Vec<String>,
    pub only_in_submissions: Vec<String>,
    /// The students who are in both the sheet and the results, but whose cell was left unchanged.
    pub not_graded: Vec<NotGraded>,
    /// All that the teacher should check, with the three lists above.
    pub warnings: Vec<String>,
}

#[derive(Debug, Serialize)]
pub(crate) struct NotGraded {
    pub contestant: String,
    pub reason: String,
}

impl Summary {
    /// What was written where, and on which scale.
    pub fn headline(&self) -> String {
        let scale = (self.maximum)
            .map(|maximum| format!(", with {} points as {maximum}", self.points))
            .unwrap_or_default();
        let grades = counted(self.filled, "grade");
        let mark = match self.decimal_mark {
            ',' => ", using a decimal comma",
            _ => "",
        };
        format!("{grades} in the column \"{}\"{scale}{mark}", self.column)
    }

    /// Adds a warning that lists `students`, if there are any.
    pub(super) fn warn_of(&mut self, what: &str, students: &[String]) {
        if !students.is_empty() {
            let list = students.join("; ");
            self.warnings.push(format!("{what}: {list}"));
        }
    }
}
