//! What the binary says about itself.

use crate::support::{Fixture, finish};

fn commands(fixture: &Fixture) -> Vec<String> {
    let help = fixture.judge(&["--help"]).stdout;
    let listed = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let names = listed
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next());
    names
        .filter(|name| *name != "help")
        .map(str::to_owned)
        .collect()
}

#[test]
fn every_help_ends_with_an_example() {
    let fixture = Fixture::new();
    let commands = commands(&fixture);
    assert!(commands.len() > 10);
    for command in commands {
        let help = fixture.judge(&[&command, "--help"]).stdout;
        let (_, examples) = help.rsplit_once("\nExample").unwrap_or_default();
        assert!(
            examples.contains(&format!("judge {command}")) && !examples.trim().contains("\n\n"),
            "{help}"
        );
    }
}

#[test]
fn the_man_page_and_the_completions_know_every_command() {
    let fixture = Fixture::new();
    let page = fixture.judge(&["man"]);
    let script = fixture.judge(&["completions", "bash"]);
    for command in commands(&fixture) {
        page.says(&format!(".SH \"JUDGE {}\"", command.to_uppercase()));
        script.says(&format!("judge,{command})"));
    }
    finish(fixture.command("bash"), script.stdout).exits(0);
}
