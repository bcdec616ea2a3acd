//! Reads a call that takes a path, in whichever of its forms.

use std::fs;
use std::path::PathBuf;

use rustix::fs::{AtFlags, Mode, OFlags, RenameFlags};

use super::listener::Request;
use crate::sandbox::keeper::syscalls::{Action, Name};

/// A call on a path, which is absolute but may hold links and `..`.
pub(super) struct FileCall {
    pub path: PathBuf,
    pub operation: Operation,
}

pub(super) enum Operation {
    Open(OFlags, Mode),
    /// Fills the `stat` at this address.
    Stat(u64),
    /// Fills the `statx` at `address`.
    Statx {
        mask: u32,
        address: u64,
    },
    Access(u32),
    Truncate(u64),
    MakeFolder,
    Remove(AtFlags),
    Rename(PathBuf, RenameFlags),
    Link(PathBuf),
    MakeSpecial,
    Execute,
    Enter,
}

impl FileCall {
    /// `None` if a path cannot be read, which the kernel is left to report.
    pub fn read(request: &Request, name: Name, action: Action) -> Option<Self> {
        let after_path = |offset: usize| request.arguments[name.path + offset];
        let flags_at = |flags: Option<usize>| flags.map_or(0, |at| request.arguments[at] as u32);
        let mode = |offset| Mode::from_bits_truncate(after_path(offset) as u32);
        let operation = match action {
            Action::Open => {
                Operation::Open(OFlags::from_bits_retain(after_path(1) as u32), mode(2))
            }
            Action::Create => {
                Operation::Open(OFlags::CREATE | OFlags::WRONLY | OFlags::TRUNC, mode(1))
            }
            Action::Stat { .. } => Operation::Stat(after_path(1)),
            Action::Statx => Operation::Statx {
                mask: after_path(2) as u32,
                address: after_path(3),
            },
            Action::Access => Operation::Access(after_path(1) as u32),
            Action::Truncate => Operation::Truncate(after_path(1)),
            Action::MakeFolder => Operation::MakeFolder,
            Action::Remove { flags } => {
                Operation::Remove(AtFlags::from_bits_retain(flags_at(flags)))
            }
            Action::RemoveFolder => Operation::Remove(AtFlags::REMOVEDIR),
            Action::Rename { to, flags } => Operation::Rename(
                absolute(request, to)?,
                RenameFlags::from_bits_retain(flags_at(flags)),
            ),
            Action::Link { to } => Operation::Link(absolute(request, to)?),
            Action::MakeSpecial => Operation::MakeSpecial,
            Action::Execute => Operation::Execute,
            Action::Enter => Operation::Enter,
        };
        let path = absolute(request, name)?;
        Some(Self { path, operation })
    }

    /// Whether it makes the file if there is none.
    pub fn creates(&self) -> bool {
        match self.operation {
            Operation::Open(flags, _) => flags.contains(OFlags::CREATE),
            Operation::MakeFolder | Operation::MakeSpecial => true,
            _ => false,
        }
    }
}

fn absolute(request: &Request, name: Name) -> Option<PathBuf> {
    let path = request.path(name.path)?;
    if path.is_absolute() {
        return Some(path);
    }
    let thread = request.thread;
    let link = match name.folder.map(|folder| request.arguments[folder] as i32) {
        _ if path.as_os_str().is_empty() => return None,
        None | Some(libc::AT_FDCWD) => format!("/proc/{thread}/cwd"),
        Some(folder) => format!("/proc/{thread}/fd/{folder}"),
    };
    Some(fs::read_link(link).ok()?.join(path))
}
