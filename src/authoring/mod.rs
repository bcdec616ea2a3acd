//! A problem setter's tools: starting a problem, writing its answers and proving it sound.

mod examiner;
pub(crate) mod expect;
pub(crate) mod new;
pub(crate) mod verify;

/// A few of `faults`, one to a line, and how many more there are.
fn listed(faults: &[(&str, String)]) -> String {
    const SHOWN: usize = 8;
    let line = |(test, fault): &(&str, String)| format!("test {test}: {fault}");
    let mut lines: Vec<String> = faults.iter().take(SHOWN).map(line).collect();
    if faults.len() > SHOWN {
        lines.push(format!("and {} more", faults.len() - SHOWN));
    }
    lines.join("\n")
}
