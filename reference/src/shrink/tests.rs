use std::time::Duration;

use super::*;

/// The input, and the scenario that it failed in.
struct Failed(String, Option<usize>);

impl Failure for Failed {
    fn scenario(&self) -> Option<usize> {
        self.1
    }
}

fn scenarios_of(problem: &dyn Reference, input: &[u8]) -> Vec<String> {
    let current = ParsedInput::new(problem, input.to_vec()).expect("only valid inputs are judged");
    let text = |ends: &[usize]| String::from_utf8(input[ends[0]..ends[1]].to_vec()).unwrap();
    current.scenario_bounds().windows(2).map(text).collect()
}

/// Shrinks for a solution that `fault` describes: the index of the scenario that it fails in.
fn shrunk_by(
    name: &str,
    input: &str,
    fault: impl Fn(&[String]) -> Option<usize>,
) -> (String, usize) {
    let problem = crate::find(name).unwrap();
    let mut runs = 0;
    let mut judge = |input: &[u8]| {
        runs += 1;
        let index = fault(&scenarios_of(problem, input))?;
        Some(Failed(
            String::from_utf8(input.to_vec()).unwrap(),
            Some(index + 1),
        ))
    };
    let failure = judge(input.as_bytes()).expect("the first input fails");
    let deadline = Instant::now() + Duration::from_secs(100);
    let shrunk = shrink(problem, (input.into(), failure), deadline, &mut judge).unwrap();
    assert!(shrunk.is_minimal);
    (shrunk.failure.0, runs)
}

fn shrunk(name: &str, input: &str, fails: impl Fn(&str) -> bool) -> String {
    shrunk_by(name, input, |all| all.iter().position(|one| fails(one))).0
}

fn generated(name: &str, arguments: &str) -> String {
    let arguments: Vec<&str> = arguments.split(' ').collect();
    crate::find(name).unwrap().generate(&arguments).unwrap()
}

fn answer(name: &str, scenario: &str) -> String {
    let input = format!("1\n{scenario}");
    crate::find(name).unwrap().solve(input.as_bytes()).unwrap()
}

#[test]
fn every_problem_shrinks_to_one_short_scenario() {
    for problem in crate::all() {
        let name = problem.name();
        let smallest = shrunk(name, &generated(name, "1 9 6"), |_| true);
        let is_short = smallest.starts_with("1\n") && smallest.len() < 100;
        assert!(is_short, "{name}:\n{smallest}");
    }
}

#[test]
fn a_number_falls_to_the_least_that_fails_in_few_runs() {
    let fails = |n: &String| n.trim().parse::<u32>().unwrap() > 46_340;
    let input = "3\n5\n987654321\n7\n";
    let (smallest, runs) = shrunk_by("diophantus", input, |all| all.iter().position(fails));
    assert_eq!(smallest, "1\n46341\n");
    assert!(runs < 50, "{runs} runs");
}

#[test]
fn labels_and_their_limit_fall_together() {
    let input = "1\n2000 7\n1500 77\n3 4\n77 900\n900 1200\n8 9\n1200 41\n41 1500\n";
    let smallest = shrunk("bugs", input, |one| {
        answer("bugs", one).contains("Suspicious")
    });
    assert!(smallest.starts_with("1\n3 3\n"), "{smallest}");
}

#[test]
fn labels_that_run_up_to_the_count_are_renumbered() {
    let input = "1\n9 2 4\n1 5 5\n2 5 5\n4 777 5\n3 5 5\n";
    let smallest = shrunk("work-reduction", input, |one| one.contains("777"));
    assert_eq!(smallest, "1\n1 1 1\n1 777 0\n");
}

#[test]
fn a_square_loses_rows_and_columns() {
    let input = "1\n4\n1 2 3 4\n5 6 7 8\n9 1 2 3\n4 5 177 6\n";
    let smallest = shrunk("pimp", input, |one| one.contains("177"));
    assert_eq!(smallest, "1\n1\n177\n");
}

#[test]
fn pictures_names_and_blanks_shrink() {
    let input = "1\n2\nsky 1 1\nx\nsea 2 3\nqrs\nt@u\n1\n  #wave {\n pos-x : 4 px;\npos-y:7px;\nposition:absolute;\nfile: sea;\nlayer:12;\n}\n";
    let smallest = shrunk("acid", input, |one| answer("acid", one).contains('@'));
    let lines: Vec<&str> = smallest.lines().collect();
    assert_eq!(lines[1], "1");
    assert_eq!(lines[2][1..], *" 1 1");
    assert_eq!(lines[3..5], ["@", "1"]);
    assert_eq!(lines[6..8], ["pos-x:0px;", "pos-y:0px;"]);
}

#[test]
fn a_fault_that_needs_two_scenarios_keeps_both() {
    let after_an_even = |all: &[String]| {
        let is_even = |n: &String| n.trim().parse::<u32>().unwrap() % 2 == 0;
        Some(all.iter().position(is_even)? + 1).filter(|&next| next < all.len())
    };
    let (smallest, _) = shrunk_by("diophantus", "5\n7\n9\n100\n33\n5\n", after_an_even);
    assert_eq!(smallest, "2\n2\n1\n");
}

#[test]
fn a_batch_that_misleads_is_not_believed() {
    // Every scenario but the first fails, whatever it holds.
    let fault = |all: &[String]| match all[0].trim().parse::<u32>().unwrap() {
        500.. => Some(0),
        _ => (all.len() > 1).then_some(1),
    };
    assert_eq!(shrunk_by("diophantus", "1\n7777\n", fault).0, "1\n500\n");
}

#[test]
fn nothing_is_judged_after_the_deadline() {
    let start = (b"2\n9\n8\n".to_vec(), Failed("kept".to_owned(), Some(2)));
    let problem = crate::find("diophantus").unwrap();
    let shrunk = shrink(problem, start, Instant::now(), &mut |_| panic!("judged")).unwrap();
    assert!(!shrunk.is_minimal);
    assert_eq!(shrunk.failure.0, "kept");
}

#[test]
fn scenarios_split_in_halves() {
    let problem = crate::find("diophantus").unwrap();
    let expected = [b"1\n4\n".to_vec(), b"2\n5\n6\n".to_vec()];
    assert_eq!(halves(problem, b"3\n4\n5\n6\n".to_vec()), Some(expected));
    assert_eq!(halves(problem, b"1\n4\n".to_vec()), None);
}

#[test]
fn a_promise_is_not_broken_to_make_an_input_fail() {
    for (name, arguments) in [
        ("knights", "1 12 1 random"),
        ("minemap", "1 9 1 half"),
        ("mtsp", "1 12 1 uniform"),
    ] {
        let (problem, input) = (crate::find(name).unwrap(), generated(name, arguments));
        let smallest = shrunk(name, &input, |one| {
            let is_kept = problem.keeps_promises(format!("1\n{one}").as_bytes());
            assert!(is_kept, "{name}:\n{one}");
            one.lines().count() > 4
        });
        assert!(smallest.len() < input.len());
    }
}

#[test]
fn an_input_that_breaks_a_promise_shrinks_too() {
    let repeats_a_mine = |one: &str| one.matches("1 1\n").count() > 1;
    let smallest = shrunk("minemap", "1\n9\n3\n1 1\n7 8\n1 1\n", repeats_a_mine);
    assert_eq!(smallest, "1\n3\n2\n1 1\n1 1\n");
}
