//! What a statement promises of its tests holds for the shipped ones, and for those of a stress search.

use std::fs;
use std::path::Path;

/// The contents of every `.in` file under `folder`, by path.
fn stored_inputs(folder: &Path) -> Vec<(String, String)> {
    let paths = fs::read_dir(folder).unwrap().map(|it| it.unwrap().path());
    let inputs = paths.flat_map(|path| match path.extension() {
        _ if path.is_dir() => stored_inputs(&path),
        Some(extension) if extension == "in" => {
            vec![(
                path.display().to_string(),
                fs::read_to_string(path).unwrap(),
            )]
        }
        _ => Vec::new(),
    });
    inputs.collect()
}

#[test]
fn the_shipped_tests_keep_them() {
    for &problem in reference::all() {
        let problems = Path::new(env!("CARGO_MANIFEST_DIR")).join("../problems");
        let folder = problems.join(problem.name());
        let settings = fs::read_to_string(folder.join("problem.toml")).unwrap();
        let table = settings.lines().skip_while(|line| *line != "[generated]");
        let calls = table.skip(1).take_while(|line| !line.starts_with('['));
        let generated = calls.filter_map(|line| {
            let arguments: Vec<&str> = line.rsplit('"').nth(1)?.split(' ').collect();
            Some((line.to_owned(), problem.generate(&arguments).unwrap()))
        });
        let mut count = 0;
        for (name, input) in generated.chain(stored_inputs(&folder.join("tests"))) {
            let is_kept = problem.keeps_promises(input.as_bytes());
            assert!(is_kept, "{}: {name}", problem.name());
            count += 1;
        }
        assert!(count > 5, "{}", problem.name());
    }
}

#[test]
fn every_generated_scenario_keeps_them() {
    for &problem in reference::all() {
        for shape in problem.shapes() {
            for seed in 0..120 {
                let [seed, size] = [seed, 1 + seed % 24].map(|number| number.to_string());
                let arguments = [&seed, &size, "1", shape];
                let input = problem.generate(&arguments).unwrap();
                let is_kept = problem.keeps_promises(input.as_bytes());
                assert!(is_kept, "{} {arguments:?}", problem.name());
            }
        }
    }
}

#[test]
fn an_input_that_breaks_one_is_still_valid() {
    let many = |count: usize, scenario: &str| format!("{count}\n{}", scenario.repeat(count));
    for (name, input) in [
        // The distance is 3.52503.
        ("knights", many(1, "3\n0 1\n1 10\n19989 100000\n")),
        ("knights", many(101, "3\n0 1\n1 4\n1 2\n")),
        ("minemap", many(1, "3\n2\n1 1\n1 1\n")),
        ("minemap", many(9, "33\n1\n1 1\n")),
        ("mtsp", many(1, "2 1\n5 5\n5 5\n")),
        ("relocation", many(401, "1 1 1\n1\n")),
        ("work-reduction", many(251, "1 1 1\n1 0 0\n")),
    ] {
        let problem = reference::find(name).unwrap();
        assert_eq!(problem.validate(input.as_bytes()), Ok(()), "{name}");
        assert!(!problem.keeps_promises(input.as_bytes()), "{name}");
    }
}
