use super::TASK_YAML;
use crate::support::{Fixture, lacks};

const CPP: (&str, &str) = (
    "#include <stdio.h>\n#include \"sum.h\"\nint main() { int a, b; scanf(\"%d %d\", &a, &b); printf(\"%d\\n\", add(a, b)); }",
    "#include \"sum.h\"\n#ifdef EVAL\nint add(int a, int b) { return a + b; }\n#endif",
);
const PYTHON: (&str, &str) = (
    "import sum\nprint(sum.add(*map(int, input().split())))",
    "def add(a, b):\n    return a + b",
);
const JAVA: (&str, &str) = (
    "public class grader { public static void main(String[] a) { var in = new java.util.Scanner(System.in); System.out.println(sum.add(in.nextInt(), in.nextInt())); } }",
    "public class sum { static int add(int a, int b) { return a + b; } }",
);

#[test]
fn a_solution_is_built_with_the_grader_of_its_language() {
    if lacks(&["g++", "python3", "javac"]) {
        return;
    }
    let fixture = Fixture::new();
    let languages = [("cpp", CPP), ("py", PYTHON), ("java", JAVA)];
    for (extension, (grader, solution)) in languages {
        fixture
            .write(format!("cms/sol/grader.{extension}"), grader)
            .write(format!("tps/grader/{extension}/grader.{extension}"), grader)
            .write(format!("mine.{extension}"), solution);
    }
    let header = "int add(int, int);";
    let cms = [
        ("task.yaml", TASK_YAML),
        ("input/input0.txt", "1 2\n"),
        ("sol/sum.h", header),
        ("sol/soluzione.cpp", CPP.1),
        ("sol/sum.py", "def add(a, b):\n    return 0"),
    ];
    let tps = [
        (
            "problem.json",
            r#"{"name": "sum", "type": "Batch", "time_limit": 2, "memory_limit": 256, "has_checker": false}"#,
        ),
        ("subtasks.json", r#"{"subtasks": {"all": {"score": 100}}}"#),
        (
            "solutions.json",
            r#"{"model.cpp": {"verdict": "model_solution"}}"#,
        ),
        ("gen/data", "@subtask all\nmanual 1.in"),
        ("gen/manual/1.in", "1 2\n"),
        ("grader/cpp/sum.h", header),
        ("solution/model.cpp", CPP.1),
    ];
    fixture.write_files("cms", &cms).write_files("tps", &tps);
    for task in ["cms", "tps"] {
        for (extension, _) in languages {
            let solution = format!("mine.{extension}");
            fixture
                .judge(&["run", task, &solution, "--json"])
                .has_verdict("AC");
        }
    }
    fixture.write("alone.sh", "echo 3");
    fixture
        .judge(&["run", "cms", "alone.sh"])
        .says("built alone");
}

#[test]
fn a_checker_finds_headers_below_and_beside_its_directory() {
    if lacks(&["gcc"]) {
        return;
    }
    let fixture = Fixture::new();
    let files = [
        ("task.yaml", TASK_YAML),
        ("input/input0.txt", ""),
        ("output/output0.txt", ""),
        (
            "cor/correttore.c",
            "#include \"lib/print.h\"\nint main(void) { puts(SCORE); }",
        ),
        (
            "cor/lib/print.h",
            "#include <stdio.h>\n#include \"../../gen/score.h\"",
        ),
        ("gen/score.h", "#define SCORE \"0.25\""),
    ];
    super::scores(fixture.write_files("task", &files), "true", "AC", 25.0);
}
