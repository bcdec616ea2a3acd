//! The public API, from a host program that does nothing to prepare for it.

use std::process::Command;

use local_judge::{Judge, Options, RunOptions, Source, Verdict, Workspace};

use crate::support::{Fixture, SUM_IN_SHELL, finish};

const HOST_MARK: &str = "JUDGE_TESTS_AS_HOST";

/// The library reads the environment, so the host is the calling test again, in a process of its own.
fn as_host(prepare: fn() -> Fixture, host: fn()) {
    if std::env::var_os(HOST_MARK).is_some() {
        return host();
    }
    let fixture = prepare();
    let mut host: Command = fixture.command(std::env::current_exe().unwrap());
    host.arg(std::thread::current().name().unwrap())
        .env(HOST_MARK, "1");
    finish(host, "").exits(0).says("1 passed");
}

#[test]
fn a_host_program_judges_and_its_own_memory_is_not_counted() {
    let prepare = || {
        let fixture = Fixture::sums(2);
        fixture.write("sum.sh", SUM_IN_SHELL);
        fixture
    };
    as_host(prepare, judge_as_host);
}

#[test]
fn a_test_that_is_to_go_first_hides_no_other_from_a_grader() {
    let prepare = || {
        let fixture = Fixture::new();
        fixture
            .write("p/problem.yaml", "type: scoring\n")
            .write("p/.timelimit", "1\n")
            .write("two.sh", "echo 2");
        for name in ["1.in", "1.ans", "2.in", "2.ans"] {
            fixture.write(format!("p/data/secret/{name}"), &name[..1]);
        }
        fixture
    };
    as_host(prepare, || {
        let judge = judge_here();
        let problem = judge.prepare(judge.problem("p").unwrap()).unwrap();
        let mut options = RunOptions::default();
        options.first = Some("secret/2".to_owned());
        let run = judge.run(&problem, &Source::path("two.sh"), &options, &mut |_| ());
        assert_eq!(run.unwrap().verdict, Verdict::WrongAnswer);
    });
}

fn judge_here() -> Judge {
    Judge::new(Workspace::find(".".as_ref()).unwrap(), Options::default()).unwrap()
}

fn judge_as_host() {
    let ballast = std::hint::black_box(vec![1u8; 200 << 20]);
    let judge = judge_here();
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
