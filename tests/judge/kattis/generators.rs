//! Packages whose secret tests have yet to be generated.

use super::{LEGACY, MODERN, package, run};

const RULES: &str = "
data:
  sample: {data: [{'': {in: '1'}}]}
  secret:
    data:
      - small:
          data:
            - edge: {in: edge}
            - random: {generate: 'gen.py {seed}', count: 2}
      - large:
          data:
            - : gen.py 1000
";
const FROM_RULES: [&str; 4] = [
    "secret/1-small/2-edge",
    "secret/1-small/3-random-1",
    "secret/1-small/4-random-2",
    "secret/2-large/5",
];
const SCRIPT: &str = ". ../../testdata_tools/gen.sh
group g1 40
tc tiny gen_random n=1
for n in 1 2; do
  tc never gen_random n=$n
done
group g2 60
tc tiny
tc big gen_random n=1000
";
const FROM_SCRIPT: [&str; 2] = ["secret/g1/001-tiny", "secret/g2/002-big"];

#[test]
fn samples_alone_are_refused_with_the_generators_name_unless_asked_for() {
    for (settings, generator, content) in [
        (LEGACY, "generators/generators.yaml", RULES),
        (LEGACY, "generators/generators.yaml", "data: ["),
        (LEGACY, "generators/generators.yaml", "data: {secrets: {}}"),
        ("type: scoring", "data/generator.sh", SCRIPT),
        (LEGACY, "data/secret/gendata.py", ""),
        (LEGACY, "make_tests.sh", ""),
        (&format!("{MODERN}type: scoring"), "data/gen.sh", ""),
    ] {
        let fixture = package(settings, "", &["sample/1"]);
        fixture.write(format!("p/{generator}"), content);
        run(&fixture, "cat").exits(2).says(generator);
        fixture.judge(&["verify", "p"]).exits(2).says(generator);
        let samples = ["run", "p", "solution.sh", "--test", "sample/*"];
        fixture.judge(&samples).exits(0);
    }
}

#[test]
fn a_package_with_no_data_at_all_names_its_generator() {
    let fixture = package(LEGACY, "", &[]);
    fixture.write("p/generators/generators.yaml", RULES);
    run(&fixture, "cat").exits(2).says("bt generate");
}

#[test]
fn any_one_missing_test_is_noticed() {
    for (generator, content, tests) in [
        ("generators/generators.yaml", RULES, &FROM_RULES[..]),
        ("data/generator.sh", SCRIPT, &FROM_SCRIPT),
    ] {
        let judge = |tests: &[&str]| {
            let fixture = package(LEGACY, "", tests);
            run(fixture.write(format!("p/{generator}"), content), "cat")
        };
        judge(tests).exits(0).never_says("warning:");
        for missing in tests {
            let others: Vec<&str> = tests
                .iter()
                .copied()
                .filter(|test| test != missing)
                .collect();
            judge(&others)
                .exits(2)
                .says("some secret tests")
                .says(generator);
        }
    }
}

#[test]
fn a_group_with_no_tests_is_refused_if_a_generator_could_fill_it() {
    let fixture = package(LEGACY, "", &["secret/g1/1"]);
    fixture.write("p/data/secret/g2/testdata.yaml", "");
    run(&fixture, "cat")
        .exits(0)
        .says("data/secret/g2: this group has settings but no tests");
    fixture.write("p/generators/random.py", "");
    run(&fixture, "cat").exits(2).says("(secret/g2)");
}

#[test]
fn tests_that_a_group_includes_must_be_there_too() {
    let rules = "data: {secret: {data: {a: {data: {x: gen}}, b: {include: [a], data: {y: gen}}}}}";
    let fixture = package(LEGACY, "", &["secret/a/x", "secret/b/y"]);
    fixture.write("p/generators/generators.yaml", rules);
    run(&fixture, "cat").exits(2).says("secret/b includes");
    fixture.write_files("p/data/secret/b", &[("x.in", "x"), ("x.ans", "x")]);
    run(&fixture, "cat").exits(0);
}

#[test]
fn a_script_that_made_none_of_the_groups_only_gets_a_warning() {
    let fixture = package(LEGACY, "", &["secret/other/1"]);
    fixture.write("p/data/generator.sh", SCRIPT);
    run(&fixture, "cat")
        .exits(0)
        .says("data/generator.sh: none");
}
