//! Decides what one test needs: a new answer, a new pin, or nothing.
//!
//! An answer is ours if `tests.lock` holds its hash. Any other is the user's.

use std::path::{Path, PathBuf};

use super::change::{Action, Change};
use crate::authoring::answers::{AnswerGenerator, Solved, Stored, is_generated, stale_reason};
use crate::judging::{JudgeError, Solver, TestFile};
use crate::problem::{Pin, Pins, Source, Storage, Test};

#[derive(Debug, Default)]
pub(crate) struct ExpectOptions {
    /// Answers the stored inputs in place of the reference.
    pub with: Option<Source>,
    /// Only say what would change.
    pub check: bool,
    /// Replace differing answers that the user wrote, too.
    pub force: bool,
}

pub(super) struct UpdatePlanner<'a> {
    pub generator: &'a AnswerGenerator<'a>,
    /// Writes the stored answers in place of the reference.
    pub fallback_solver: Option<&'a Solver<'a>>,
    pub options: &'a ExpectOptions,
}

#[derive(Default)]
pub(super) struct TestUpdate {
    pub changes: Vec<Change>,
    /// An answer to write, and where.
    pub answer: Option<(PathBuf, TestFile)>,
    pub pin: Option<Pin>,
}

impl UpdatePlanner<'_> {
    pub fn plan(&self, test: &Test, input: &TestFile) -> Result<TestUpdate, JudgeError> {
        let problem = self.generator.problem;
        let place = self.answer_place(test);
        let fallback_solver = self.fallback_solver.filter(|_| place.is_some());
        let own_solver = self.generator.solver_of(test)?;
        let solved = match fallback_solver.or(own_solver.as_ref()) {
            Some(solver) => Some(self.generator.solve(solver, test, input)?),
            None if place.is_none() && self.generator.stored_answer(test)?.is_some() => None,
            None if problem.has_outputs() && problem.checker.needs_answer() => {
                return Err(no_solver(place.is_some()));
            }
            None if problem.lacks_answer(test) => return Err(no_outputs()),
            None => None,
        };
        let by_reference = solved.as_ref().filter(|_| fallback_solver.is_none());
        let mut pin = self.generator.pin(test, input, by_reference)?;
        if fallback_solver.is_some() {
            let old = test.pin.as_ref().filter(|old| old.input == pin.input);
            pin.score = old.and_then(|old| old.score);
        }
        let mut plan = TestUpdate::default();
        if let Some(reason) = stale_reason(problem, test, &pin) {
            self.generator.confirm(test, &pin)?;
            let lock = Path::new(Pins::FILE_NAME);
            let reason = test.pin.as_ref().map_or("", |_| reason);
            plan.changes
                .push(self.change(test, Action::Pin, lock, reason));
        }
        if let Some((place, solved)) = place.zip(solved) {
            pin.answer = self.plan_answer(test, place, solved, &mut plan)?;
        }
        // Formats that give each test a generator of its own have no tests.lock.
        let is_pinned = problem.generator.is_some() || test.pin.is_some();
        let has_use = match is_generated(test) {
            true => is_pinned,
            false => pin.answer.is_some() || pin.score.is_some(),
        };
        plan.pin = has_use.then_some(pin);
        Ok(plan)
    }

    /// Returns the hash of the answer that will be stored, if it is ours.
    fn plan_answer(
        &self,
        test: &Test,
        place: PathBuf,
        solved: Solved,
        plan: &mut TestUpdate,
    ) -> Result<Option<String>, JudgeError> {
        let stored = self.generator.stored_answer(test)?;
        let ours = stored
            .map(|stored| stored.hash())
            .transpose()?
            .filter(|hash| test.pin.as_ref().and_then(|pin| pin.answer.as_ref()) == Some(hash));
        let may_replace = ours.is_some() || self.options.force;
        let is_optional = !self.generator.problem.lacks_answer(test);
        let (action, message) = match &solved.stored {
            Stored::Absent if is_optional && self.options.check => return Ok(None),
            // Such as a compiled a.out beside a.in. Not even --force replaces what is no answer.
            Stored::Absent if place.symlink_metadata().is_ok() => {
                return Err(JudgeError::Usage(format!(
                    "its answer belongs in {}, but something that is not an answer is there; move that away",
                    place.display()
                )));
            }
            Stored::Absent => (Action::Create, ""),
            Stored::Equivalent if may_replace && !self.options.check => {
                (Action::Update, "the checker accepts both")
            }
            Stored::Final | Stored::Equivalent => return Ok(ours),
            Stored::Contradicted(how) if may_replace => (Action::Update, how.as_str()),
            Stored::Contradicted(how) => (Action::Conflict, how.as_str()),
        };
        let is_copy = place.starts_with(self.generator.context.cache.root());
        // A problem that is a copy as a whole is refused later, with its own advice.
        if is_copy && self.generator.problem.storage == Storage::Folder {
            return Err(JudgeError::Usage(format!(
                "its answer differs ({message}), but it is read from an archive or a converted copy; change the original yourself, or write all tests elsewhere with --out"
            )));
        }
        plan.changes
            .push(self.change(test, action, &place, message));
        if action == Action::Conflict {
            return Ok(None);
        }
        plan.answer = Some((place, solved.answer));
        Ok(Some(solved.hash))
    }

    /// Where the test's answer is or belongs. That of a generated input is made on demand instead.
    fn answer_place(&self, test: &Test) -> Option<PathBuf> {
        let place = test
            .place_for_answer
            .as_ref()
            .filter(|_| !is_generated(test));
        test.answer
            .path()
            .or(place.map(PathBuf::as_path))
            .map(Path::to_owned)
    }

    fn change(&self, test: &Test, action: Action, file: &Path, message: &str) -> Change {
        let root = &self.generator.problem.root;
        Change {
            test: test.name.clone(),
            action,
            file: file.strip_prefix(root).unwrap_or(file).to_owned(),
            message: message.to_owned(),
        }
    }
}

pub(super) fn no_outputs() -> JudgeError {
    let advice = "this problem is interactive or has several passes, so a solution has no output to keep; write any answers yourself";
    JudgeError::Usage(advice.to_owned())
}

pub(super) fn no_solver(is_stored: bool) -> JudgeError {
    let advice = if is_stored {
        "the problem has no reference and no accepted solution; name a solver with --with SOLUTION"
    } else {
        "a generated test gets its answer from the reference; name one with `reference` in problem.toml"
    };
    JudgeError::Usage(advice.to_owned())
}
