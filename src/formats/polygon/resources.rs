//! Resources that are added to solutions: graders, their headers and their data.

use super::paths::file_in;
use super::xml::{Element, XmlError};
use crate::problem::{BuildRules, GraderFit, Resource};
use crate::root::Root;

pub(super) fn rules_for_solutions(root: &Root, document: Element) -> Result<BuildRules, XmlError> {
    let mut resources = Vec::new();
    for file in document.all("files/resources/file") {
        let names = |path| {
            let names = file.all(path).into_iter().filter_map(|it| it.get("name"));
            Vec::from_iter(names.map(str::to_lowercase))
        };
        if !names("assets/asset").iter().any(|name| name == "solution") {
            continue;
        }
        let stages = names("stages/stage");
        if let Some(stage) = stages
            .iter()
            .find(|stage| !["compile", "run"].contains(&stage.as_str()))
        {
            return Err(file.unsupported(format!("a resource for the stage {stage:?}")));
        }
        let types = file
            .get("for-types")
            .or(file.get("for-type"))
            .filter(|it| !it.trim().is_empty());
        let types = types
            .unwrap_or("*")
            .split([';', ':', ',', ' '])
            .filter(|it| !it.is_empty());
        resources.push(Resource {
            path: file_in(root, file.required("path")?).map_err(|message| file.error(message))?,
            source_types: types.map(str::to_owned).collect(),
            is_compiled: stages != ["run"],
        });
    }
    Ok(BuildRules {
        root: root.to_owned(),
        resources,
        grader_fit: GraderFit::Renamed,
        ..BuildRules::default()
    })
}
