//! The public API, from a host program that does nothing to prepare for it.

use std::process::Command;

use local_judge::{Judge, Options, RunOptions, Source, Verdict, Workspace};

use crate::support::{Fixture, SUM_IN_SHELL, finish};

const HOST_MARK: &str = "JUDGE_TESTS_AS_HOST";

#[test]
fn a_host_program_judges_and_its_own_memory_is_not_counted() {
    if std::env::var_os(HOST_MARK).is_some() {
        return judge_as_host();
    }
    // The library reads the environment, so the host is this test again, in a process of its own.
    let fixture = Fixture::sums(2);
    fixture.write("sum.sh", SUM_IN_SHELL);
    let mut host: Command = fixture.command(std::env::current_exe().unwrap());
    host.arg(std::thread::current().name().unwrap())
        .env(HOST_MARK, "1");
    finish(host, "").exits(0).says("1 passed");
}

fn judge_as_host() {
    let ballast = std::hint::black_box(vec![1u8; 200 << 20]);
    let judge = Judge::new(Workspace::find(".".as_ref()).unwrap(), Options::default()).unwrap();
    let problem = judge.prepare(judge.problem("sums").unwrap()).unwrap();
    let mut events = 0;
    let run = judge
        .run(
            &problem,
            &Source::path("sum.sh"),
            &RunOptions::default(),
            &mut |_| events += 1,
        )
        .unwrap();
    assert_eq!((run.verdict, events), (Verdict::Accepted, 3));
    assert!(
        run.tests.iter().all(|test| test.memory_kib < 20 << 10),
        "{run:?}"
    );
    drop(ballast);
}
