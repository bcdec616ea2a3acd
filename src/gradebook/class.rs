//! Who handed in work, as far as a sheet needs to know.

use crate::contest::Contest;
use crate::submissions::Site;

pub(crate) struct Class<'a> {
    /// Whose ids the students have.
    pub(super) site: Option<Site>,
    pub(super) students: Vec<Student<'a>>,
    /// What the assignment's column may be called.
    pub(super) titles: Vec<&'a str>,
}

pub(super) struct Student<'a> {
    /// As on the scoreboard.
    pub contestant: &'a str,
    pub id: Option<&'a str>,
}

impl<'a> Class<'a> {
    pub fn of(contest: &'a Contest) -> Self {
        let student = |contestant: &'a String| Student {
            contestant,
            id: (contest.students.get(contestant)).and_then(|student| student.id.as_deref()),
        };
        let mut titles = vec![contest.title.as_str()];
        if let [problem] = &contest.problems[..] {
            titles.push(&problem.name);
            titles.extend(problem.title.as_deref());
        }
        Self {
            site: contest.site,
            students: contest.contestants.iter().map(student).collect(),
            titles,
        }
    }
}

impl Student<'_> {
    /// Without the id that tells namesakes apart on the scoreboard.
    pub fn name(&self) -> &str {
        let suffix = self.id.map(|id| format!(" ({id})"));
        let name = suffix.and_then(|suffix| self.contestant.strip_suffix(&suffix));
        name.unwrap_or(self.contestant)
    }
}
