//! Judges one test: runs the solution, alone or against an interactor, and has its output checked.

mod attempt;
mod cancellation;
mod communication;
mod fifo;
mod hints;
mod interaction;
mod output_limit;
mod outputs;
mod passes;
mod pipe;
mod rerun;
mod solver;
mod steps;
mod stored_output;
mod unanswered;
mod unchecked;

pub(crate) use cancellation::Cancellation;
pub(super) use outputs::Outputs;
pub(crate) use passes::TestRunner;
pub(crate) use solver::Solver;
pub(crate) use stored_output::check_stored_output;
pub(super) use unanswered::Unanswered;
