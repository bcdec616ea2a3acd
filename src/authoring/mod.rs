//! A problem setter's tools: starting a problem, writing its answers and proving it sound.
//! Also a solver's: finding a small failing input, and waiting for a save.

mod examiner;
pub(crate) mod expect;
pub(crate) mod new;
pub(crate) mod stress;
mod tidy;
mod validators;
pub(crate) mod verify;
pub(crate) mod watch;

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
