//! Sources, directories, executables and commands, in each language.

use std::fs;

use crate::support::{Fixture, SUM_IN_SHELL, finish, lacks};

const SUM_IN_C: &str = r#"#include <stdio.h>
int main(void) { int a, b; scanf("%d %d", &a, &b); printf("%d\n", a + b); }"#;

/// The program prints the sum of `N 10`. On test 2 it first keeps 512 MiB, in pieces.
#[track_caller]
fn gets_ac_then_mle(tools: &[&str], name: &str, source: &str) {
    if lacks(tools) {
        return;
    }
    let fixture = Fixture::sums(2);
    fixture.write(name, source);
    let run = fixture
        .judge(&[
            "run",
            "sums",
            name,
            "--json",
            "--memory-limit",
            "128",
            "--time-limit",
            "10",
        ])
        .json();
    assert_eq!(
        [&run["tests"][0]["verdict"], &run["tests"][1]["verdict"]],
        ["AC", "MLE"],
        "{run:#}"
    );
    assert_eq!(fixture.read(name), source);
}

#[test]
fn cpp_in_an_awkward_path() {
    let source = r#"#include <cstdio>
        #include <vector>
        std::vector<std::vector<char>> kept;
        int main() {
            int a, b;
            scanf("%d %d", &a, &b);
            while (a == 2 && kept.size() < 512) kept.emplace_back(1 << 20, 1);
            printf("%d\n", a + b);
        }"#;
    gets_ac_then_mle(&["g++"], "my dir/-it's Σ $x.cpp", source);
}

#[test]
fn rust() {
    let source = r#"fn main() {
        let line = std::io::read_to_string(std::io::stdin()).unwrap();
        let numbers: Vec<usize> = line.split_whitespace().map(|word| word.parse().unwrap()).collect();
        std::hint::black_box(vec![vec![1u8; 1 << 20]; (numbers[0] - 1) * 512]);
        println!("{}", numbers[0] + numbers[1]);
    }"#;
    gets_ac_then_mle(&["rustc"], "a b.rs", source);
}

#[test]
fn python() {
    let source = "a, b = map(int, input().split())\nkept = [b'x' * 2**20 for _ in range((a - 1) * 512)]\nprint(a + b)";
    gets_ac_then_mle(&["python3"], "sum.py", source);
}

#[test]
fn python_shares_work_among_processes() {
    if lacks(&["python3"]) {
        return;
    }
    let source = "import multiprocessing
def add(total, number):
    with total.get_lock():
        total.value += number
if __name__ == '__main__':
    a, b = map(int, input().split())
    context = multiprocessing.get_context('spawn' if a == 2 else None)
    with context.Pool(2) as pool:
        numbers = pool.map(abs, [-a, -b])
    total = context.Value('i', 0)
    workers = [context.Process(target=add, args=(total, number)) for number in numbers]
    for worker in workers: worker.start()
    for worker in workers: worker.join()
    print(total.value)";
    let fixture = Fixture::sums(2);
    fixture.write("sum.py", source);
    let run = |solution: &[&str]| {
        fixture.judge(&[&["run", "sums", "--time-limit", "10"], solution].concat())
    };
    run(&["sum.py"]).exits(0);
    let mut on_an_old_kernel =
        fixture.judge_command(&["run", "sums", "sum.py", "--time-limit", "10"]);
    on_an_old_kernel.env("JUDGE_LANDLOCK_ABI", "4");
    finish(on_an_old_kernel, "").exits(0);
    run(&["--", "python3", "sum.py"]).exits(0);
}

#[test]
fn python_copies_its_temporary_files() {
    if lacks(&["python3"]) {
        return;
    }
    let source = "import shutil, tempfile
with tempfile.NamedTemporaryFile('w', buffering=1) as file:
    print(input(), file=file)
    shutil.copy2(file.name, 'copy')
print(sum(map(int, open('copy').read().split())))";
    let fixture = Fixture::sums(1);
    fixture.write("sum.py", source);
    fixture.judge(&["run", "sums", "sum.py"]).exits(0);
}

#[test]
fn the_shell_copies_and_edits_its_temporary_files() {
    let fixture = Fixture::sums(1);
    let source =
        "set -e; t=$(mktemp); cat >$t; cp -p $t copy; sed -i 's/ /+/' copy; echo $(($(<copy)))";
    fixture.write("sum.sh", source);
    fixture.judge(&["run", "sums", "sum.sh"]).exits(0);
}

#[test]
fn java_whose_class_does_not_match_its_file() {
    let source = "import java.util.*;
        public class Main {
            static int depth(int left) { return left == 0 ? 0 : 1 + depth(left - 1); }
            public static void main(String[] args) {
                Scanner in = new Scanner(System.in);
                int a = in.nextInt(), b = in.nextInt();
                List<byte[]> kept = new ArrayList<>();
                // Garbage and deep recursion are no fault.
                for (int i = 0; i < 512; i++) {
                    kept.add(new byte[1 << 20]);
                    if (a == 1) kept.clear();
                }
                System.out.println(a + b + depth(100000) - 100000);
            }
        }";
    gets_ac_then_mle(&["javac", "java"], "fast_io.java", source);
}

#[test]
fn javascript() {
    let source =
        "const [a, b] = require('fs').readFileSync('/dev/stdin', 'utf8').split(' ').map(Number);
        const kept = Array.from({length: (a - 1) * 512}, () => new Array(1 << 17).fill(0.5));
        console.log(a + b);";
    gets_ac_then_mle(&["node"], "sum.js", source);
}

#[test]
fn javascript_starts_under_a_large_memory_limit() {
    if lacks(&["node"]) {
        return;
    }
    let fixture = Fixture::sums(1);
    fixture.write("sum.js", "console.log(11)");
    let run = ["run", "sums", "sum.js", "--memory-limit", "2048"];
    fixture.judge(&run).exits(0);
}

#[test]
fn scripts_run_however_they_were_saved() {
    let fixture = Fixture::sums(1);
    fixture.write("crlf.sh", "\u{FEFF}read a b\r\necho $((a + b))\r\n");
    fixture.write(
        "not-executable",
        "#!/usr/bin/env bash\r\nread a b\r\necho $((a + b))\r\n",
    );
    fixture.write_executable("executable", fixture.read("not-executable"));
    fixture
        .judge(&["run", "sums", "--", "./executable"])
        .exits(0);
    fixture.write("sum.txt", SUM_IN_SHELL);
    fixture.judge(&["run", "sums", "crlf.sh"]).exits(0);
    fixture.judge(&["run", "sums", "not-executable"]).exits(0);
    fixture
        .judge(&["run", "sums", "sum.txt"])
        .exits(2)
        .says("--language");
    fixture
        .judge(&["run", "sums", "sum.txt", "--language", "shell"])
        .exits(0);
}

#[test]
fn a_folder_of_sources_and_an_executable() {
    if lacks(&["gcc"]) {
        return;
    }
    let fixture = Fixture::sums(1);
    fixture.write(
        "parts/main.c",
        "#include \"lib/sum.h\"\nint main(void) { sum(); }",
    );
    fixture
        .write("parts/lib/sum.h", "int sum(void);")
        .write("parts/lib/sum.c", SUM_IN_C.replace("main", "sum"));
    fixture
        .write("parts/.main.c.swp", "swap file")
        .write("sum.c", SUM_IN_C);
    fixture.judge(&["run", "sums", "parts"]).exits(0);
    assert!(
        fixture
            .command("gcc")
            .args(["-w", "sum.c"])
            .status()
            .unwrap()
            .success()
    );
    fixture.judge(&["run", "sums", "a.out"]).exits(0);
    fixture.judge(&["run", "sums", "--", "./a.out"]).exits(0);
}

#[test]
fn a_language_is_added_by_settings_alone() {
    let fixture = Fixture::sums(1);
    fixture.write("judge.toml", "[languages.awk]\nextensions = ['awk']\nrun = ['awk', '-f', '{main}']\ntime-multiplier = 3\n");
    fixture.write("sum.awk", "{ print $1 + $2 }");
    assert_eq!(
        fixture
            .judge(&["run", "sums", "sum.awk", "--json"])
            .exits(0)
            .json()["time_limit_ms"],
        6000
    );
}

#[test]
fn a_missing_compiler_is_the_judges_error() {
    let fixture = Fixture::sums(1);
    fixture
        .write(
            "judge.toml",
            "[languages.c]\nbuild = ['absent-cc', '{sources}']\n",
        )
        .write("sum.c", SUM_IN_C);
    fixture
        .judge(&["run", "sums", "sum.c", "--json"])
        .exits(2)
        .has_verdict("JE")
        .says("apt install gcc");
}

#[test]
fn builds_are_cached_by_content() {
    let fixture = Fixture::sums(1);
    let builds_after = |source: &str| {
        fixture
            .write("sum.sh", source)
            .judge(&["run", "sums", "sum.sh"])
            .exits(0);
        fs::read_dir(fixture.path("../cache/builds"))
            .unwrap()
            .count()
    };
    let edited = format!("{SUM_IN_SHELL}# edited");
    assert_eq!(
        [SUM_IN_SHELL, SUM_IN_SHELL, &edited, SUM_IN_SHELL].map(builds_after),
        [1, 1, 2, 2]
    );
}
