//! The reference solution, input validator and generator of each shipped problem, and a shrinker of
//! failing inputs that works for all of them.
//!
//! ```
//! let problem = reference::find("diophantus").unwrap();
//! assert_eq!(problem.solve(b"1\n4\n").unwrap(), "Scenario #1:\n3\n\n");
//! ```

mod generate;
mod problem;
mod problems;
mod random;
pub mod shrink;

pub use checkers::input::InputError;
pub use generate::GeneratorError;
/// Another name for [`GeneratorError`].
pub use generate::GeneratorError as RecipeError;
pub use problem::Reference;

/// Every shipped problem, in the order of their letters.
pub fn all() -> &'static [&'static dyn Reference] {
    problems::ALL
}

/// The shipped problem called `name`.
pub fn find(name: &str) -> Option<&'static dyn Reference> {
    all().iter().copied().find(|problem| problem.name() == name)
}
