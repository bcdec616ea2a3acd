//! What each problem supplies, and the three programs that follow from it.

use checkers::input::{InputError, Layout, Outline, Reader};

use crate::generate::{self, GeneratorError, Shape};

/// A problem whose input is a count and then that many independent scenarios.
pub(crate) trait Problem: Sync {
    const NAME: &'static str;
    const MAX_SCENARIOS: usize;
    /// The most scenarios that the statement says a test has. A valid input may have more.
    const PROMISED_SCENARIOS: usize = Self::MAX_SCENARIOS;
    /// The kinds of scenario that the generator can write.
    const SHAPES: &'static [Shape];

    type Scenario;

    /// Reads one scenario, and checks every limit that the statement sets on it.
    fn read(input: &mut Reader) -> Result<Self::Scenario, InputError>;

    /// The whole output for one scenario. `number` counts from 1.
    fn answer(number: usize, scenario: &Self::Scenario) -> String;

    /// Checks the limits that span scenarios.
    fn check_totals(_scenarios: &[Self::Scenario]) -> Result<(), String> {
        Ok(())
    }

    /// Whether valid scenarios are also as the statement says that the shipped tests are.
    fn keeps_promises(_scenarios: &[Self::Scenario]) -> bool {
        true
    }
}

/// The built-in programs of one shipped problem.
pub trait Reference: Sync {
    /// The problem's name, such as `journey`.
    fn name(&self) -> &'static str;

    /// Returns the expected output. `input` may have extra whitespace.
    fn solve(&self, input: &[u8]) -> Result<String, InputError>;

    /// Checks that `input` follows the statement exactly, whitespace included.
    fn validate(&self, input: &[u8]) -> Result<(), InputError>;

    /// Validates `input` and returns the positions of its values. The first count is the number of
    /// scenarios.
    fn outline(&self, input: &[u8]) -> Result<Outline, InputError>;

    /// The most scenarios that one input may hold.
    fn max_scenarios(&self) -> usize;

    /// The most scenarios in an input that [keeps the promises](Self::keeps_promises).
    fn promised_scenarios(&self) -> usize {
        self.max_scenarios()
    }

    /// Whether `input` is valid, and also as the statement says that the shipped tests are: with no
    /// more scenarios, say, or with no answer that could round either way. A solution may rely on that.
    fn keeps_promises(&self, input: &[u8]) -> bool {
        self.validate(input).is_ok()
    }

    /// The names that `generate` accepts as a `SHAPE`.
    fn shapes(&self) -> Vec<&'static str>;

    /// Writes an input from the arguments `SEED SIZE [SCENARIOS [SHAPE…]]`.
    ///
    /// The same arguments give the same bytes on every platform and in every version.
    fn generate(&self, arguments: &[&str]) -> Result<String, GeneratorError>;
}

impl<P: Problem> Reference for P {
    fn name(&self) -> &'static str {
        P::NAME
    }

    fn solve(&self, input: &[u8]) -> Result<String, InputError> {
        let scenarios = read_all::<P>(&mut Reader::new(input, Layout::Lenient))?;
        Ok((1..)
            .zip(&scenarios)
            .map(|(number, scenario)| P::answer(number, scenario))
            .collect())
    }

    fn validate(&self, input: &[u8]) -> Result<(), InputError> {
        read_all::<P>(&mut Reader::new(input, Layout::Strict)).map(drop)
    }

    fn outline(&self, input: &[u8]) -> Result<Outline, InputError> {
        let mut reader = Reader::outlining(input);
        read_all::<P>(&mut reader)?;
        Ok(reader.into_outline())
    }

    fn max_scenarios(&self) -> usize {
        P::MAX_SCENARIOS
    }

    fn promised_scenarios(&self) -> usize {
        P::PROMISED_SCENARIOS
    }

    fn keeps_promises(&self, input: &[u8]) -> bool {
        read_all::<P>(&mut Reader::new(input, Layout::Strict))
            .is_ok_and(|all| all.len() <= P::PROMISED_SCENARIOS && P::keeps_promises(&all))
    }

    fn shapes(&self) -> Vec<&'static str> {
        P::SHAPES.iter().map(|shape| shape.name).collect()
    }

    fn generate(&self, arguments: &[&str]) -> Result<String, GeneratorError> {
        generate::input(arguments, P::SHAPES, P::MAX_SCENARIOS)
    }
}

pub(crate) fn read_all<P: Problem>(input: &mut Reader) -> Result<Vec<P::Scenario>, InputError> {
    let count = input.count("the number of scenarios", 1..=P::MAX_SCENARIOS)?;
    input.end_line()?;
    let scenarios = input.list(count, |input, _| P::read(input))?;
    P::check_totals(&scenarios).map_err(|message| input.error(message))?;
    input.end()?;
    Ok(scenarios)
}

/// Whether no two of `items` are equal.
pub(crate) fn are_distinct<T: Eq + std::hash::Hash>(items: &[T]) -> bool {
    let mut seen = std::collections::HashSet::new();
    items.iter().all(|item| seen.insert(item))
}

/// Wraps an answer in the header and blank line that problems A to L require.
pub(crate) fn scenario_block(number: usize, body: impl std::fmt::Display) -> String {
    format!("Scenario #{number}:\n{body}\n\n")
}

/// Seeded scenarios of every shape and of each size up to `max_size`, for tests against brute force.
#[cfg(test)]
pub(crate) fn small_scenarios<P: Problem>(max_size: usize, per_size: usize) -> Vec<P::Scenario> {
    let mut random = crate::random::Random::new(1);
    let mut scenarios = Vec::new();
    for size in 1..=max_size {
        for shape in P::SHAPES.iter().cycle().take(per_size) {
            let text = (shape.write)(&mut random, size);
            let scenario = P::read(&mut Reader::new(text.as_bytes(), Layout::Strict));
            scenarios
                .push(scenario.unwrap_or_else(|error| panic!("{}: {error}\n{text}", shape.name)));
        }
    }
    scenarios
}
