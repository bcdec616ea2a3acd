//! Valid CMS and TPS tasks, as [bundles](super::bundle).

const CMS_PROGRAMS: &str = "\
@gen/generator.py
import sys, limits
@gen/limits.py
@gen/validator.sh
@statement/1.txt
@sol/grader.cpp
@sol/sum.h
@sol/solution.cpp
#include \"sum.h\"
@sol/slow.cpp
// @check-accepted: ex* sm?ll
/* @check-time-limit-exceeded: large */
";

const GEN: &str = "\
@task.yaml
nome_breve: sum
timeout: 0.5
memlimit: 64
n_input: 3
infile: ''
@gen/GEN
#ST: 0
#STNAME: examples
#COPY: statement/1.txt
# ST: 30
#STNAME: small
1 2 # comment
#ST: 70
#STNAME: large
#STDEP: small
100 statement/1.txt
@check/checker.cpp
#include \"../sol/sum.h\"
";

const CASES_GEN: &str = "\
@task.yaml.orig
title: Sum
time_limit: 1
memory_limit: 256
score_type: sum
num_processes: 2
user_io: fifo_io
@gen/cases.gen
: GEN default gen/generator.py N M
: VAL default gen/validator.sh
: VAL named gen/validator.sh $INPUT $ST_NAME
: CONSTRAINT 1 <= $N < $M <= 1000
: SUBTASK 0 examples
: COPY statement/1.txt
: SUBTASK 30.5 small
: VAL named
: CONSTRAINT $M = 2
1 2
: SUBTASK 69.5 large
: STDEP *
: GEN default
: RUN default 100 '200' # comment
@check/manager.cpp
";

const STORED: &str = "\
@task.yaml
name: sum
output_only: True
score_type: GroupMin
score_type_parameters: [[10, '00[01]'], {max_score: 90, testcases: ['001']}]
@input/input0.txt
@input/input1.txt
->input0.txt
@output/output0.txt
";

const TPS: &str = r#"@subtasks.json
{"global_validators": ["valid.cpp", "grep 'a b'"], "subtask_sensitive_validators": ["valid.cpp {subtask}"],
"subtasks": {"samples": {"index": 0, "score": 0}, "full": {"index": 1, "score": 100, "validators": []}}}
@solutions.json
{"a.cpp": {"verdict": "model_solution"},
"b.py": {"verdict": "time_limit", "except": {"samples": "correct"}}}
@gen/input.header
@gen/Makefile
CXXFLAGS = -std=gnu++1y
@gen/gen.cpp
@gen/manual/1.in
@validator/valid.cpp
@checker/checker.cpp
@grader/manager.cpp
@grader/cpp/grader.cpp
@solution/a.cpp
@solution/b.py
@scripts/templates/run.judge.communication.sh
exec.sh < pipe_in > pipe_out
"#;

/// Indented, as `@` at the start of a line would begin another file.
const DATA: &str = "\
@gen/data
 @subtask samples
manual 1.in
 @testset tiny
copy ../gen/manual/1.in
 @subtask full
 @include tiny samples
gen 100 5
";

pub(super) fn cms() -> Vec<Vec<u8>> {
    [GEN, CASES_GEN, STORED]
        .map(|task| format!("{task}{CMS_PROGRAMS}").into())
        .into()
}

pub(super) fn tps() -> Vec<Vec<u8>> {
    let task = |kind| {
        let settings = format!(
            r#"{{"name": "sum", "type": "{kind}", "time_limit": 1.5, "memory_limit": 64}}"#
        );
        format!("@problem.json\n{settings}\n{DATA}{TPS}").into()
    };
    ["Batch", "Communication", "OutputOnly"].map(task).into()
}
