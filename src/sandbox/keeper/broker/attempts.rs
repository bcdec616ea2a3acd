//! Remembers what a run asked for, and works out afterwards which of that was refused.
//!
//! Landlock tells nobody of a refusal, and looking each path up while the program waits would slow it.

use std::collections::VecDeque;
use std::path::{Component, Path, PathBuf};

use libc::c_long;
use rustix::fs::OFlags;

use super::call::{FileCall, Operation};
use super::rights::Rights;
use crate::sandbox::refusal::{Refusal, Refused};

/// How many of the latest attempts each list keeps.
const KEPT: usize = 48;

/// These lead to the program's own descriptors, which the keeper cannot look up.
const DESCRIPTORS: [&str; 5] = [
    "/dev/stdin",
    "/dev/stdout",
    "/dev/stderr",
    "/dev/fd",
    "/proc/self/fd",
];
/// Links into `/usr` on most systems, and readable on the rest.
const SYSTEM_LINKS: [&str; 3] = ["/lib", "/lib64", "/bin"];
/// Where runtimes look at any moment for what they can do without.
const KERNEL_FOLDERS: [&str; 2] = ["/proc", "/sys"];
/// Where they look as they start.
const SYSTEM_FOLDERS: [&str; 5] = ["/etc", "/dev", "/run", "/var/run", "/usr"];

#[derive(PartialEq)]
enum Attempt {
    File(PathBuf, Use),
    Refused(Refused),
}

#[derive(Clone, Copy, PartialEq)]
enum Use {
    Read,
    /// Writes or removes a file that exists.
    Change,
    /// Makes a file that does not.
    Make,
    MakeOrChange,
}

/// Each attempt has its number in the run.
#[derive(Default)]
pub(super) struct Attempts {
    count: usize,
    suspect: VecDeque<(usize, Attempt)>,
    /// These are refused only if a link leads elsewhere.
    ordinary: VecDeque<(usize, Attempt)>,
}

impl Attempts {
    /// Notes a call that is left to the kernel.
    pub fn add_file(&mut self, call: FileCall, rights: &Rights) {
        let creates = call.creates();
        let (path, how) = match call.operation {
            Operation::Open(flags, _) if flags.contains(OFlags::PATH) => return,
            Operation::Open(..) if creates => (call.path, Use::MakeOrChange),
            Operation::Open(flags, _) if flags.intersects(OFlags::RWMODE) => {
                (call.path, Use::Change)
            }
            Operation::Open(..) | Operation::Execute => (call.path, Use::Read),
            Operation::MakeFolder | Operation::MakeSpecial => (call.path, Use::Make),
            Operation::Remove(_) | Operation::Truncate(_) => (call.path, Use::Change),
            Operation::Rename(to, _) | Operation::Link(to) => (to, Use::MakeOrChange),
            _ => return,
        };
        let seems_allowed = match how {
            Use::Read => rights.may_read(&path) || is_in(&SYSTEM_LINKS, &path),
            _ => rights.may_write(&path),
        };
        let climbs = path.components().any(|part| part == Component::ParentDir);
        if !is_in(&DESCRIPTORS, &path) {
            self.add(Attempt::File(path, how), !seems_allowed || climbs);
        }
    }

    pub fn add_refused(&mut self, refused: Refused) {
        self.add(Attempt::Refused(refused), true);
    }

    fn add(&mut self, attempt: Attempt, is_suspect: bool) {
        let list = match is_suspect {
            true => &mut self.suspect,
            false => &mut self.ordinary,
        };
        if is_suspect {
            list.retain(|(_, earlier)| *earlier != attempt);
        }
        if list.len() == KEPT {
            list.pop_front();
        }
        self.count += 1;
        list.push_back((self.count, attempt));
    }

    /// The refusals in order. Links are looked for only if the program `has_failed` by itself.
    pub fn refusals(self, rights: &Rights, has_failed: bool) -> Vec<Refusal> {
        let mut attempts = Vec::from(self.suspect);
        attempts.extend(self.ordinary.into_iter().filter(|_| has_failed));
        attempts.sort_by_key(|&(number, _)| number);
        let refusal = |(number, attempt)| {
            // A runtime goes on to open other files after what it can do without.
            let was_last = number == self.count;
            match attempt {
                Attempt::File(path, how) => refusal_of(path, how, was_last, rights),
                Attempt::Refused(of) => Some(Refusal {
                    is_routine: matches!(of, Refused::Call(_)) && !was_last,
                    of,
                }),
            }
        };
        attempts.into_iter().filter_map(refusal).collect()
    }
}

fn refusal_of(path: PathBuf, how: Use, was_last: bool, rights: &Rights) -> Option<Refusal> {
    let real = match (path.canonicalize(), how) {
        (Ok(_), Use::Make) | (Err(_), Use::Read | Use::Change) => return None,
        // `/proc/self` is another process here.
        (Ok(_), _) if path.starts_with("/proc") => path.clone(),
        (Ok(real), _) => real,
        (Err(_), _) => path.parent()?.canonicalize().ok()?.join(path.file_name()?),
    };
    let is_readable = rights.may_read(&real);
    let is_routine = is_in(&KERNEL_FOLDERS, &real)
        || (is_in(&SYSTEM_FOLDERS, &real) && !was_last)
        || match how {
            // Tools search the directories above their own for settings.
            Use::Read => rights.leads_to_readable(&real),
            // Interpreters try to cache compiled code beside its source.
            _ => is_readable && !real.starts_with(&rights.scratch) && !was_last,
        };
    let of = match how {
        Use::Read if is_readable => return None,
        Use::Read => Refused::Reading {
            asked: path.into(),
            real: real.into(),
        },
        _ if rights.may_write(&real) => return None,
        _ => {
            let shown = real.strip_prefix(&rights.scratch).unwrap_or(&real);
            match rights.read_only {
                true => Refused::AnyWriting(shown.into()),
                false => Refused::Writing(shown.into()),
            }
        }
    };
    Some(Refusal { of, is_routine })
}

fn is_in(folders: &[&str], path: &Path) -> bool {
    folders.iter().any(|folder| path.starts_with(folder))
}

/// What a refused system call would have given the program.
pub(super) fn purpose_of(number: c_long) -> String {
    use libc::*;
    #[expect(non_upper_case_globals)]
    let purpose = match number {
        SYS_socket | SYS_socketpair | SYS_connect | SYS_bind => "a socket",
        SYS_sendmsg | SYS_sendmmsg => "the call `sendmsg`",
        SYS_shmget | SYS_semget | SYS_msgget => "System V shared memory, semaphores and queues",
        SYS_mq_open => "a message queue",
        SYS_ptrace | SYS_process_vm_readv | SYS_process_vm_writev => "the tracing of a process",
        SYS_prlimit64 | SYS_setpriority => "control of a process by its id",
        SYS_clone | SYS_unshare | SYS_setns | SYS_mount | SYS_chroot => "a namespace or a mount",
        SYS_inotify_init1 => "notice of changes to files",
        SYS_perf_event_open => "performance counters",
        SYS_prctl => "an option of `prctl`",
        SYS_fcntl => "a command of `fcntl`",
        SYS_vmsplice => "the call `vmsplice`",
        _ => return format!("the system call with number {number}"),
    };
    purpose.to_owned()
}
