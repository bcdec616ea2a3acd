//! Decides what kind of program a source is, and builds it that way.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::builder::Builder;
use super::error::BuildError;
use super::project::{Neighbours, Plan};
use super::runnable::Program;
use super::sources::{Sources, is_executable};
use super::summary::{BuildSummary, shown};
use super::{languages, multiprocessing, project, scripts};
use crate::config::Config;
use crate::problem::{Origin, Source};

impl Builder<'_> {
    pub fn build(&self, source: &Source) -> Result<Program, BuildError> {
        self.build_with_summary(source, &mut None)
    }

    /// Also says what was built, even if that did not compile.
    pub fn build_with_summary(
        &self,
        source: &Source,
        summary: &mut Option<BuildSummary>,
    ) -> Result<Program, BuildError> {
        let path = match &source.origin {
            Origin::Command(words) => {
                *summary = self.without_grader(source);
                return self.build_command(words);
            }
            Origin::Path(path) => path,
        };
        let sources = Sources::of_program(path, source.rules.as_deref(), self.config)?;
        let mut files = sources.files.values();
        let needs_locks = files.any(|file| multiprocessing::uses_multiprocessing(file));
        let mut program = self.build_sources(source, path, sources, summary)?;
        if needs_locks {
            self.support_multiprocessing(&mut program)?;
        }
        if let Some(rules) = &source.rules {
            (program.language.environment).extend(rules.additions.environment.clone());
        }
        Ok(program)
    }

    /// Says that `source` is about to be built, so that a product which many builds can share is
    /// made before the first of them. Whatever is wrong with it comes up when it is built.
    pub fn announce(&self, source: &Source) {
        if let Origin::Path(path) = &source.origin
            && let Ok(sources) = Sources::of_program(path, source.rules.as_deref(), self.config)
            && let Ok(plans) = project::plans(source, path, sources, self.config)
            && let Some(plan) = plans.first()
        {
            self.announce_plan(plan);
        }
    }

    fn build_sources(
        &self,
        source: &Source,
        path: &Path,
        sources: Sources,
        summary: &mut Option<BuildSummary>,
    ) -> Result<Program, BuildError> {
        let rules = source.rules.as_deref();
        if rules.is_some_and(|rules| rules.scripts) && scripts::has_scripts(&sources) {
            return self.build_by_scripts(sources);
        }
        let mut plans = project::plans(source, path, sources.clone(), self.config)?;
        for plan in &mut plans {
            plan.flags.extend_from_slice(&source.extra_flags);
        }
        if !plans.is_empty() {
            return self.compile_with_neighbours(source, path, plans, summary);
        }
        let file = only_executable(&sources).ok_or_else(|| self.unrecognised(path))?;
        if let Some(rules) = rules {
            languages::check_allowed(rules, &sources, None, self.config)?;
        }
        *summary = Some(BuildSummary {
            files: vec![shown(&file)],
            start: Some(shown(&file)),
            ..self.without_grader(source).unwrap_or_default()
        });
        self.executable(sources, &file)?
            .ok_or_else(|| self.unrecognised(path))
    }

    fn compile_with_neighbours(
        &self,
        source: &Source,
        path: &Path,
        mut plans: Vec<Plan>,
        summary: &mut Option<BuildSummary>,
    ) -> Result<Program, BuildError> {
        let neighbours = Neighbours::find(source, path, plans.first(), self.hidden)?;
        plans.iter_mut().for_each(|plan| neighbours.add_to(plan));
        let mut program = self.compile_as_installed(source, plans, summary)?;
        if let Some(summary) = summary {
            neighbours.forget_unused(&program, summary);
        }
        if (neighbours.contents()).any(multiprocessing::uses_multiprocessing) {
            self.support_multiprocessing(&mut program)?;
        }
        Ok(program)
    }

    fn build_command(&self, words: &[OsString]) -> Result<Program, BuildError> {
        let Some((name, arguments)) = words.split_first() else {
            return Err(BuildError::Unrecognised(
                "the command is empty; put one after `--`".to_owned(),
            ));
        };
        let mut program = match self.installed_program(name)? {
            Some(program) => program,
            None if Path::new(name).is_file() => self.build(&Source::path(name))?,
            None => {
                return Err(BuildError::Toolchain(format!(
                    "the command {name:?} is neither on the PATH nor a file; check its name"
                )));
            }
        };
        if (words.iter()).any(|word| multiprocessing::is_script_with_multiprocessing(word.as_ref()))
        {
            self.support_multiprocessing(&mut program)?;
        }
        self.with_arguments(program, arguments)
    }

    /// A warning for an executable or a command, if the problem has code to add to solutions.
    fn without_grader(&self, source: &Source) -> Option<BuildSummary> {
        let languages = project::languages_with_code(source.rules.as_ref()?, self.config);
        (!languages.is_empty()).then(|| BuildSummary {
            warnings: vec![format!(
                "the problem adds its own code to source in {}, so this ran without it",
                languages.join(", ")
            )],
            ..BuildSummary::default()
        })
    }

    fn unrecognised(&self, path: &Path) -> BuildError {
        let known: Vec<String> = (self.config.languages.values())
            .filter_map(|language| language.extensions.first())
            .map(|extension| format!(".{extension}"))
            .collect();
        let what = if path.is_dir() {
            "holds no source"
        } else {
            "is not a Linux executable, a script with a #! line, or source"
        };
        BuildError::Unrecognised(format!(
            "{} {what} in a known language ({})\nPass --language, or add the language to judge.toml",
            path.display(),
            known.join(" ")
        ))
    }
}

/// Where the headers and modules beside a single file are, or would be if it had all that it names.
pub(crate) fn neighbour_paths(
    source: &Source,
    config: &Config,
    hidden: &[PathBuf],
) -> Vec<PathBuf> {
    let find = || {
        let path = source.location().filter(|path| path.is_file())?;
        let sources = Sources::of_program(path, source.rules.as_deref(), config).ok()?;
        let plans = project::plans(source, path, sources, config).ok()?;
        Neighbours::find(source, path, plans.first(), hidden).ok()
    };
    find().into_iter().flat_map(|found| found.tried).collect()
}

/// The one file that is an executable or a script with a `#!` line.
fn only_executable(sources: &Sources) -> Option<PathBuf> {
    let is_script =
        |bytes: &[u8]| crate::text::plain(bytes[..bytes.len().min(16)].to_vec()).starts_with(b"#!");
    let mut found =
        (sources.files.iter()).filter(|(_, bytes)| is_executable(bytes) || is_script(bytes));
    let (name, _) = found.next()?;
    found.next().is_none().then(|| name.clone())
}
