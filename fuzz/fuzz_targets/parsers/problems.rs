//! The shipped problems' readers, solvers and checkers. An input's first byte picks the problem.

use checkers::{Checker, Diff, Fault, Figure, visible};
use local_judge::fuzz::own_file;
use reference::Reference;

const CHECKED: [&str; 3] = ["journey", "aerobics", "mtsp"];

fn checker(problem: &str, lenient: bool) -> Checker {
    match problem {
        "journey" => Checker::KnightPath { any_tour: lenient },
        "aerobics" => Checker::MatPlacement,
        "mtsp" => Checker::MtspScore {
            allow_crossing: lenient,
        },
        _ => Checker::Diff(Diff::Bytes),
    }
}

/// The sample, and a small input of each shape.
fn small_inputs(problem: &dyn Reference) -> Vec<Vec<u8>> {
    let generate = |shape| problem.generate(&["1", "5", "1", shape]).unwrap().into();
    let sample = own_file(&format!("problems/{}/tests/sample.in", problem.name()));
    let generated = problem.shapes().into_iter().map(generate);
    generated.chain([sample]).collect()
}

pub fn inputs() -> Vec<Vec<u8>> {
    let mut seeds = Vec::new();
    for (choice, &problem) in (0..).zip(reference::all()) {
        for input in small_inputs(problem) {
            seeds.push([vec![choice], input].concat());
        }
    }
    seeds
}

/// A valid input is solved, and the answer passes the problem's checker.
pub fn solve(data: &[u8]) -> bool {
    let [choice, input @ ..] = data else {
        return false;
    };
    let problem = reference::all()[usize::from(*choice) % reference::all().len()];
    let is_valid = problem.validate(input).is_ok();
    let answer = match problem.solve(input) {
        Ok(answer) => answer.into_bytes(),
        Err(error) => {
            assert!(!is_valid && !error.message.contains(char::is_control));
            return false;
        }
    };
    let decision = checker(problem.name(), false).check(input, &mut &*answer, &mut &*answer);
    let decision = decision.unwrap();
    assert!(decision.accepted, "{}", decision.message);
    true
}

/// A test's input, a NUL, and an output.
pub fn outputs() -> Vec<Vec<u8>> {
    let mut seeds = Vec::new();
    for (choice, name) in (0..6).zip(CHECKED.iter().cycle()) {
        let problem = reference::find(name).unwrap();
        for input in small_inputs(problem) {
            let output = problem.solve(&input).unwrap().into();
            seeds.push([vec![choice], input, vec![0], output].concat());
        }
    }
    seeds
}

/// Only the input can be at fault, and what is accepted keeps the rules.
pub fn check_output(data: &[u8]) -> bool {
    let [choice, files @ ..] = data else {
        return false;
    };
    let name = CHECKED[usize::from(choice % 3)];
    let (problem, checker) = (
        reference::find(name).unwrap(),
        checker(name, choice % 6 > 2),
    );
    let mut files = files.splitn(2, |&byte| byte == 0);
    let [input, mut output] = [(); 2].map(|()| files.next().unwrap_or_default());
    let answer = checker.needs_answer().then(|| problem.solve(input).ok());
    let answer = answer.flatten().unwrap_or_default();
    let review = match checker.review(input, &mut output, &mut answer.as_bytes()) {
        Ok(review) => review,
        Err(fault) => {
            assert!(matches!(fault, Fault::Input(_)), "{fault}");
            assert!(problem.validate(input).is_err(), "{fault}");
            return false;
        }
    };
    let decision = review.decision;
    assert_eq!(decision.message, visible(decision.message.as_bytes()));
    assert!(decision.score.is_none_or(f64::is_finite));
    assert!(!decision.accepted || review.figure.iter().all(keeps_the_rules));
    decision.accepted
}

fn keeps_the_rules(figure: &Figure) -> bool {
    match figure {
        Figure::Mat(mat) => mat.circles.iter().enumerate().all(|(index, one)| {
            let mut earlier = mat.circles[..index].iter();
            (0.0..=mat.width).contains(&one.x)
                && (0.0..=mat.length).contains(&one.y)
                && earlier
                    .all(|it| (it.x - one.x).hypot(it.y - one.y) > it.radius + one.radius - 1e-5)
        }),
        Figure::Routes(town) => {
            let mut visited = town.routes.concat();
            visited.sort_unstable();
            visited.is_empty() || visited.into_iter().eq(0..town.houses.len())
        }
        Figure::Tour(tour) => {
            let path = &tour.path;
            let is_whole = path.len() == tour.board.squares().count()
                && tour.board.squares().all(|square| path.contains(&square));
            let is_legal = path.windows(2).all(|step| {
                let rows = step[0].row.abs_diff(step[1].row);
                let columns = step[0].column.abs_diff(step[1].column);
                matches!((rows, columns), (1, 2) | (2, 1))
            });
            path.is_empty() || (is_whole && is_legal)
        }
    }
}
