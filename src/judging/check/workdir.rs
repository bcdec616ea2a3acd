//! The working directory of a checker or an interactor. It holds copies of one test's
//! files, so the program needs no right to read anything of the problem's.

use std::fs::{self, File};
use std::io::Seek;
use std::path::{Path, PathBuf};

use super::protocol::{self, ANSWER, CheckerOutput, FEEDBACK, INPUT, NEXT_PASS, OUTCOME, OUTPUT};
use super::{CheckerResult, NextPass, PassState};
use crate::files::{AtPath, FileError};
use crate::judging::prepare::{BuiltProgram, ReadyTest, Role};
use crate::judging::{JudgeError, TestFile};
use crate::problem::Protocol;
use crate::sandbox::{Ending, Job, Lease, Limit, Outcome};
use crate::text;

/// What a checker or an interactor is given, apart from the output.
#[derive(Clone, Copy)]
pub(in crate::judging) struct CheckerFiles<'a> {
    pub test: &'a ReadyTest,
    pub state: &'a PassState,
    /// The solution's own files by name, for a program that is to see them.
    pub solution: &'a [(PathBuf, TestFile)],
}

pub(in crate::judging) struct Workdir<'a> {
    pub sandbox: Lease<'a>,
    /// With the arguments that name the files.
    pub job: Job,
    owner: &'a BuiltProgram,
    test: &'a ReadyTest,
    folder: PathBuf,
}

impl<'a> Workdir<'a> {
    /// The program gets the test's `arguments` after its own.
    pub fn new(
        mut sandbox: Lease<'a>,
        owner: &'a BuiltProgram,
        arguments: &[String],
        CheckerFiles {
            test,
            state,
            solution,
        }: CheckerFiles<'a>,
        output: Option<&TestFile>,
    ) -> Result<Self, FileError> {
        let (folder, settings) = (sandbox.scratch().to_owned(), &owner.settings);
        let arguments = settings.arguments.iter().chain(arguments).map(Into::into);
        let job = match &settings.call {
            Some(call) => protocol::own_command(&owner.job, call, &folder),
            None => protocol::command(&owner.job, settings.protocol, owner.role, &folder),
        };
        let mut job = job.with_arguments(arguments);
        if settings.protocol == Protocol::Kattis {
            fs::create_dir(folder.join(FEEDBACK)).at("write in", &folder)?;
        }
        let nothing = TestFile::from_bytes([]);
        let given = [
            (INPUT, Some(&test.input)),
            (ANSWER, test.answer.as_ref().or(Some(&nothing))),
            (OUTPUT, output),
        ];
        let given = given
            .into_iter()
            .filter_map(|(name, file)| Some((Path::new(name), file?)));
        // After the first pass, the state holds the solution's files too.
        let is_seen = |(name, _): &&(PathBuf, TestFile)| {
            settings.sees_solution && state.is_empty() && !is_taken(name, &owner.job)
        };
        let others = state.iter().chain(solution.iter().filter(is_seen));
        for (name, file) in given.chain(others.map(|(name, file)| (name.as_path(), file))) {
            file.copy_to(&folder.join(name))?;
            job.limits.scratch = job.limits.scratch + file.size();
        }
        Ok(Self {
            sandbox,
            job,
            owner,
            test,
            folder,
        })
    }

    /// For a manager, which finds only the input there. Its pipes are yet to be added.
    pub fn for_manager(
        mut sandbox: Lease<'a>,
        owner: &'a BuiltProgram,
        test: &'a ReadyTest,
    ) -> Result<Self, FileError> {
        let (folder, mut job) = (sandbox.scratch().to_owned(), owner.job_with(&[]));
        test.input.copy_to(&folder.join(INPUT))?;
        job.limits.scratch = job.limits.scratch + test.input.size();
        Ok(Self {
            sandbox,
            job,
            owner,
            test,
            folder,
        })
    }

    /// What a checker reads on stdin.
    pub fn stdin(&self) -> Result<File, FileError> {
        if self.owner.settings.protocol != Protocol::Kattis {
            return TestFile::from_bytes([]).open();
        }
        let path = self.folder.join(OUTPUT);
        File::open(&path).at("read", &path)
    }

    /// What a testlib interactor wrote for the checker.
    pub fn output(&self) -> Option<File> {
        self.sandbox.left_file(OUTPUT)
    }

    /// The decision of the program, which has ended with `outcome`.
    pub fn result(
        &self,
        outcome: &Outcome,
        stdout: Option<File>,
    ) -> Result<CheckerResult, JudgeError> {
        let stdout = match self.owner.role {
            Role::Interactor => self.sandbox.left_file(OUTCOME),
            _ => stdout.and_then(|mut file| file.rewind().ok().map(|()| file)),
        };
        let output = CheckerOutput {
            stdout: &stdout.map(text::start_of).unwrap_or_default(),
            stderr: &outcome.stderr,
            feedback: &|name| self.feedback(name).map(text::start_of),
            has_crashed: !outcome.succeeded() && self.owner.program.has_crashed(&outcome.stderr),
        };
        let read = match outcome.ending {
            Ending::Exited(code) if !self.owner.program.ran_out_of_memory(outcome) => {
                protocol::read(
                    self.owner.settings.protocol,
                    code,
                    &output,
                    self.test.options.scale,
                )
            }
            ending => Err(self.describe(ending)),
        };
        let mut result = read.map_err(|what| {
            let (what, said) = (outcome.with_refusal(what), self.message(&output.all()));
            self.owner.error(format_args!("{what}\n{said}"))
        })?;
        result.message = self.message(&result.message);
        if !result.accepted && result.message.is_empty() {
            result.message = format!("{} rejected the output", self.owner.title);
        }
        result.next = self.next_pass()?;
        if result.next.is_some() && !result.accepted {
            let what = format!("rejected the output, yet wrote {NEXT_PASS}");
            return Err(self.owner.error(what));
        }
        Ok(result)
    }

    fn describe(&self, ending: Ending) -> String {
        let advice = match ending {
            Ending::Exceeded(Limit::Cpu | Limit::Wall) => {
                "; if it needs longer, pass --checker-time-limit"
            }
            _ => "",
        };
        format!("{}{advice}", ending.describe(&self.job.limits))
    }

    /// What the program wrote, without its directory's name, which differs from run to run.
    fn message(&self, written: &str) -> String {
        let folder = format!("{}/", self.folder.display());
        let written = self.owner.program.without_own_folder(written);
        text::excerpt(written.replace(&folder, "").trim(), 20, 6)
    }

    fn feedback(&self, name: &str) -> Option<File> {
        self.sandbox.left_file(Path::new(FEEDBACK).join(name))
    }

    fn next_pass(&self) -> Result<Option<NextPass>, FileError> {
        let Some(input) = self.feedback(NEXT_PASS) else {
            return Ok(None);
        };
        let take = |file| TestFile::from_reader(file, true).at("read", &self.folder);
        let request = Path::new(FEEDBACK).join(NEXT_PASS);
        let given = [INPUT, ANSWER, OUTPUT].map(Path::new);
        let mut state = Vec::new();
        for entry in walkdir::WalkDir::new(&self.folder) {
            let entry = entry.at("read", &self.folder)?;
            let name = entry.relative_path();
            if name != request
                && !given.contains(&name)
                && let Some(file) = self.sandbox.left_file(name)
            {
                state.push((name.to_owned(), take(file)?));
            }
        }
        Ok(Some(NextPass {
            input: take(input)?,
            state,
        }))
    }
}

/// Whether a file of the solution would take the place of the test's, of the checker's own, or of its feedback.
fn is_taken(name: &Path, checker: &Job) -> bool {
    let top = Path::new(name.iter().next().unwrap_or_default());
    let is_own = |folder| Path::new(folder).join(top).symlink_metadata().is_ok();
    [INPUT, ANSWER, OUTPUT, OUTCOME, FEEDBACK]
        .map(Path::new)
        .contains(&top)
        || checker.linked.as_ref().is_some_and(is_own)
}
