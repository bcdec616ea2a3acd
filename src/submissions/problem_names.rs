//! Tells which problem a file, a folder or a row of the log is named after.

use std::path::Path;

use crate::{formats, names};

/// The names of a contest's problems, in the order of its columns. Never empty.
#[derive(Debug, Clone)]
pub(crate) struct ProblemNames(Vec<Names>);

#[derive(Debug, Clone)]
struct Names {
    name: String,
    letter: Option<String>,
}

impl ProblemNames {
    /// From each problem's name and letter.
    pub fn new(problems: impl IntoIterator<Item = (String, Option<String>)>) -> Self {
        let problems = problems.into_iter();
        Self(
            problems
                .map(|(name, letter)| Names { name, letter })
                .collect(),
        )
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// The index of the problem that `name` stands for: its name or letter, in any case.
    ///
    /// `WorkReduction` and `work_reduction` do for `work-reduction`, which no class can be called.
    pub fn called(&self, name: &str) -> Option<usize> {
        let only = |fold: fn(&str) -> String| {
            let wanted = fold(name);
            let mut found = (0..self.0.len()).filter(|&index| {
                let Names { name, letter } = &self.0[index];
                let names = [
                    Some(name.as_str()),
                    letter.as_deref(),
                    formats::name_in_download(name),
                ];
                names.into_iter().flatten().any(|name| fold(name) == wanted)
            });
            found.next().filter(|_| found.next().is_none())
        };
        only(names::folded)
            .or_else(|| only(|name| names::folded(name).replace(['-', '_', ' '], "")))
    }

    /// The same for a file or folder, whose extension is ignored.
    pub fn of_file(&self, path: &Path) -> Option<usize> {
        let names = [
            path.file_name(),
            path.file_stem().filter(|_| !path.is_dir()),
        ];
        let mut names = names.into_iter().flatten();
        names.find_map(|name| self.called(&name.to_string_lossy()))
    }

    /// What to say after "no problem is called `name`".
    pub fn hint(&self, name: &str) -> String {
        let advice = format!(
            "use a problem's name or letter, such as {:?}",
            self.0[0].name
        );
        names::guess_or(
            name,
            self.0.iter().map(|problem| problem.name.as_str()),
            advice,
        )
    }
}
