//! Starts a program: `vfork`, a few system calls to confine it, `exec`.

use std::convert::Infallible;
use std::ffi::{CString, c_char, c_int, c_void};
use std::fs::File;
use std::io;
use std::mem::MaybeUninit;
use std::os::fd::{AsFd, FromRawFd, OwnedFd};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::rc::Rc;
use std::time::Instant;

use rustix::io::Errno;
use rustix::process::{self, Pid, Resource, Rlimit, WaitOptions};

use super::files::FileRules;
use super::privileges::{block_signals, lower_limit};
use super::syscalls::Filters;
use crate::sandbox::job::{Job, Limits};
use crate::units::ByteSize;

const CHILD_STACK: usize = 64 << 10;
const OPEN_FILES: u64 = 256;
/// The stack may pass the memory limit, so that endless recursion is stopped for its memory.
const STACK_MARGIN: ByteSize = ByteSize::mib(16);

/// The two kernel mechanisms that confine a program.
pub(super) struct Confinement {
    pub files: FileRules,
    pub filters: Filters,
}

/// The first process of a run, which leads the process group of all the others.
pub(super) struct Child {
    pub pid: Pid,
    /// Becomes readable when the process has ended.
    pub pidfd: OwnedFd,
    pub started: Instant,
}

/// All that the child needs, made beforehand: it borrows the keeper's memory and must not allocate.
struct Launch<'a> {
    job: &'a Job,
    arguments: Vec<*const c_char>,
    environment: Vec<*const c_char>,
    streams: [&'a File; 3],
    confinement: Option<(Rc<OwnedFd>, &'a mut Confinement)>,
    failure: Option<Errno>,
}

pub(super) fn start(
    job: &Job,
    streams: [&File; 3],
    scratch: &Path,
    confinement: Option<&mut Confinement>,
) -> io::Result<Child> {
    let program = job
        .command
        .first()
        .ok_or_else(|| io::Error::other("the command is empty"))?;
    let in_scratch = |name: &[u8]| CString::new([name, scratch.as_os_str().as_bytes()].concat());
    let folders = [in_scratch(b"HOME=")?, in_scratch(b"TMPDIR=")?];
    let confinement = match confinement {
        Some(confinement) => {
            let ruleset = confinement.files.ruleset(job, streams[0], streams[1])?;
            Some((ruleset, confinement))
        }
        None => None,
    };
    let mut launch = Launch {
        job,
        arguments: pointers(&job.command),
        environment: pointers(job.environment.iter().chain(&folders)),
        streams,
        confinement,
        failure: None,
    };
    launch.vfork().map_err(|error| {
        io::Error::other(format!(
            "cannot start {}: {error}",
            program.to_string_lossy()
        ))
    })
}

fn pointers<'a>(strings: impl IntoIterator<Item = &'a CString>) -> Vec<*const c_char> {
    strings
        .into_iter()
        .map(|string| string.as_ptr())
        .chain([std::ptr::null()])
        .collect()
}

impl Launch<'_> {
    fn vfork(&mut self) -> io::Result<Child> {
        let mut stack = [MaybeUninit::<u128>::uninit(); CHILD_STACK / size_of::<u128>()];
        let flags = libc::CLONE_VM | libc::CLONE_VFORK | libc::CLONE_PIDFD | libc::SIGCHLD;
        let mut pidfd: c_int = -1;
        let started = Instant::now();
        // SAFETY: the child runs on `stack`, which is aligned and ample, while this
        // single-threaded process is suspended; so its use of `self` is exclusive.
        let pid = unsafe {
            libc::clone(
                child_main,
                stack.as_mut_ptr_range().end.cast(),
                flags,
                (&raw mut *self).cast(),
                &raw mut pidfd,
            )
        };
        let pid = Pid::from_raw(pid.max(0)).ok_or_else(io::Error::last_os_error)?;
        // SAFETY: a successful `clone` stored a new descriptor there, which nothing else owns.
        let pidfd = unsafe { OwnedFd::from_raw_fd(pidfd) };
        if let Some(errno) = self.failure {
            process::waitpid(Some(pid), WaitOptions::empty())?;
            return Err(errno.into());
        }
        Ok(Child {
            pid,
            pidfd,
            started,
        })
    }

    fn exec(&mut self) -> rustix::io::Result<Infallible> {
        let token = self
            .confinement
            .as_ref()
            .map(|(_, confinement)| confinement.filters.token)
            .unwrap_or_default();
        token.lead_process_group()?;
        token.die_with_parent()?;
        rustix::stdio::dup2_stdin(self.streams[0])?;
        rustix::stdio::dup2_stdout(self.streams[1])?;
        rustix::stdio::dup2_stderr(self.streams[2])?;
        if let Some((ruleset, Confinement { files, filters })) = &mut self.confinement {
            files.enter(ruleset.as_fd())?;
            filters.enter()?;
        }
        set_rlimits(&self.job.limits)?;
        block_signals(false);
        // SAFETY: both lists end in a null pointer, and their strings outlive the call.
        let result = unsafe { token.execute(&self.arguments, &self.environment) };
        result.and(Err(Errno::NOEXEC))
    }
}

extern "C" fn child_main(launch: *mut c_void) -> c_int {
    // SAFETY: `vfork` passes its own `Launch`, and does not run until this process execs or exits.
    let launch = unsafe { &mut *launch.cast::<Launch>() };
    let Err(errno) = launch.exec();
    launch.failure = Some(errno);
    127
}

fn set_rlimits(limits: &Limits) -> rustix::io::Result<()> {
    // The hard limit stays, since solutions often raise their own stack and check the result.
    let maximum = process::getrlimit(Resource::Stack).maximum;
    let stack = (limits.stack.unwrap_or(limits.memory + STACK_MARGIN))
        .bytes()
        .min(maximum.unwrap_or(u64::MAX));
    process::setrlimit(
        Resource::Stack,
        Rlimit {
            current: Some(stack),
            maximum,
        },
    )?;
    // One byte more than allowed, so that the excess can be seen afterwards.
    lower_limit(
        Resource::Fsize,
        limits.output.max(limits.scratch).bytes().saturating_add(1),
    )?;
    // Only matters if the keeper itself is killed.
    lower_limit(Resource::Cpu, limits.cpu.as_secs() + 3)?;
    lower_limit(Resource::Nofile, OPEN_FILES)
}
