//! Tries the checkers through their public interface.

mod diff_messages;
mod diff_properties;
mod diff_rules;
mod knight;
mod lenient;
mod mat;
mod mtsp;
mod mutations;
mod naive;

use checkers::{CheckError, Checker, Decision, Diff, Figure, TokenRules};

/// A checker with the jury's files for one test.
struct Test {
    checker: Checker,
    input: String,
    answer: String,
}

impl Test {
    fn new(checker: Checker, input: &str, answer: &str) -> Self {
        Self {
            checker,
            input: input.to_owned(),
            answer: answer.to_owned(),
        }
    }

    fn check(&self, output: impl AsRef<[u8]>) -> Result<Decision, CheckError> {
        let (input, mut answer) = (self.input.as_bytes(), self.answer.as_bytes());
        self.checker.check(input, &mut output.as_ref(), &mut answer)
    }

    fn figure(&self, output: impl AsRef<[u8]>) -> Option<Figure> {
        let (input, mut answer) = (self.input.as_bytes(), self.answer.as_bytes());
        self.checker
            .review(input, &mut output.as_ref(), &mut answer)
            .ok()?
            .figure
    }

    #[track_caller]
    fn accepts(&self, output: &str) -> Decision {
        let decision = self.check(output).unwrap();
        assert!(decision.accepted, "{}", decision.message);
        decision
    }

    #[track_caller]
    fn rejects(&self, output: &str, message: &str) -> Decision {
        let decision = self.check(output).unwrap();
        assert_eq!(
            (decision.accepted, decision.message.as_str()),
            (false, message)
        );
        decision
    }

    #[track_caller]
    fn fails(&self, output: &str, message: &str) {
        assert_eq!(self.check(output).unwrap_err().to_string(), message);
    }
}

fn diff(diff: &Diff, answer: &str) -> Test {
    Test::new(Checker::Diff(diff.clone()), "", answer)
}

fn tokens() -> Diff {
    Diff::Tokens(TokenRules::default())
}

fn tolerance(absolute: Option<f64>, relative: Option<f64>) -> Diff {
    Diff::Tokens(TokenRules {
        absolute,
        relative,
        ..TokenRules::default()
    })
}

fn four_diffs() -> [Diff; 4] {
    [Diff::Bytes, Diff::Exact, Diff::Lines, tokens()]
}
