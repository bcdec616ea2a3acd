//! A problem setter's tools: creating a problem, writing its answers and verifying it.

mod answers;
pub(crate) mod expect;
pub(crate) mod new;
pub(crate) mod verify;

/// A few of `failures`, one to a line, and how many more there are.
fn listed(failures: &[(&str, String)]) -> String {
    const SHOWN: usize = 8;
    let line = |(test, failure): &(&str, String)| format!("test {test}: {failure}");
    let mut lines: Vec<String> = failures.iter().take(SHOWN).map(line).collect();
    if failures.len() > SHOWN {
        lines.push(format!("and {} more", failures.len() - SHOWN));
    }
    lines.join("\n")
}
