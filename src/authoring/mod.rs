//! A problem setter's tools: starting a problem, writing its answers and proving it sound.

mod answers;
pub(crate) mod expect;
pub(crate) mod new;
pub(crate) mod verify;

/// A few of `failures`, one to a line, and how many more there are.
fn listed(failures: &[(&str, String)]) -> String {
    const SHOWN: usize = 8;
    let line = |(test, fault): &(&str, String)| format!("test {test}: {fault}");
    let mut lines: Vec<String> = failures.iter().take(SHOWN).map(line).collect();
    if failures.len() > SHOWN {
        lines.push(format!("and {} more", failures.len() - SHOWN));
    }
    lines.join("\n")
}
