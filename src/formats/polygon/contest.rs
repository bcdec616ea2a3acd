//! The `contest.xml` of a contest's package.

/// Each problem's short name and letter. Any other XML lists none.
pub(in crate::formats) fn contest_problems(xml: &str) -> Vec<(String, Option<String>)> {
    let document = roxmltree::Document::parse(xml).ok();
    let roots = document.iter().map(|document| document.root_element());
    let elements = roots
        .filter(|root| root.has_tag_name("contest"))
        .flat_map(|root| root.descendants());
    let entry = |problem: roxmltree::Node| {
        let name = problem.attribute("url")?.rsplit('/').next()?;
        let letter = problem.attribute("index").map(str::to_uppercase);
        Some((name.to_owned(), letter))
    };
    elements
        .filter(|element| element.has_tag_name("problem"))
        .filter_map(entry)
        .collect()
}
