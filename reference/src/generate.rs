//! Turns generator arguments into an input, the same way for every problem.

use std::fmt::Display;
use std::str::FromStr;

use crate::random::Random;

const USAGE: &str = "SEED SIZE [SCENARIOS [SHAPE…]]";

/// One kind of scenario that a generator can write, such as random, adversarial or an edge case.
pub(crate) struct Shape {
    pub name: &'static str,
    /// Writes one valid scenario of about the given size, which it clamps to the problem's limits.
    pub write: fn(&mut Random, usize) -> String,
}

/// The arguments of a generator are invalid.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}; the generator takes {USAGE}")]
pub struct GeneratorError(String);

/// Writes the scenarios, taking the shapes in turn.
pub(crate) fn input(
    arguments: &[&str],
    shapes: &[Shape],
    max_scenarios: usize,
) -> Result<String, GeneratorError> {
    let mut random = Random::new(number("SEED", arguments.first())?);
    let size = number::<usize>("SIZE", arguments.get(1))?.max(1);
    let scenarios = match arguments.get(2) {
        // Many small scenarios to a file spread the cost of starting a solution.
        None => (2000 / size).clamp(1, max_scenarios.min(100)),
        given => number("SCENARIOS", given)?,
    };
    if !(1..=max_scenarios).contains(&scenarios) {
        return Err(GeneratorError(format!(
            "SCENARIOS must be from 1 to {max_scenarios}"
        )));
    }
    let chosen = match arguments.get(3..) {
        None | Some([]) => {
            let mut all: Vec<&Shape> = shapes.iter().collect();
            random.shuffle(&mut all);
            all
        }
        Some(names) => names
            .iter()
            .map(|name| named(shapes, name))
            .collect::<Result<_, _>>()?,
    };
    let mut text = format!("{scenarios}\n");
    for shape in chosen.iter().cycle().take(scenarios) {
        text += &(shape.write)(&mut random, size);
    }
    Ok(text)
}

/// The values with single spaces between them, and a line end.
pub(crate) fn line_of<T: Display>(values: impl IntoIterator<Item = T>) -> String {
    let words: Vec<String> = values.into_iter().map(|value| value.to_string()).collect();
    words.join(" ") + "\n"
}

fn number<T: FromStr>(name: &str, argument: Option<&&str>) -> Result<T, GeneratorError> {
    let text = argument.ok_or_else(|| GeneratorError(format!("{name} is missing")))?;
    text.parse()
        .map_err(|_| GeneratorError(format!("{name} must be a whole number, not {text:?}")))
}

fn named<'a>(shapes: &'a [Shape], name: &str) -> Result<&'a Shape, GeneratorError> {
    shapes
        .iter()
        .find(|shape| shape.name == name)
        .ok_or_else(|| {
            let known: Vec<&str> = shapes.iter().map(|shape| shape.name).collect();
            GeneratorError(format!(
                "no shape is called {name:?} (there are {})",
                known.join(", ")
            ))
        })
}
