//! The solver, the input validator and the generator of each shipped problem,
//! and one shrinker of failing inputs for them all.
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
pub use generate::RecipeError;
pub use problem::Reference;

/// Every shipped problem, in the order of their letters.
pub fn all() -> &'static [&'static dyn Reference] {
    problems::ALL
}

/// The shipped problem called `name`.
pub fn find(name: &str) -> Option<&'static dyn Reference> {
    all().iter().copied().find(|problem| problem.name() == name)
}
