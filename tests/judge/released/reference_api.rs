//! The released API of `local-judge-reference`.

use std::error::Error;
use std::time::{Duration, Instant};

use checkers::input::Outline;
use reference::shrink::{self, Failure, Shrunk};
use reference::{InputError, RecipeError, Reference};

use super::implements;

implements!(RecipeError, InputError: [Error, Clone, Eq]);

/// A user's own problem. It implements only the methods that the released trait requires.
struct Delegate(&'static dyn Reference);

impl Reference for Delegate {
    fn name(&self) -> &'static str {
        self.0.name()
    }

    fn solve(&self, input: &[u8]) -> Result<String, InputError> {
        self.0.solve(input)
    }

    fn validate(&self, input: &[u8]) -> Result<(), InputError> {
        self.0.validate(input)
    }

    fn outline(&self, input: &[u8]) -> Result<Outline, InputError> {
        self.0.outline(input)
    }

    fn max_scenarios(&self) -> usize {
        self.0.max_scenarios()
    }

    fn shapes(&self) -> Vec<&'static str> {
        self.0.shapes()
    }

    fn generate(&self, arguments: &[&str]) -> Result<String, RecipeError> {
        self.0.generate(arguments)
    }
}

struct FailsOn(Vec<u8>);

impl Failure for FailsOn {
    fn scenario(&self) -> Option<usize> {
        None
    }
}

#[test]
fn a_users_own_problem_can_be_shrunk() {
    assert_eq!(reference::all()[0].name(), "journey");
    let problem = Delegate(reference::find("diophantus").unwrap());
    let input = b"2\n30\n7\n".to_vec();
    assert_eq!(
        shrink::halves(&problem, input.clone()),
        Some([b"1\n30\n".to_vec(), b"1\n7\n".to_vec()])
    );
    let deadline = Instant::now() + Duration::from_secs(60);
    let first = (input.clone(), FailsOn(input));
    let mut always_fails = |input: &[u8]| Some(FailsOn(input.to_vec()));
    let Shrunk {
        failure,
        is_minimal,
    } = shrink::shrink(&problem, first, deadline, &mut always_fails).unwrap();
    assert_eq!((&failure.0[..], is_minimal), (&b"1\n1\n"[..], true));
}
