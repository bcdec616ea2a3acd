//! The folder in which a checker or an interactor works. It holds copies of one test's
//! files, so the program needs no right to read anything of the problem's.

use std::fs::{self, File};
use std::io::Seek;
use std::path::{Path, PathBuf};

use super::protocol::{self, ANSWER, FEEDBACK, INPUT, NEXT_PASS, OUTCOME, OUTPUT, Role, Words};
use super::{ReadyProgram, Ruling};
use crate::files::{AtPath, FileError};
use crate::judging::ready::ReadyTest;
use crate::judging::{JudgeError, TestFile};
use crate::problem::Protocol;
use crate::sandbox::{Ending, Job, Lease, Limit, Outcome};
use crate::text;

/// The files that a program wrote in one pass, and finds again in the next.
#[derive(Debug, Default)]
pub(crate) struct Notes(Vec<(PathBuf, TestFile)>);

/// A request to run the solution again.
#[derive(Debug)]
pub(crate) struct NextPass {
    pub input: TestFile,
    pub notes: Notes,
}

pub(super) struct Desk<'a> {
    pub sandbox: Lease<'a>,
    /// With the arguments that name the files.
    pub job: Job,
    owner: &'a ReadyProgram,
    test: &'a ReadyTest,
    folder: PathBuf,
}

impl<'a> Desk<'a> {
    pub fn new(
        mut sandbox: Lease<'a>,
        owner: &'a ReadyProgram,
        test: &'a ReadyTest,
        output: Option<&TestFile>,
        notes: &Notes,
    ) -> Result<Self, FileError> {
        let folder = sandbox.scratch().to_owned();
        let mut job = protocol::command(&owner.job, owner.protocol, owner.role, &folder)
            .with_arguments(owner.arguments_for(test));
        let nothing = TestFile::from_bytes([]);
        let answer = test.answer.as_ref().unwrap_or(&nothing);
        let given = [(INPUT, &test.input), (ANSWER, answer)];
        for (name, file) in given.into_iter().chain(output.map(|file| (OUTPUT, file))) {
            file.copy_to(&folder.join(name))?;
            job.limits.scratch = job.limits.scratch + file.size();
        }
        if owner.protocol == Protocol::Kattis {
            fs::create_dir(folder.join(FEEDBACK)).at("write in", &folder)?;
        }
        for (name, file) in &notes.0 {
            file.copy_to(&folder.join(name))?;
        }
        Ok(Self {
            sandbox,
            job,
            owner,
            test,
            folder,
        })
    }

    /// What a checker reads on standard input.
    pub fn standard_input(&self) -> Result<File, FileError> {
        if self.owner.protocol != Protocol::Kattis {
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
    pub fn ruling(&self, outcome: &Outcome, stdout: Option<File>) -> Result<Ruling, JudgeError> {
        let stdout = match self.owner.role {
            Role::Checker => stdout.and_then(|mut file| file.rewind().ok().map(|()| file)),
            Role::Interactor => self.sandbox.left_file(OUTCOME),
        };
        let words = Words {
            stdout: &stdout.map(text::start_of).unwrap_or_default(),
            stderr: &outcome.stderr,
            crashed: self.owner.program.has_crashed(&outcome.stderr),
            feedback: &|name| self.feedback(name).map(text::start_of),
        };
        let read = match outcome.ending {
            Ending::Exited(code) if !self.owner.program.ran_out_of_memory(outcome) => {
                protocol::read(self.owner.protocol, code, &words, self.test.options.worth)
            }
            ending => Err(self.describe(ending)),
        };
        let mut ruling = read.map_err(|what| {
            let said = self.message(&words.all());
            self.owner.fault(format_args!("{what}\n{said}"))
        })?;
        ruling.message = self.message(&ruling.message);
        if !ruling.accepted && ruling.message.is_empty() {
            ruling.message = format!("{} rejected the output", self.owner.title);
        }
        ruling.next = self.next_pass()?;
        if ruling.next.is_some() && !ruling.accepted {
            let what = format!("rejected the output, yet wrote {NEXT_PASS}");
            return Err(self.owner.fault(what));
        }
        Ok(ruling)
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

    /// The program's words, without the folder's name, which differs from run to run.
    fn message(&self, words: &str) -> String {
        let folder = format!("{}/", self.folder.display());
        let words = self.owner.program.without_own_folder(words);
        text::excerpt(words.replace(&folder, "").trim(), 20, 6)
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
        let mut notes = Vec::new();
        for entry in walkdir::WalkDir::new(&self.folder) {
            let entry = entry.at("read", &self.folder)?;
            let name = entry.relative_path();
            if name != request
                && !given.contains(&name)
                && let Some(file) = self.sandbox.left_file(name)
            {
                notes.push((name.to_owned(), take(file)?));
            }
        }
        Ok(Some(NextPass {
            input: take(input)?,
            notes: Notes(notes),
        }))
    }
}
