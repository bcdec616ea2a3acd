//! What the sandbox refused a program, and which refusal may explain its failure.

use std::ffi::OsString;

use serde::{Deserialize, Serialize};

use crate::text;

/// How runtimes report `EACCES` and `EPERM`, in lower case.
const DENIALS: [&str; 6] = [
    "permission denied",
    "not permitted",
    "eacces",
    "accessdenied",
    "permissiondenied",
    "unauthorizedaccess",
];
const LONGEST_PATH_SHOWN: usize = 200;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Refusal {
    pub(super) of: Refused,
    /// Runtimes ask for such things at every start, and do without them.
    pub(super) is_routine: bool,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Refused {
    /// Reading or running a file, by the name that was `asked` for and by its `real` one.
    Reading {
        asked: OsString,
        real: OsString,
    },
    Writing(OsString),
    /// The same, where no file at all may be written.
    AnyWriting(OsString),
    /// What only the working directory supports, such as running a file or making a link.
    UseOfTemporary(OsString),
    /// A system call, as a noun phrase.
    Call(String),
}

/// A clause on the refusal that most likely made a program fail, given what it `wrote` about that.
pub(super) fn explain(refusals: &[Refusal], wrote: &str) -> Option<String> {
    let latest = |is_meant: &dyn Fn(&Refusal) -> bool| refusals.iter().rfind(|one| is_meant(one));
    let complaints: Vec<&str> = wrote.lines().filter(|line| is_denial(line)).collect();
    let is_named = |refusal: &Refusal| {
        let name = refusal
            .of
            .path()
            .and_then(|path| path.to_str()?.rsplit('/').next());
        name.is_some_and(|name| complaints.iter().any(|line| line.contains(name)))
    };
    let refusal = latest(&is_named)
        .or_else(|| latest(&|refusal| !refusal.is_routine))
        .or_else(|| latest(&|_| !complaints.is_empty()))?;
    Some(refusal.of.describe())
}

fn is_denial(line: &str) -> bool {
    let line = line.to_ascii_lowercase();
    DENIALS.iter().any(|denial| line.contains(denial))
}

impl Refused {
    fn path(&self) -> Option<&OsString> {
        match self {
            Self::Reading { asked: path, .. }
            | Self::Writing(path)
            | Self::AnyWriting(path)
            | Self::UseOfTemporary(path) => Some(path),
            Self::Call(_) => None,
        }
    }

    fn describe(&self) -> String {
        match self {
            Self::Reading { real, .. } => format!(
                "the sandbox refused to let it read {}; if it needs that, add it to its language's `readable` in judge.toml",
                shown(real)
            ),
            Self::Writing(path) => format!(
                "the sandbox refused to let it write {}; it may write in its working directory, or anywhere with --no-sandbox",
                shown(path)
            ),
            Self::AnyWriting(path) => format!(
                "the sandbox refused to let it write {}, since the problem's settings do not allow writing files",
                shown(path)
            ),
            Self::UseOfTemporary(path) => format!(
                "the sandbox refused to let it use {} as more than a plain file; that takes its working directory, or --no-sandbox",
                shown(path)
            ),
            Self::Call(what) => {
                format!("the sandbox refused it {what}; only --no-sandbox allows that")
            }
        }
    }
}

/// The program chose the path, so it is a stranger's text.
fn shown(path: &OsString) -> String {
    let path = path.to_string_lossy();
    let start: String = path.chars().take(LONGEST_PATH_SHOWN).collect();
    let rest = if start.len() < path.len() { "…" } else { "" };
    text::printable_line(&start) + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_routine_refusal_is_blamed_only_if_the_program_complains() {
        let refusals = ["/etc/hosts", "/etc/passwd"].map(|path| Refusal {
            of: Refused::Writing(path.into()),
            is_routine: true,
        });
        let blamed = |wrote| explain(&refusals, wrote).unwrap_or_default();
        assert_eq!(blamed("division by zero in hosts"), "");
        assert!(blamed("hosts: Permission denied").contains("/etc/hosts"));
        assert!(blamed("Error: EACCES").contains("/etc/passwd"));
    }
}
