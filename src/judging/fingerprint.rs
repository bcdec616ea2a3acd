//! Hashes all that a problem adds to a result.
//!
//! Every type that can hold a path is taken apart without `..`, so a new field does
//! not compile until it is hashed here, or is named as having no say in any result.
//! Files count by their content and never by their place, so machines can compare.

use std::fmt::Debug;
use std::fs::{self, File};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use super::{Judge, JudgeError};
use crate::cache::{self, Key};
use crate::files::{self, AtPath, FileError};
use crate::problem::{
    BuildRules, Checker, Grading, Group, Input, JuryProgram, Origin, Problem, Scoring, Source,
    Test, TestOptions, Tool,
};
use crate::program::Fingerprint;

const MAX_FILES: usize = 200_000;

/// A problem as it was at one moment.
#[derive(Debug, Default)]
pub(crate) struct ProblemFingerprint {
    pub hashes: Fingerprint,
    stamps: Vec<(PathBuf, Stamp)>,
}

/// The inode, size and time of last change, which no write leaves alone.
type Stamp = Option<(u64, u64, i64, i64)>;

impl ProblemFingerprint {
    /// Whether none of the problem's files has been written since.
    pub fn is_current(&self) -> bool {
        self.stamps.iter().all(|(path, then)| stamp(path) == *then)
    }
}

impl Judge {
    pub(crate) fn source_fingerprint(&self, source: &Source) -> Result<Fingerprint, FileError> {
        Fingerprint::of(source, &self.workspace.config, &self.toolchains)
    }

    /// Covers the limits in force too. It builds and generates nothing.
    pub(crate) fn problem_fingerprint(
        &self,
        problem: &Problem,
    ) -> Result<ProblemFingerprint, JudgeError> {
        let mut hasher = Hasher {
            judge: self,
            so_far: ProblemFingerprint::default(),
        };
        let config = &self.workspace.config;
        hasher.value((self.limits(problem), config.tools, config.checkers));
        hasher.problem(problem)?;
        Ok(hasher.so_far)
    }
}

struct Hasher<'a> {
    judge: &'a Judge,
    so_far: ProblemFingerprint,
}

type Hashed = Result<(), FileError>;

impl Hasher<'_> {
    fn problem(&mut self, problem: &Problem) -> Hashed {
        let Problem {
            name,
            limits,
            time_rule: _,
            build_rules,
            files,
            binary,
            checker,
            interactor,
            passes,
            checker_limits,
            scoring,
            tests,
            reference,
            answers_on_demand,
            generator,
            solutions,
            // These have no say in a result.
            brute: _,
            time_margins: _,
            title: _,
            letter: _,
            credit: _,
            root: _,
            shipped: _,
            archive: _,
            statement: _,
            validators: _,
            self_tests: _,
            valid_exits: _,
            reference_is_borrowed: _,
            warnings: _,
        } = problem;
        self.value((
            name,
            limits,
            files,
            binary,
            passes,
            checker_limits,
            answers_on_demand,
        ));
        self.each(build_rules, |this, rules| this.build_rules(rules))?;
        self.each(self.judge.time_rule(problem), |this, rule| {
            this.value(rule);
            this.each(&rule.runs, |this, (index, _)| {
                this.source(&solutions[*index].source)
            })
        })?;
        self.checker(checker)?;
        self.each(interactor, Self::jury_program)?;
        self.scoring(scoring)?;
        self.each(tests, Self::test)?;
        self.each(reference, Self::tool)?;
        self.each(generator, Self::tool)
    }

    fn test(&mut self, test: &Test) -> Hashed {
        let Test {
            name,
            sample,
            input,
            answer,
            pin,
            place_for_answer: _,
            options,
        } = test;
        let TestOptions {
            arguments,
            files,
            checker_arguments,
            validator_arguments: _,
            diff,
            worth,
        } = options;
        self.value((name, sample, pin, arguments, checker_arguments, diff, worth));
        match input {
            Input::Stored(path) => self.file(path)?,
            Input::Generated(arguments) => self.value(arguments),
            Input::MadeBy {
                generator,
                arguments,
                file,
            } => {
                self.value((arguments, file));
                self.source(generator)?;
            }
        }
        self.each(answer, |this, path| this.file(path))?;
        self.each(files, |this, files| {
            this.folder(&files.folder, &files.bounds)
        })
    }

    fn scoring(&mut self, scoring: &Scoring) -> Hashed {
        self.value(std::mem::discriminant(scoring));
        match scoring {
            Scoring::PassFail | Scoring::Optimisation => Ok(()),
            Scoring::Groups(groups) => self.each(groups, Self::group),
            Scoring::Graded(Grading {
                groups,
                program,
                minimise,
            }) => {
                self.value((groups, minimise));
                self.each(program, Self::source)
            }
        }
    }

    fn build_rules(&mut self, rules: &BuildRules) -> Hashed {
        let BuildRules {
            root,
            constants,
            scripts,
            included,
            included_otherwise,
            languages,
            max_size,
            compiler,
            // These are hashed with each source.
            beside: _,
        } = rules;
        self.value((
            constants,
            scripts,
            languages,
            max_size,
            compiler,
            included.keys(),
        ));
        self.each(
            included.values().chain(included_otherwise),
            |this, folder| this.folder(folder, root),
        )
    }

    fn group(&mut self, group: &Group) -> Hashed {
        let Group {
            name,
            points,
            tests,
            rule,
            weights,
            requires,
        } = group;
        self.value((name, points, tests, rule, weights, requires));
        Ok(())
    }

    fn checker(&mut self, checker: &Checker) -> Hashed {
        match checker {
            Checker::BuiltIn(checker) => self.value(checker),
            Checker::Programs(programs) => self.each(programs, Self::jury_program)?,
        }
        Ok(())
    }

    fn jury_program(&mut self, program: &JuryProgram) -> Hashed {
        let JuryProgram {
            source,
            protocol,
            arguments,
            needs_answer,
        } = program;
        self.value((protocol, arguments, needs_answer));
        self.source(source)
    }

    fn tool(&mut self, tool: &Tool) -> Hashed {
        match tool {
            Tool::BuiltIn(reference) => self.value(reference.name()),
            Tool::Program(source) => self.source(source)?,
        }
        Ok(())
    }

    fn source(&mut self, source: &Source) -> Hashed {
        if let Origin::Path(path) = &source.origin {
            self.watch(path);
        }
        for path in source.rules.iter().flat_map(|rules| &rules.beside) {
            self.value(path.file_name());
            self.file(path)?;
        }
        let Fingerprint { content, toolchain } = self.judge.source_fingerprint(source)?;
        self.value(content.hex());
        add(&mut self.so_far.hashes.toolchain, toolchain.hex());
        Ok(())
    }

    fn folder(&mut self, folder: &Path, bounds: &Path) -> Hashed {
        self.each(
            files::list_within(folder, bounds, MAX_FILES)?,
            |this, name| {
                this.value(&name);
                this.file(&folder.join(name))
            },
        )
    }

    fn file(&mut self, path: &Path) -> Hashed {
        self.watch(path);
        self.value(File::open(path).and_then(cache::hash).at("read", path)?);
        Ok(())
    }

    /// Hashes each item and then their number, so that lists cannot run together.
    fn each<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        hash: impl Fn(&mut Self, T) -> Hashed,
    ) -> Hashed {
        let mut items = items.into_iter();
        let count = items.try_fold(0usize, |count, item| hash(self, item).map(|()| count + 1))?;
        self.value(count);
        Ok(())
    }

    /// For what holds no path. A derived `Debug` leaves out no field.
    fn value(&mut self, value: impl Debug) {
        add(&mut self.so_far.hashes.content, format!("{value:?}"));
    }

    fn watch(&mut self, path: &Path) {
        for entry in walkdir::WalkDir::new(path).into_iter().flatten() {
            let stamp = stamp(entry.path());
            self.so_far.stamps.push((entry.into_path(), stamp));
        }
    }
}

fn add(key: &mut Key, part: String) {
    *key = std::mem::take(key).with(part);
}

fn stamp(path: &Path) -> Stamp {
    let file = fs::metadata(path).ok()?;
    Some((file.ino(), file.len(), file.ctime(), file.ctime_nsec()))
}
