//! The directories of `data/` whose tests are for the validators.

use super::bapctools::DeclaredTest;
use super::package::Package;
use crate::problem::{Claim, Input, SelfTest, Test};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    InvalidInput,
    /// BAPCtools adds these.
    InvalidAnswer,
    InvalidOutput,
    ValidOutput,
}

/// With the names that drafts gave them.
pub(super) const FOLDERS: [(&str, Kind); 8] = [
    ("invalid_input", Kind::InvalidInput),
    ("invalid_inputs", Kind::InvalidInput),
    ("invalid_answer", Kind::InvalidAnswer),
    ("invalid_answers", Kind::InvalidAnswer),
    ("invalid_output", Kind::InvalidOutput),
    ("invalid_outputs", Kind::InvalidOutput),
    ("valid_output", Kind::ValidOutput),
    ("valid_outputs", Kind::ValidOutput),
];

/// `test` was read like one for solutions. `None`, with a warning, if it lacks a file.
pub(super) fn of(
    package: &Package,
    test: Test,
    declared: Option<&DeclaredTest>,
    kind: Kind,
) -> Option<SelfTest> {
    let (answer, output) = match declared {
        Some(declared) => (declared.answer_file.clone(), declared.output_file.clone()),
        None => (
            test.answer.path().map(|path| Input::Stored(path.into())),
            (test.input.path()).map(|path| Input::Stored(path.with_extension("out"))),
        ),
    };
    let claim = match kind {
        Kind::InvalidInput => Some(Claim::InvalidInput),
        Kind::InvalidAnswer => answer.map(Claim::InvalidAnswer),
        Kind::InvalidOutput | Kind::ValidOutput => output.map(|output| Claim::Output {
            input_is_valid: true,
            output,
            answer,
            accepted: kind == Kind::ValidOutput,
        }),
    };
    if claim.is_none() {
        let reason = "not verified, for lack of the answer or output that it is about";
        package.warnings.add(format!("data/{}", test.name), reason);
    }
    Some(SelfTest {
        name: test.name,
        input: test.input,
        claim: claim?,
        options: test.options,
    })
}
