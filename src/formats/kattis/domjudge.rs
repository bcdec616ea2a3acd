//! What DOMjudge adds to a package: `domjudge-problem.ini`, `.timelimit`, `submissions.json`
//! and verdicts in comments.

use std::collections::BTreeMap;
use std::time::Duration;

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::package::{Package, settings_file};
use crate::archive::TIME_LIMIT_FILE;
use crate::config::{SettingsError, SettingsFile};
use crate::formats::yaml::{self, Node};
use crate::problem::ProblemError;
use crate::root::Root;
use crate::units::{parse_seconds, show_seconds};
use crate::verdict::Verdict;

pub(super) const FILE_NAME: &str = "domjudge-problem.ini";

const SUBMISSIONS_FILE: &str = "submissions.json";
const EXPECTED_RESULTS: &str = "@EXPECTED_RESULTS@:";

pub(super) struct Ini {
    file: SettingsFile,
    values: BTreeMap<String, String>,
}

impl Ini {
    pub fn read(root: &Root) -> Result<Self, ProblemError> {
        let file = settings_file(root, FILE_NAME)?;
        let mut values = BTreeMap::new();
        let lines = file.text().lines().map(str::trim);
        for line in lines.filter(|line| !line.is_empty() && !line.starts_with([';', '#', '['])) {
            let Some((key, value)) = line.split_once('=') else {
                return Err(file.error_at_text(line, "expected `key = value`").into());
            };
            values.insert(key.trim().to_owned(), unquoted(value.trim()).to_owned());
        }
        Ok(Self { file, values })
    }

    pub fn get(&self, key: &str) -> Option<String> {
        self.values
            .get(key)
            .filter(|value| !value.is_empty())
            .cloned()
    }

    /// Refuses a program that exists only on a DOMjudge server, unless the package has its own.
    pub fn check_programs(&self, has_validator: bool) -> Result<(), SettingsError> {
        for (key, usual) in [("special_run", "run"), ("special_compare", "compare")] {
            if let Some(name) = self.get(key).filter(|name| name != usual && !has_validator) {
                let message = format!(
                    "`{key}` is not supported, as {name:?} is not part of the package; add it as an output validator"
                );
                return Err(self.file.error_at_key(key, message));
            }
        }
        Ok(())
    }

    /// The one time limit that this file, `.timelimit` and `problem.yaml` agree on.
    pub fn time_limit(
        &self,
        root: &Root,
        in_metadata: Option<Duration>,
    ) -> Result<Option<Duration>, ProblemError> {
        let hidden = settings_file(root, TIME_LIMIT_FILE)?;
        let in_hidden = Some(hidden.text().trim().to_owned()).filter(|text| !text.is_empty());
        let mut agreed = in_metadata.map(|limit| (super::metadata::FILE_NAME, limit));
        for (name, file, text) in [
            (TIME_LIMIT_FILE, &hidden, in_hidden),
            (FILE_NAME, &self.file, self.get("timelimit")),
        ] {
            let Some(text) = text else { continue };
            let limit =
                parse_seconds(&text).map_err(|message| file.error_at_text(&text, message))?;
            if let Some((other, earlier)) = agreed.filter(|&(_, earlier)| earlier != limit) {
                let message = format!(
                    "{other} gives another time limit, {}; remove one",
                    show_seconds(earlier)
                );
                return Err(file.error_at_text(&text, message).into());
            }
            agreed = Some((name, limit));
        }
        Ok(agreed.map(|(_, limit)| limit))
    }
}

/// The entry points in `submissions.json`, by a submission's path within `submissions/`.
pub(super) fn entry_points(package: &Package) -> BTreeMap<String, String> {
    #[derive(Deserialize)]
    struct Details {
        entry_point: Option<String>,
    }
    // JSON is YAML. DOMjudge writes an empty map as `[]`.
    type Document = Option<Node<IgnoredAny, BTreeMap<String, Details>>>;
    let file = settings_file(&package.root, SUBMISSIONS_FILE).ok();
    let all = match file.and_then(|file| yaml::parse::<Document>(&file).ok()) {
        Some(Some(Node::Map(all))) => all,
        Some(_) => BTreeMap::new(),
        None => {
            let reason = "cannot be read, so the submissions' entry points in it are not used";
            package.warnings.add(SUBMISSIONS_FILE, reason);
            BTreeMap::new()
        }
    };
    let entry_point = |(path, details): (String, Details)| {
        let name = path.trim_start_matches("./").trim_matches('/');
        let name = name.strip_prefix("submissions/").unwrap_or(name);
        let entry_point = details.entry_point.filter(|entry| !entry.is_empty())?;
        Some((name.to_owned(), entry_point))
    };
    all.into_iter().filter_map(entry_point).collect()
}

/// A value without its quotes or the comment after it.
fn unquoted(value: &str) -> &str {
    let quoted = |quote| Some(value.strip_prefix(quote)?.rsplit_once(quote)?.0);
    let bare = || value.split(';').next().unwrap_or_default().trim_end();
    quoted('"').or_else(|| quoted('\'')).unwrap_or_else(bare)
}

/// The verdicts that a comment in `code` allows, if it has such a comment.
pub(super) fn expected_results(code: &str) -> Option<Vec<Verdict>> {
    use Verdict::*;
    let listed = code.split_once(EXPECTED_RESULTS)?.1.lines().next()?;
    let verdicts = |word: &str| match word.to_uppercase().replace('_', "-").as_str() {
        "CORRECT" | "ACCEPTED" => &[Accepted][..],
        "WRONG-ANSWER" | "NO-OUTPUT" => &[WrongAnswer],
        "TIMELIMIT" | "TIME-LIMIT-EXCEEDED" => &[TimeLimit],
        "RUN-ERROR" | "RUN-TIME-ERROR" => &[RuntimeError, MemoryLimit],
        "MEMORY-LIMIT" => &[MemoryLimit],
        "OUTPUT-LIMIT" => &[OutputLimit],
        "COMPILER-ERROR" => &[CompileError],
        _ => &[],
    };
    let all: Vec<Verdict> = listed
        .split([',', ' '])
        .flat_map(verdicts)
        .copied()
        .collect();
    Some(all).filter(|all| !all.is_empty())
}
