//! Java ties a public class to its file's name, and a grader to a class's name and package.
//! Contestants should have to think of none of these.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::index::{CodeFile, Index, package_of};
use super::lexer;
use super::plan::{Plan, Project};
use crate::config::Syntax;

const LONGEST_NAME: usize = 200;
const TYPE_KEYWORDS: [&str; 4] = ["class", "interface", "enum", "record"];
/// Of the classes that a grader names, only this many are tried as the solution's.
const MAX_WANTED_CLASSES: usize = 24;

/// Renames each file to compile after its public type, and leaves out the other sources.
pub(super) fn name_files_after_classes(plan: &mut Plan, syntax: &Syntax) {
    let is_java = |name: &Path| {
        name.extension()
            .is_some_and(|it| it.eq_ignore_ascii_case("java"))
    };
    (plan.sources.files).retain(|name, _| !is_java(name) || plan.code.contains(name));
    // One file may have to give up the name that another needs.
    for _ in 0..2 {
        for name in plan.code.iter_mut().filter(|name| is_java(name)) {
            let proper = match public_type(&plan.sources.files[name], syntax) {
                Some(class) => name.with_file_name(format!("{class}.java")),
                None => name.with_extension("java"),
            };
            if plan.sources.has_room_for(&proper) {
                let text = plan.sources.files.remove(name).unwrap_or_default();
                plan.sources.files.insert(proper.clone(), text);
                plan.main
                    .iter_mut()
                    .filter(|main| *main == name)
                    .for_each(|main| main.clone_from(&proper));
                *name = proper;
            }
        }
    }
}

/// Puts a copy of Maven's and Gradle's `resources` where the class loader looks.
pub(super) fn add_resources(plan: &mut Plan) {
    let in_sources = |main: &Path| {
        Some(
            main.ancestors()
                .find(|folder| folder.ends_with("src/main"))?
                .join("resources"),
        )
    };
    let Some(folder) = plan.main.as_deref().and_then(in_sources) else {
        return;
    };
    for (path, bytes) in plan.sources.files.clone() {
        if let Some(name) = path
            .strip_prefix(&folder)
            .ok()
            .filter(|name| plan.sources.has_room_for(name))
        {
            plan.sources.files.insert(name.to_owned(), bytes);
        }
    }
}

/// Uses the problem's jars, and those in a `lib` directory. Any other may be an old build of the program.
pub(super) fn add_jars(plan: &mut Plan, project: &Project) {
    let is_library = |path: &&PathBuf| {
        let is_in_lib = path.iter().any(|part| part == "lib" || part == "libs");
        path.extension() == Some("jar".as_ref())
            && (is_in_lib || project.all_included.contains(*path))
    };
    plan.jars = plan
        .sources
        .files
        .keys()
        .filter(is_library)
        .cloned()
        .collect();
    plan.jars
        .sort_by_key(|jar| !project.all_included.contains(jar));
}

/// The top-level classes of `file`, with their package.
pub(super) fn classes_of(file: &CodeFile) -> Vec<String> {
    let qualified = |name: &String| match file.package.as_str() {
        "" => name.clone(),
        package => format!("{package}.{name}"),
    };
    file.defines.iter().map(qualified).collect()
}

fn public_type(code: &[u8], syntax: &Syntax) -> Option<String> {
    let outline = lexer::outline(&lexer::blank(code, syntax).without_strings);
    let mut words = lexer::words(&outline);
    words.find(|&word| word == "public")?;
    words.find(|word| TYPE_KEYWORDS.contains(word))?;
    let name = words.next().filter(|name| name.len() <= LONGEST_NAME);
    name.map(str::to_owned)
}

/// The project as its grader can use it, and then with its class renamed to each that the grader
/// may be missing. Only the compiler can tell such a class from one of Java's own.
pub(super) fn fit_to_grader<'c>(mut project: Project<'c>, index: &Index) -> Vec<Project<'c>> {
    let Some(grader) = project.grader.as_ref().map(|path| &index.files[path]) else {
        return vec![project];
    };
    move_to_package(&mut project, index, grader);
    let meant = meant_class(&project, index, grader);
    let mut renamed = Vec::new();
    for wanted in wanted_classes(index, grader) {
        let Some((file, class)) = &meant else { break };
        let mut variant = project.clone();
        rename_class(&mut variant, class, wanted);
        variant.own_start = Some(file.clone());
        variant.retry_signs = ["class", "variable"]
            .map(|kind| format!("symbol:   {kind} {wanted}\n"))
            .into();
        (variant.summary.notes).push(format!(
            "the class {class} is used as {wanted}, which the problem's files call"
        ));
        renamed.push(variant);
    }
    let mut all: Vec<Project> = [project].into_iter().chain(renamed).collect();
    for project in &mut all {
        for class in &grader.defines {
            if (project.own.iter()).any(|path| index.files[path].defines.contains(class)) {
                rename_class(project, class, &format!("Submitted{class}"));
            }
        }
    }
    all
}

/// Moves the solution's classes into the grader's package, unless the grader names theirs.
fn move_to_package(project: &mut Project, index: &Index, grader: &CodeFile) {
    let is_known = |package: &str| {
        package == grader.package
            || (project.included.iter()).any(|path| {
                !package.is_empty()
                    && memchr::memmem::find(
                        &index.files[path].bare,
                        format!("{package}.").as_bytes(),
                    )
                    .is_some()
            })
    };
    let packages = project
        .own
        .iter()
        .map(|path| index.files[path].package.as_str());
    let moved: BTreeSet<&str> = packages.filter(|package| !is_known(package)).collect();
    let statement = match grader.package.as_str() {
        "" => String::new(),
        package => format!("package {package};"),
    };
    for path in project.own.iter().filter(|_| !moved.is_empty()) {
        let file = &index.files[path];
        let mut edits = Vec::new();
        if moved.contains(file.package.as_str()) {
            edits.push((
                package_of(&file.bare).map_or(0..0, |(_, span)| span),
                statement.as_str(),
            ));
        }
        let mut at = 0;
        for piece in file.bare.split_inclusive(|&byte| byte == b';') {
            let words: Vec<&str> = lexer::words(piece).collect();
            let end = words
                .len()
                .saturating_sub(usize::from(!piece.contains(&b'*')));
            if words.first() == Some(&"import")
                && end > 1
                && moved.contains(&*words[1..end].join("."))
            {
                edits.push((
                    at + piece.len() - piece.trim_ascii_start().len()..at + piece.len(),
                    "",
                ));
            }
            at += piece.len();
        }
        let text = lexer::replaced(&project.sources.files[path], edits);
        project.sources.set(path, text);
    }
    for package in moved.into_iter().filter(|package| !package.is_empty()) {
        (project.summary.notes).push(format!(
            "the classes of the package {package} were moved beside the problem's"
        ));
    }
}

/// The names in `grader` that look like classes and that no file declares.
fn wanted_classes<'a>(index: &Index, grader: &'a CodeFile) -> impl Iterator<Item = &'a str> {
    let is_declared = |name: &String| index.files.values().any(|file| file.defines.contains(name));
    let is_used_as_class = |name: &String| {
        let has = |text: String| memchr::memmem::find(&grader.bare, text.as_bytes()).is_some();
        let is_imported = has(format!(".{name};"));
        let is_capital = name.starts_with(char::is_uppercase);
        !is_imported
            && (has(format!("new {name}"))
                || is_capital && (has(format!("{name}.")) || has(format!("{name}::"))))
    };
    let wanted = (grader.words.iter())
        .filter(|name| name.len() <= LONGEST_NAME && is_used_as_class(name) && !is_declared(name));
    wanted
        .map(String::as_str)
        .take(MAX_WANTED_CLASSES)
        .collect::<Vec<_>>()
        .into_iter()
}

/// The solution's class that declares most of the methods that `grader` calls, and its file.
fn meant_class(project: &Project, index: &Index, grader: &CodeFile) -> Option<(PathBuf, String)> {
    let mut scores: BTreeMap<(&PathBuf, &str), usize> = BTreeMap::new();
    for path in &project.own {
        let file = &index.files[path];
        let outline = lexer::outline(&file.bare);
        let (mut class, mut previous) = (None, "");
        for span in lexer::word_spans(&file.bare) {
            let word = str::from_utf8(&file.bare[span.clone()]).unwrap_or_default();
            let before = file.bare[..span.start]
                .trim_ascii_end()
                .last()
                .copied()
                .unwrap_or_default();
            let follows_type = (lexer::is_word_byte(before) || b"]>".contains(&before))
                && !["new", "return"].contains(&previous);
            if outline[span.start] != b' ' && TYPE_KEYWORDS.contains(&previous) {
                class = Some(word);
            } else if follows_type
                && file.bare[span.end..].trim_ascii_start().starts_with(b"(")
                && word != "main"
                && grader.words.contains(word)
            {
                *scores.entry((path, class?)).or_default() += 1;
            }
            previous = word;
        }
    }
    let is_start = |path: &PathBuf| project.own_start.as_ref() == Some(path);
    let best = scores.into_iter().max_by_key(|&((path, _), score)| {
        (
            is_start(path) && project.is_start_named,
            score,
            is_start(path),
        )
    });
    best.map(|((path, class), _)| (path.clone(), class.to_owned()))
}

fn rename_class(project: &mut Project, from: &str, to: &str) {
    for path in &project.own {
        let text = &project.sources.files[path];
        let bare = lexer::blank(text, &project.language.syntax).without_strings;
        let spans = lexer::word_spans(&bare).filter(|span| &bare[span.clone()] == from.as_bytes());
        let renamed = lexer::replaced(text, spans.map(|span| (span, to)));
        project.sources.set(path, renamed);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::config::Config;

    #[test]
    fn only_a_top_level_declaration_names_the_file() {
        let syntax = &Config::built_in().languages["java"].syntax;
        let code = br#"// public class A
            /* public class B */ class C { public class D { char c = '}'; String s = "\"} public class E"; } }
            @SuppressWarnings({"x"}) public final class Real_1 {}"#;
        assert_eq!(public_type(code, syntax).as_deref(), Some("Real_1"));
        assert_eq!(
            public_type(b"class Main { public static class Pair {} }", syntax),
            None
        );
    }
}
