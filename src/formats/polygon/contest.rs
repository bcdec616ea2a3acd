//! The `contest.xml` of a contest's package.

use super::xml::{self, Element};

/// Each problem's short name and letter. Any other XML lists none.
pub(in crate::formats) fn contest_problems(text: &str) -> Vec<(String, Option<String>)> {
    let document = xml::parse(text).ok();
    let problems =
        (document.iter()).flat_map(|document| Element::root(document).all("problems/problem"));
    let entry = |problem: Element| {
        let name = problem.get("url")?.rsplit('/').next()?;
        Some((name.to_owned(), problem.get("index").map(str::to_uppercase)))
    };
    problems.filter_map(entry).collect()
}

/// The contest's name, in English if it has several.
pub(in crate::formats) fn contest_title(text: &str) -> Option<String> {
    let document = xml::parse(text).ok()?;
    let names = Element::root(&document).all("names/name");
    let english = (names.iter()).find(|name| name.get("language") == Some("english"));
    Some(english.or(names.first())?.get("value")?.to_owned())
}
