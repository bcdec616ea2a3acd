//! Turns the results of tests into a run's verdict and score, and says whether it solves the problem.
//!
//! It is pure: it runs no program and reads no file. The caller runs a score aggregator for it.

mod aggregator;
mod grade;
#[cfg(test)]
mod properties;
mod scorer;
#[cfg(test)]
mod tests;

pub(super) use scorer::{Score, Scorer};
