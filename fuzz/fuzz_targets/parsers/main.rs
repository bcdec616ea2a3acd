//! Fuzzes the target that `FUZZ_TARGET` names. One program serves all, so that it is linked once.

#![no_main]

mod diffs;
#[path = "../../../checkers/tests/checkers/naive.rs"]
mod naive;
mod problems;

use std::sync::LazyLock;
use std::{env, fs, process};

use libfuzzer_sys::{fuzz_mutator, fuzz_target, fuzzer_mutate};
use local_judge::fuzz::{self, Target};

const TARGETS: &[Target] = &[
    Target::new("diffs", diffs::seeds, diffs::check),
    Target::new("checkers", problems::outputs, problems::check_output),
    Target::new("solvers", problems::inputs, problems::solve),
];

/// Without a known name, this lists them all.
static TARGET: LazyLock<&Target> = LazyLock::new(|| {
    let wanted = env::var("FUZZ_TARGET").unwrap_or_default();
    let all = || TARGETS.iter().chain(fuzz::TARGETS);
    all().find(|it| it.name == wanted).unwrap_or_else(|| {
        all().for_each(|it| println!("{}", it.name));
        process::exit(i32::from(!wanted.is_empty()))
    })
});

fn prepare() {
    let [corpus, artifacts] = ["corpus", "artifacts"]
        .map(|kind| fuzz::repository(&format!("fuzz/{kind}/{}", TARGET.name)));
    fs::create_dir_all(&corpus).unwrap();
    fs::create_dir_all(&artifacts).unwrap();
    for (number, seed) in (TARGET.seeds)().iter().enumerate() {
        fs::write(corpus.join(format!("seed-{number}")), seed).unwrap();
    }
    fuzz::confine(&[corpus, artifacts, env::temp_dir()]);
}

fuzz_target!(init: prepare(), |data: &[u8]| {
    (TARGET.check)(data);
});

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    if seed.is_multiple_of(2) {
        return fuzzer_mutate(data, size, max_size);
    }
    let damaged = fuzz::damage(&data[..size], seed.into());
    let size = damaged.len().min(max_size);
    data[..size].copy_from_slice(&damaged[..size]);
    size
});
