// Judges a solution from Rust: `cargo run --example judge_from_rust -- PROBLEM SOLUTION`.

use std::error::Error;
use std::path::Path;

use local_judge::{Event, Judge, Options, RunOptions, Source, Workspace};

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args_os().skip(1);
    let (Some(problem), Some(solution)) = (arguments.next(), arguments.next()) else {
        return Err("give a problem and a solution".into());
    };

    let judge = Judge::new(Workspace::find(Path::new("."))?, Options::default())?;
    let problem = judge.prepare(judge.problem(problem)?)?;
    let mut show = |event: Event| {
        if let Event::Judged(test) = event {
            println!("{:<3} {} in {} ms", test.verdict, test.name, test.cpu_ms);
        }
    };
    let run = judge.run(
        &problem,
        &Source::path(solution),
        &RunOptions::default(),
        &mut show,
    )?;
    println!("{}: {}", run.verdict, run.message);
    Ok(())
}
