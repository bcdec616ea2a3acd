use std::panic::catch_unwind;

use super::*;

const MUTANTS: u64 = 200;

fn try_mutants(target: &Target) {
    let (name, seeds) = (target.name, (target.seeds)());
    let takes = |input: &[u8]| {
        catch_unwind(|| (target.check)(input))
            .unwrap_or_else(|_| panic!("{name} fails on \"{}\"", input.escape_ascii()))
    };
    for seed in &seeds {
        assert!(takes(seed), "{name}: {}", seed.escape_ascii());
    }
    let mutants = (0..MUTANTS).zip(seeds.iter().cycle());
    let taken = mutants.filter(|(number, seed)| takes(&damage(seed, *number)));
    let taken = taken.count() as u64;
    assert!((1..MUTANTS).contains(&taken), "{name} takes {taken}");
}

#[test]
fn damaged_files_give_a_result_or_an_error() {
    // In threads of their own, since confinement cannot be undone.
    std::thread::scope(|scope| {
        for target in TARGETS {
            scope.spawn(|| {
                confine(&[std::env::temp_dir()]);
                try_mutants(target);
            });
        }
    });
}

#[test]
fn a_pattern_that_is_too_large_is_refused() {
    let huge = "a".repeat(400_000);
    let native =
        format!("@problem.toml\ngroups = [{{name = 'a', points = 1, tests = ['{huge}']}}]");
    let kattis = format!("@problem.yaml\n@submissions/submissions.yaml\n? {huge}\n: {{score: 1}}");
    for settings in [native, kattis] {
        let folder = bundle::Scratch::holding(format!("@data/secret/1.in\n{settings}").as_bytes());
        let (cache, _home) = bundle::Scratch::cache();
        let error = crate::formats::load(&folder.root, &cache)
            .unwrap_err()
            .to_string();
        assert!(error.contains("longer than 10000 bytes"), "{error:.300}");
    }
}

#[test]
fn a_shard_with_an_impossible_mat_is_still_reported() {
    let mut shard: serde_json::Value = serde_json::from_slice(&shards::seeds()[0]).unwrap();
    shard["runs"][0]["pictures"][0]["figure"]["Mat"] = serde_json::json!({
        "case": 1, "width": -1, "length": 1e6, "faulty": [0],
        "circles": [{"x": 0, "y": 0, "radius": 1}, {"x": 0, "y": 1e6, "radius": 1}],
    });
    assert!(shards::check(shard.to_string().as_bytes()));
}
