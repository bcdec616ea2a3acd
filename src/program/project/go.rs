//! Go's compiler is given the files of one directory, and finds other packages through `go.mod`.

use std::path::Path;

use super::index::folder_of;
use super::plan::Plan;
use crate::text;

pub(super) fn prepare(plan: &mut Plan) -> Option<()> {
    let folder = folder_of(plan.main.as_ref()?).to_owned();
    plan.code.retain(|file| folder_of(file) == folder);
    let files = &plan.sources.files;
    let root = (folder.ancestors()).find(|root| files.contains_key(&root.join("go.mod")))?;
    let manifest = text::plain(files[&root.join("go.mod")].to_vec());
    let manifest = String::from_utf8_lossy(&manifest).into_owned();
    let lines = Vec::from_iter(manifest.lines().filter_map(for_any_compiler));
    if manifest.contains("require") {
        plan.advice = Some(
            "The modules that go.mod requires are not available; use only the standard library"
                .to_owned(),
        );
    }
    plan.sources
        .set(root.join("go.mod"), lines.join("\n") + "\n");
    // The compiler runs at the top, from where only a workspace leads to a module below.
    let workspace = Path::new("go.work");
    if root != Path::new("") && plan.sources.has_room_for(workspace) {
        let version = lines.iter().find(|line| line.starts_with("go "));
        let version = version.map_or("go 1.18", String::as_str).max("go 1.18");
        let text = format!("{version}\nuse {:?}\n", Path::new(".").join(root));
        plan.sources.set(workspace, text);
    }
    Some(())
}

/// Go before 1.21 cannot read a `toolchain` line, or a version with three parts.
fn for_any_compiler(line: &str) -> Option<String> {
    match line.split_whitespace().collect::<Vec<_>>()[..] {
        ["toolchain", ..] => None,
        ["go", version, ..] => {
            let parts = Vec::from_iter(version.split(|c: char| !c.is_ascii_digit()).take(2));
            Some(format!("go {}", parts.join(".")))
        }
        _ => Some(line.to_owned()),
    }
}
