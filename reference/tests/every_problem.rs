//! What holds for the solver, the validator and the generator of every shipped problem.

use std::panic::{AssertUnwindSafe, catch_unwind};

use reference::{InputError, Reference};

// The crate keeps its random stream private, and only a part of it is needed here.
#[allow(dead_code)]
#[path = "../src/random.rs"]
mod random;

use random::Random;

/// Values at and past the edges of the integer types, and some that are no integers.
const AWKWARD_NUMBERS: &[&str] = &[
    "0",
    "1",
    "-1",
    "256",
    "65536",
    "999999",
    "-999999",
    "1000000000",
    "2147483647",
    "-2147483648",
    "4294967296",
    "9223372036854775807",
    "-9223372036854775808",
    "18446744073709551616",
    "99999999999999999999999999999999999999999",
    "1e9",
    "0.5",
    "-",
];

fn generate(problem: &dyn Reference, recipe: &str) -> String {
    let arguments: Vec<&str> = recipe.split(' ').collect();
    let context = format!("generating {} {recipe}", problem.name());
    without_panic(&context, || problem.generate(&arguments)).expect(&context)
}

fn assert_generates_valid_input(problem: &dyn Reference, recipe: &str) {
    let outcome = problem.validate(generate(problem, recipe).as_bytes());
    assert_eq!(outcome, Ok(()), "{} {recipe}", problem.name());
}

/// Inputs of two small scenarios, of every shape.
fn small_inputs(problem: &dyn Reference) -> Vec<String> {
    let shapes = problem.shapes();
    let recipes = shapes
        .iter()
        .flat_map(|shape| [1, 3, 6].map(|size| format!("{size} {size} 2 {shape}")));
    recipes.map(|recipe| generate(problem, &recipe)).collect()
}

/// Names the input that caused a panic, which the panic's own message does not.
fn without_panic<T>(context: &str, action: impl FnOnce() -> T) -> T {
    catch_unwind(AssertUnwindSafe(action)).unwrap_or_else(|_| panic!("panic while {context}"))
}

#[test]
fn every_shape_is_valid_at_small_sizes() {
    for &problem in reference::all() {
        for shape in problem.shapes() {
            for seed in 0..480 {
                let size = 1 + seed % 24;
                assert_generates_valid_input(problem, &format!("{seed} {size} 1 {shape}"));
            }
        }
    }
}

#[test]
fn every_shape_is_valid_at_large_sizes() {
    for &problem in reference::all() {
        for (seed, shape) in problem.shapes().into_iter().enumerate() {
            for size in [99, 256, usize::MAX] {
                assert_generates_valid_input(problem, &format!("{seed} {size} 1 {shape}"));
            }
        }
    }
}

#[test]
fn a_seed_and_a_size_are_enough_for_a_valid_input() {
    for &problem in reference::all() {
        for (seed, size) in [0, 1, 2, 3, 5, 10, 20, 50, 150, 1001].iter().enumerate() {
            assert_generates_valid_input(problem, &format!("{seed} {size}"));
        }
    }
}

#[test]
fn the_seed_decides_the_bytes() {
    for &problem in reference::all() {
        let [first, again, other] =
            ["1 12", "1 12", "2 12"].map(|recipe| generate(problem, recipe));
        assert!(first == again, "{} is not repeatable", problem.name());
        assert!(first != other, "{} has only one input", problem.name());
    }
}

#[test]
fn a_bad_recipe_is_explained() {
    for &problem in reference::all() {
        for (arguments, expected) in [
            (&["1"][..], "SIZE is missing"),
            (&["x", "1"], "SEED must be a whole number"),
            (&["1", "1", "0"], "SCENARIOS must be from 1"),
            (&["1", "1", "1", "no-such-shape"], problem.shapes()[0]),
        ] {
            let message = problem.generate(arguments).unwrap_err().to_string();
            assert!(message.contains(expected), "{}: {message}", problem.name());
        }
    }
}

fn untidy_copies(input: &str) -> [(&'static str, String); 6] {
    let spaced = input.replace('\n', "\n\n");
    [
        ("a byte-order mark", format!("\u{FEFF}{input}")),
        ("CRLF", input.replace('\n', "\r\n")),
        ("blank lines", format!("\n{spaced}\n")),
        ("trailing spaces", input.replace('\n', " \t\n")),
        ("no last line end", input.trim_end().to_owned()),
        (
            "a byte-order mark, CRLF and blank lines",
            format!("\u{FEFF}\n{spaced} \n").replace('\n', "\r\n"),
        ),
    ]
}

#[test]
fn untidy_input_gets_the_same_output() {
    for &problem in reference::all() {
        for input in small_inputs(problem) {
            let expected = Ok(problem.solve(input.as_bytes()).unwrap());
            for (flaw, copy) in untidy_copies(&input) {
                let output = problem.solve(copy.as_bytes());
                assert_eq!(output, expected, "{} with {flaw}:\n{input}", problem.name());
            }
        }
    }
}

#[test]
fn the_validator_refuses_untidy_input() {
    for &problem in reference::all() {
        for (flaw, copy) in untidy_copies(&generate(problem, "1 3 2")) {
            let outcome = problem.validate(copy.as_bytes());
            assert!(outcome.is_err(), "{} allows {flaw}", problem.name());
        }
    }
}

fn mutate(random: &mut Random, input: &mut Vec<u8>) {
    if input.is_empty() {
        return;
    }
    let (at, other) = (random.below(input.len()), random.below(input.len()));
    match random.below(9) {
        0 => input.truncate(at),
        1 => input.swap(at, other),
        2 => drop(input.remove(at)),
        3 => input[at] = random.bits() as u8,
        4 => input.insert(at, input[other]),
        // A different digit often leaves the input readable, and so reaches the solver.
        5 => replace_number(input, at, &random.below(10).to_string()),
        6 => replace_number(input, at, random.pick::<&str>(AWKWARD_NUMBERS)),
        7 => copy_piece(random, input, b'\n'),
        _ => copy_piece(random, input, b' '),
    }
}

/// Replaces the first run of digits from `from` on, if there is one.
fn replace_number(input: &mut Vec<u8>, from: usize, number: &str) {
    if let Some(start) = (from..input.len()).find(|&at| input[at].is_ascii_digit()) {
        let digits = input[start..].iter().take_while(|b| b.is_ascii_digit());
        input.splice(start..start + digits.count(), number.bytes());
    }
}

/// Overwrites one line or word with another, which breaks promises that things are distinct.
fn copy_piece(random: &mut Random, input: &mut Vec<u8>, separator: u8) {
    let mut pieces: Vec<&[u8]> = input.split(|&byte| byte == separator).collect();
    let target = random.below(pieces.len());
    pieces[target] = *random.pick(&pieces);
    *input = pieces.join(&separator);
}

/// Returns whether the solver took the input.
fn assert_answered_or_refused(problem: &dyn Reference, input: &[u8]) -> bool {
    let context = format!("{} reads \"{}\"", problem.name(), input.escape_ascii());
    let solved = without_panic(&context, || problem.solve(input));
    let validated = without_panic(&context, || problem.validate(input));
    let lines = input.split(|&byte| byte == b'\n').count();
    let errors = [solved.as_ref().err(), validated.as_ref().err()];
    for InputError { line, message } in errors.into_iter().flatten() {
        assert!((1..=lines).contains(line), "line {line} when {context}");
        let is_readable = !message.is_empty() && !message.contains(char::is_control);
        assert!(is_readable, "{message:?} when {context}");
    }
    assert!(
        solved.is_ok() || validated.is_err(),
        "valid, yet {solved:?} when {context}"
    );
    solved.is_ok()
}

#[test]
fn damaged_input_gets_an_answer_or_an_error_with_its_line() {
    const MUTANTS: usize = 3000;
    for &problem in reference::all() {
        let mut random = Random::new(1);
        let originals = small_inputs(problem);
        let mut answered = 0;
        for original in originals.iter().cycle().take(MUTANTS) {
            let mut input = original.clone().into_bytes();
            for _ in 0..random.size(1..=3) {
                mutate(&mut random, &mut input);
            }
            answered += usize::from(assert_answered_or_refused(problem, &input));
        }
        let name = problem.name();
        assert!(answered > 0, "no mutant reaches the solver of {name}");
        assert!(answered < MUTANTS, "{name} refuses nothing");
    }
}

#[test]
fn a_missing_or_surplus_scenario_is_refused() {
    for &problem in reference::all() {
        let input = generate(problem, "1 3 2");
        let (_, scenarios) = input.split_once('\n').unwrap();
        for count in ["0", "1", "3", "1000000000000"] {
            let miscounted = format!("{count}\n{scenarios}");
            let answered = assert_answered_or_refused(problem, miscounted.as_bytes());
            assert!(!answered, "{} takes\n{miscounted}", problem.name());
        }
        assert!(!assert_answered_or_refused(problem, b""));
    }
}
