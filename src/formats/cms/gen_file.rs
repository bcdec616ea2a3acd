//! Reads `gen/GEN`: a line of the generator's arguments for each test, and directives in comments.

use super::plan::{Origin, Plan};
use crate::config::SettingsFile;
use crate::formats::olympiad::lines;
use crate::formats::yaml::words;
use crate::problem::ProblemError;

/// A space may follow the `#` of a directive, as CMS has it.
pub(super) fn parse(file: &SettingsFile) -> Result<Plan<'_>, ProblemError> {
    let mut plan = Plan::default();
    for line in lines(file) {
        let mut parts = line.text.split('#').map(str::trim);
        let (arguments, comment) = (parts.next().unwrap_or_default(), parts.next());
        let directive = comment.and_then(|comment| comment.split_once(':'));
        match directive.map(|(name, rest)| (name, rest.trim())) {
            Some(("ST" | "COPY", _)) if !arguments.is_empty() => {
                return Err(line.error("a test and a directive cannot share a line; split it"));
            }
            _ if !arguments.is_empty() => {
                plan.add_test(line, Origin::Generator(0, words(arguments)))?;
            }
            Some(("ST", points)) => plan.add_subtask(line, points)?,
            Some(("STNAME", name)) => plan.name_subtask(line, name)?,
            Some(("STDEP", names)) => plan.add_dependencies(line, names)?,
            Some(("COPY", path)) => plan.add_test(line, Origin::Copy(path.to_owned()))?,
            _ => {}
        }
    }
    Ok(plan)
}
