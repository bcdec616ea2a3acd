//! Puts a program's own files and the problem's together, and settles where the whole starts.

use std::path::Path;

use super::index::{FileSet, Index};
use super::own_files::OwnFiles;
use super::plan::Project;
use super::start::Choice;
use super::{code_page, grader, included};
use crate::config::{Config, Modules};
use crate::problem::{BuildAdditions, BuildRules, GraderFit, Source};
use crate::program::error::BuildError;
use crate::program::languages;
use crate::program::sources::Sources;
use crate::program::summary::{listed, shown};

pub(super) fn project<'c>(
    source: &Source,
    own: OwnFiles<'c>,
    sources: Sources,
    config: &'c Config,
) -> Result<Project<'c>, BuildError> {
    let language = own.language;
    let mut project = Project {
        language,
        sources,
        own: own.code,
        included: FileSet::new(),
        all_included: FileSet::new(),
        own_start: own.start.as_ref().map(|start| start.file.clone()),
        is_start_named: own.start.as_ref().is_some_and(|start| start.is_named),
        is_start_set: own.start.as_ref().is_some_and(|start| start.is_set),
        grader: None,
        grader_fit: source
            .rules
            .as_ref()
            .map(|rules| rules.grader_fit)
            .unwrap_or_default(),
        submitted_names: Default::default(),
        summary: own.summary,
        retry_signs: Vec::new(),
    };
    // A stale `output.txt` must not pass for the program's output.
    let reserved = source
        .solves
        .iter()
        .flat_map(|problem| &problem.reserved_files);
    for name in reserved {
        (project.sources.files)
            .retain(|path, _| !path.ends_with(name) || project.own.contains(path));
    }
    if let Some(rules) = &source.rules {
        languages::check_allowed(rules, &project.sources, Some(language), config)?;
        if !(rules.grader_is_optional && has_main(&project, config)) {
            add_included(&mut project, source, rules, config)?;
        }
        add_headers_and_prelude(&mut project, &rules.additions);
    }
    if let Some(entry) = &source.entry {
        follow_entry(&mut project, entry)?;
    } else if let Some(choice) = own.start.filter(|_| project.grader.is_none()) {
        report_guess(&mut project, &choice, source.solves.is_some())?;
    }
    code_page::convert(&mut project);
    if source.source_type.is_some() {
        rewrite_sources(&mut project);
    }
    Ok(project)
}

fn add_included(
    project: &mut Project,
    source: &Source,
    rules: &BuildRules,
    config: &Config,
) -> Result<(), BuildError> {
    let language = project.language;
    let mut files = included::files(rules, language, source.source_type.as_deref(), config)?;
    let names = files.compiled.files.keys();
    project.all_included = names.clone().cloned().collect();
    project.included = names
        .filter(|name| language.is_source(name) || language.is_header(name))
        .cloned()
        .collect();
    files
        .compiled
        .convert_text(|name| project.included.contains(name));
    let settings = &config.projects;
    if project.included.iter().any(|name| language.is_source(name)) {
        let own = Index::new(language, &project.sources, &project.own, None, settings);
        let included = Index::new(language, &files.compiled, &project.included, None, settings);
        project.grader = grader::named(project, &rules.additions)
            .or_else(|| grader::find(project, &own, &included, settings));
        grader::rename_solution(project, &rules.additions);
    } else {
        let others = included::languages_with_code(rules, config);
        if !others.is_empty() && rules.grader_fit > GraderFit::Unchanged {
            project.summary.warnings.push(format!(
                "the problem adds its own code to solutions in {}, but not in {}, so this was built alone",
                others.join(", "),
                language.name
            ));
        }
    }
    grader::lay_over(project, files.compiled);
    project.sources.files.append(&mut files.data.files);
    for path in &rules.beside {
        project.sources.add_if_absent(path)?;
    }
    Ok(())
}

fn has_main(project: &Project, config: &Config) -> bool {
    let (sources, settings) = (&project.sources, &config.projects);
    let own = Index::new(project.language, sources, &project.own, None, settings);
    own.files.values().any(|file| file.can_start)
}

fn add_headers_and_prelude(project: &mut Project, additions: &BuildAdditions) {
    if project.language.syntax.modules != Some(Modules::C) {
        return;
    }
    for (path, content) in &additions.headers {
        if project.sources.has_room_for(path) {
            project.sources.set(path, &**content);
        }
    }
    for (path, code) in &mut project.sources.files {
        let is_own_source = project.own.contains(path) && !project.language.is_header(path);
        if is_own_source && !additions.prelude.is_empty() {
            *code = ([additions.prelude.as_bytes(), b"#line 1\n", code].concat()).into();
        }
    }
}

/// A package's entry point comes before any grader.
fn follow_entry(project: &mut Project, entry: &str) -> Result<(), BuildError> {
    let file = Path::new(entry);
    if project.own.contains(file) || project.included.contains(file) {
        (project.grader, project.own_start) = (None, Some(file.to_owned()));
    } else if project.language.uses("{main}") {
        return Err(BuildError::Rejected(format!(
            "the entry point {entry:?} is not among its {} files",
            project.language.name
        )));
    } else if project.language.uses("{class}") {
        project.grader = None;
        project.own_start.take_if(|_| !project.is_start_named);
    }
    Ok(())
}

/// A solution is started from a guess, with a warning. A problem's own program is not.
fn report_guess(
    project: &mut Project,
    choice: &Choice,
    is_solution: bool,
) -> Result<(), BuildError> {
    let language = project.language;
    let is_in_language = choice.others.iter().all(|other| language.is_source(other));
    // Without a `syntax`, a compiler that is given every file finds the start by itself.
    if language.syntax.is_empty() && !language.uses("{main}") {
        project.own_start.take_if(|_| project.own.len() > 1);
        if is_in_language {
            return Ok(());
        }
    }
    let (start, others) = (
        shown(&choice.file),
        Vec::from_iter(choice.others.iter().map(|it| shown(it))),
    );
    if !is_solution && choice.is_tied {
        if is_in_language && !language.uses("{main}") {
            project.own_start = None;
            return Ok(());
        }
        return Err(BuildError::Rejected(format!(
            "cannot tell whether to start from {start} or {}; call the right file `main`",
            listed(&others)
        )));
    }
    if !others.is_empty() {
        project.summary.warnings.push(format!(
            "started from {start}, but {} could be the program too; name the right file under [projects.start] in judge.toml",
            listed(&others)
        ));
        project.summary.other_starts = others;
    }
    Ok(())
}

fn rewrite_sources(project: &mut Project) {
    let language = project.language;
    let is_code = |name: &Path| {
        project.own.contains(name) || language.is_source(name) || language.is_header(name)
    };
    for (pattern, replacement) in &language.source_rewrites {
        for (name, text) in project
            .sources
            .files
            .iter_mut()
            .filter(|(name, _)| is_code(name))
        {
            let Some((regex, found)) = pattern.regex().and_then(|it| Some((it, it.find(text)?)))
            else {
                continue;
            };
            if project.own.contains(name) {
                let old = found.as_bytes();
                let [old, new] = [old, &regex.replace(old, replacement.as_bytes())]
                    .map(|it| String::from_utf8_lossy(it).into_owned());
                (project.summary.notes)
                    .push(format!("`{old}` in {} is read as `{new}`", name.display()));
            }
            *text = regex.replace_all(text, replacement.as_bytes()).into();
        }
    }
}
