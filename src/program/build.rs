//! Compiles sources in the sandbox, once for each content.

use std::io::Seek;
use std::path::{Path, PathBuf};

use super::project::{Project, uses};
use super::sources::Sources;
use super::template::Template;
use super::{BuildError, Program, Toolchains, command, jvm, package, python};
use crate::cache::{Cache, Key};
use crate::config::{Config, Language, LimitSettings};
use crate::files::{self, AtPath};
use crate::problem::{Origin, Source};
use crate::sandbox::{self, Ending, Pool, Sandbox, SandboxError};
use crate::units::ByteSize;
use crate::{names, text};

/// Not a name that a source file is likely to have.
const BINARY: &str = "program.built";
const COMPILER_OUTPUT: ByteSize = ByteSize::mib(16);

/// Makes programs runnable.
pub(crate) struct Builder<'a> {
    pub config: &'a Config,
    /// The compiler's.
    pub limits: LimitSettings,
    pub cache: &'a Cache,
    pub pool: &'a Pool,
    pub toolchains: &'a Toolchains,
    /// Folders that no compiler may read.
    pub hidden: &'a [PathBuf],
}

impl Builder<'_> {
    pub fn build(&self, source: &Source) -> Result<Program, BuildError> {
        let path = match &source.origin {
            Origin::Command(words) => return self.command(words),
            Origin::Path(path) => path,
        };
        let sources = Sources::of_program(path, source.rules.as_deref(), self.config)?;
        let needs_locks = (sources.files.values()).any(|file| python::uses_multiprocessing(file));
        let mut program = self.build_sources(source, path, sources)?;
        if needs_locks {
            self.support_multiprocessing(&mut program)?;
        }
        Ok(program)
    }

    fn build_sources(
        &self,
        source: &Source,
        path: &Path,
        sources: Sources,
    ) -> Result<Program, BuildError> {
        let rules = source.rules.as_deref();
        if rules.is_some_and(|rules| rules.scripts) && package::has_scripts(&sources) {
            return self.scripted(sources);
        }
        let is_binary = sources
            .single()
            .is_some_and(|(_, bytes)| command::is_executable(bytes));
        let language = match &source.language {
            Some(id) => Some(id.as_str()),
            None if is_binary => None,
            None => sources.language(self.config)?,
        };
        if let Some(id) = language {
            let language = self.language(id)?;
            let mut included = Sources::default();
            if let Some(rules) = rules {
                self.admit(rules, &sources, Some(language))?;
                included = self.included(rules, language)?;
            }
            return self.compile(Project::new(source, language, sources, included)?);
        }
        if let Some(rules) = rules.filter(|_| is_binary || sources.is_script()) {
            self.admit(rules, &sources, None)?;
        }
        let entry = sources
            .single()
            .map(|(name, _)| name.to_owned())
            .unwrap_or_default();
        self.executable(sources, &entry)?
            .ok_or_else(|| self.unrecognised(path))
    }

    fn unrecognised(&self, path: &Path) -> BuildError {
        let known: Vec<String> = (self.config.languages.values())
            .filter_map(|language| language.extensions.first())
            .map(|extension| format!(".{extension}"))
            .collect();
        let fault = if path.is_dir() {
            "holds no source"
        } else {
            "is not a Linux executable, a script with a #! line, or source"
        };
        BuildError::Unrecognised(format!(
            "{} {fault} in a known language ({})\nPass --language, or add the language to judge.toml",
            path.display(),
            known.join(" ")
        ))
    }

    pub(super) fn language(&self, id: &str) -> Result<&Language, BuildError> {
        let languages = &self.config.languages;
        let named = || {
            languages.values().find(|language| {
                language.name.eq_ignore_ascii_case(id)
                    || language.extensions.iter().any(|extension| extension == id)
            })
        };
        languages.get(id).or_else(named).ok_or_else(|| {
            let known: Vec<&str> = languages.keys().map(String::as_str).collect();
            let hint = names::guess_or_list(id, &known);
            BuildError::Unrecognised(format!("no language is called {id:?}; {hint}"))
        })
    }

    fn compile(&self, project: Project) -> Result<Program, BuildError> {
        let language = project.language;
        let compiler = self.step(
            &project,
            &language.build,
            Path::new("."),
            project.sources.key(),
        )?;
        let folder = self
            .cache
            .folder("builds", &compiler.fingerprint, |folder| {
                match language.build.is_empty() {
                    true => Ok(project.sources.write_to(folder)?),
                    false => self.run_compiler(&compiler, &project.sources, folder),
                }
            })?;
        let mut program = self.step(&project, &language.run, &folder, compiler.fingerprint)?;
        if uses(language, "{class}") {
            let missing = || {
                BuildError::Rejected(
                    "no class has a `public static void main(String[] args)` method".to_owned(),
                )
            };
            let class = match project.entry {
                Some(class) => class.to_owned(),
                None => jvm::main_class(&Sources::read(&folder)?).ok_or_else(missing)?,
            };
            program.command.values.push(("{class}", class.into()));
        }
        if uses(language, "{binary}") && !folder.join(BINARY).is_file() {
            return Err(BuildError::Rejected(
                "the compiler wrote no program".to_owned(),
            ));
        }
        program.companions = project.has_companions.then(|| folder.clone());
        program.readable.push(folder);
        Ok(program)
    }

    /// One of a language's commands, for files that lie in `folder`.
    fn step(
        &self,
        project: &Project,
        words: &[String],
        folder: &Path,
        key: Key,
    ) -> Result<Program, BuildError> {
        let language = project.language;
        let tool_name = words
            .first()
            .filter(|word| !word.contains('{') && !word.starts_with("./"));
        let needed = tool_name
            .into_iter()
            .chain(&language.needs)
            .map(|name| self.toolchains.require(name, language));
        let tools = needed.collect::<Result<Vec<_>, _>>()?;
        let mut values = vec![
            ("{folder}", folder.into()),
            ("{binary}", folder.join(BINARY).into()),
        ];
        values.extend(
            project
                .main
                .iter()
                .map(|main| ("{main}", folder.join(main).into())),
        );
        let command = Template {
            literal: tool_name
                .map(|_| tools[0].path.clone().into())
                .into_iter()
                .collect(),
            words: words[usize::from(tool_name.is_some())..].to_vec(),
            values,
            sources: project
                .code
                .iter()
                .map(|name| folder.join(name).into())
                .collect(),
            arguments: Vec::new(),
        };
        let settings = format!(
            "{words:?} {:?} {:?} {:?} {:?} {:?} {:?}",
            project.code,
            project.main,
            project.entry,
            language.environment,
            language.readable,
            language.overhead
        );
        let key = key
            .with(settings)
            .with(format!("{:?}", self.pool.isolation()));
        let fingerprint = tools
            .iter()
            .fold(key, |key, tool| key.with_identity_of(&tool.path));
        Ok(Program {
            command,
            tools,
            readable: Vec::new(),
            companions: None,
            runtimes: self.config.runtimes.clone(),
            language: language.clone(),
            fingerprint,
        })
    }

    /// Builds in a scratch folder, and copies all that is there into `destination`.
    pub(super) fn run_compiler(
        &self,
        compiler: &Program,
        sources: &Sources,
        destination: &Path,
    ) -> Result<(), BuildError> {
        let limits = sandbox::Limits {
            output: COMPILER_OUTPUT,
            ..super::limits(&self.limits)
        };
        let job = compiler.job(limits, self.hidden);
        let mut sandbox = self.pool.lease()?;
        sources.write_to(sandbox.scratch())?;
        let streams =
            sandbox::sealed(&[]).and_then(|stdin| Ok((stdin, sandbox::capture(limits.output)?)));
        let (stdin, mut stdout) = streams.map_err(SandboxError::Stream)?;
        let outcome = sandbox.run(&job, stdin, &stdout, &|| false)?;
        if outcome.succeeded() {
            return Ok(collect(&mut sandbox, destination)?);
        }
        stdout.rewind().map_err(SandboxError::Stream)?;
        let mut message = format!("{}{}", text::start_of(stdout), outcome.stderr)
            .trim_end()
            .to_owned();
        if message.is_empty() || !matches!(outcome.ending, Ending::Exited(_)) {
            message = format!(
                "the compiler {}\n{message}",
                outcome.ending.describe(&limits)
            )
            .trim_end()
            .to_owned();
        }
        let lacks_header = message.contains("No such file") && message.contains("#include \"");
        if lacks_header && sources.single().is_some() {
            message +=
                "\nOnly this one file was built; to use others, judge the folder that holds them";
        }
        Err(BuildError::Rejected(message))
    }
}

/// Copies the plain files that a build left. A link could point at an answer.
fn collect(sandbox: &mut Sandbox, destination: &Path) -> Result<(), files::FileError> {
    let scratch = sandbox.scratch().to_owned();
    for entry in walkdir::WalkDir::new(&scratch) {
        let entry = entry.at("read", &scratch)?;
        if let Some(file) = sandbox.left_file(entry.relative_path()) {
            files::write_new(&destination.join(entry.relative_path()), file, 0o755)?;
        }
    }
    Ok(())
}
