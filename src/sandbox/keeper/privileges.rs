//! Drops what the keeper inherited from the judge, so that programs cannot inherit it in turn.

use std::io;
use std::mem::MaybeUninit;

use rustix::process::{self, Resource, Rlimit};
use rustix::thread::{self, CapabilitySet, CapabilitySets};

use super::procfs;

/// Room for new processes, above those that the whole machine has now.
const FORK_BOMB_MARGIN: u64 = 8192;
const QUEUED_SIGNALS: u64 = 2048;

/// Leaves the judge's terminal, signals and descriptors behind, and adopts orphans.
pub(super) fn detach() -> io::Result<()> {
    // Ctrl-C and a kill of the judge's group must leave the keeper alive to clean up.
    process::setsid()?;
    block_signals(true);
    for signal in 1..=libc::SIGRTMAX() {
        // SAFETY: restores the default action; the call fails harmlessly for reserved signals.
        unsafe { libc::signal(signal, libc::SIG_DFL) };
    }
    // SAFETY: nothing in this process owns a descriptor above the standard three yet.
    unsafe { libc::syscall(libc::SYS_close_range, 3u32, u32::MAX, 0u32) };
    thread::set_name(c"sandbox-keeper")?;
    process::set_child_subreaper(Some(process::getpid()))?;
    process::umask(rustix::fs::Mode::from_raw_mode(0o022));
    // One byte, not none: only that value also stops core dumps that are piped to a program.
    lower_limit(Resource::Core, 1)?;
    // The quota is shared among all of the user's processes, which a program must not starve.
    lower_limit(Resource::Sigpending, QUEUED_SIGNALS)?;
    // A backstop only: it counts all of the user's processes, and does not bind root.
    if let Some(tasks) = procfs::tasks_on_machine() {
        lower_limit(Resource::Nproc, tasks + FORK_BOMB_MARGIN)?;
    }
    let files = process::getrlimit(Resource::Nofile);
    Ok(process::setrlimit(
        Resource::Nofile,
        Rlimit {
            current: files.maximum,
            ..files
        },
    )?)
}

/// Drops every capability for good. Without `no_new_privs`, root would regain them at `exec`.
pub(super) fn drop_all() -> io::Result<()> {
    thread::set_no_new_privs(true)?;
    let none = CapabilitySet::empty();
    Ok(thread::set_capabilities(
        None,
        CapabilitySets {
            effective: none,
            permitted: none,
            inheritable: none,
        },
    )?)
}

/// Sets both the soft and the hard limit to `value`, or to the hard limit if that is lower.
pub(super) fn lower_limit(resource: Resource, value: u64) -> rustix::io::Result<()> {
    let exactly = |value| {
        process::setrlimit(
            resource,
            Rlimit {
                current: value,
                maximum: value,
            },
        )
    };
    match process::getrlimit(resource).maximum {
        Some(hard) if hard < value => exactly(Some(hard)),
        _ => exactly(Some(value)),
    }
}

/// Blocks all signals, or none.
pub(super) fn block_signals(all: bool) {
    let mut set = MaybeUninit::<libc::sigset_t>::uninit();
    // SAFETY: the first call initialises `set`, which the second only reads.
    unsafe {
        if all {
            libc::sigfillset(set.as_mut_ptr());
        } else {
            libc::sigemptyset(set.as_mut_ptr());
        }
        libc::sigprocmask(libc::SIG_SETMASK, set.as_ptr(), std::ptr::null_mut());
    }
}
