//! A thread of the keeper that sees each call on a path, and each refused call, before the kernel acts.
//!
//! It does the few harmless things that Landlock cannot allow without allowing more, and notes what was
//! refused. No path that it reads decides what is allowed: a call that it lets proceed meets Landlock.

mod attempts;
mod call;
mod listener;
mod own_process;
mod rights;
mod temporary;

use std::os::fd::OwnedFd;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, SyncSender};
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;

use rustix::io::Errno;
use rustix::process::{self, Pid};

use self::attempts::Attempts;
use self::call::{FileCall, Operation};
use self::listener::{Answer, Listener, Request};
use self::rights::Rights;
use self::temporary::TemporaryFiles;
use super::procfs;
use super::syscalls::path_calls;
use crate::parallel::lock;
use crate::sandbox::job::Job;
use crate::sandbox::refusal::{Refusal, Refused};

/// The Landlock version of Linux 5.19, from which a signal cannot make a call happen twice.
const FIRST_ABI: i32 = 2;
const STACK: usize = 256 << 10;

pub(super) struct Broker {
    pub thread: Pid,
    handle: JoinHandle<()>,
    listener: SyncSender<OwnedFd>,
    run: Arc<Mutex<Option<Run>>>,
}

/// What the broker knows of the run in progress.
struct Run {
    rights: Rights,
    temporary: TemporaryFiles,
    attempts: Attempts,
    /// How many more bytes `fallocate` may reserve. It takes no time, so sampling could not keep up.
    reservable: u64,
}

impl Broker {
    /// Starts the thread, if this system supports it. The keeper must have no filter yet.
    pub fn start(landlock_abi: i32) -> Option<Self> {
        if landlock_abi < FIRST_ABI || !can_read_programs() {
            return None;
        }
        let (listener, listener_to_come) = mpsc::sync_channel(1);
        let (send_id, id) = mpsc::sync_channel(1);
        let run = Arc::new(Mutex::new(None));
        let shared = Arc::clone(&run);
        let work = move || {
            let _ = send_id.send(rustix::thread::gettid());
            if let Ok(listener) = listener_to_come.recv() {
                serve(&Listener::new(listener), &shared);
            }
        };
        let builder = std::thread::Builder::new().stack_size(STACK);
        Some(Self {
            handle: builder.spawn(work).ok()?,
            thread: id.recv().ok()?,
            listener,
            run,
        })
    }

    /// Gives the thread the descriptor on which the filter's calls arrive.
    pub fn listen(&self, listener: OwnedFd) {
        let _ = self.listener.send(listener);
    }

    /// Once it has, every call on a path fails, which is no fault of a program's.
    pub fn has_died(&self) -> bool {
        self.handle.is_finished()
    }

    pub fn begin(&self, job: &Job, scratch: &Path) {
        *lock(&self.run) = Some(Run {
            rights: Rights {
                view: job.view.clone(),
                scratch: scratch.to_owned(),
                read_only: job.read_only,
            },
            temporary: TemporaryFiles::default(),
            attempts: Attempts::default(),
            reservable: job.limits.scratch.bytes(),
        });
    }

    /// The directory that holds the run's temporary files, if it has made any.
    pub fn temporary_folder(&self) -> Option<PathBuf> {
        lock(&self.run).as_ref()?.temporary.root.clone()
    }

    /// Deletes the run's temporary files, and says what it was refused. No process of it may be left.
    pub fn end(&self, has_failed: bool) -> Vec<Refusal> {
        let Some(run) = lock(&self.run).take() else {
            return Vec::new();
        };
        if let Some(root) = &run.temporary.root {
            crate::sandbox::scratch::remove(root, |_| ());
        }
        run.attempts.refusals(&run.rights, has_failed)
    }
}

/// Yama can forbid reading even a child's memory, and a container's filter can forbid the call.
fn can_read_programs() -> bool {
    let scope = std::fs::read_to_string("/proc/sys/kernel/yama/ptrace_scope").unwrap_or_default();
    let byte = 0u8;
    matches!(scope.trim(), "" | "0" | "1")
        && listener::read_memory(process::getpid(), &raw const byte as usize, &mut [0]).is_ok()
}

fn serve(listener: &Listener, run: &Mutex<Option<Run>>) {
    let keeper = process::getpid();
    loop {
        let request = match listener.receive() {
            Ok(request) => request,
            Err(Errno::NOENT | Errno::INTR) => continue,
            // Closing the listener fails each later call, where ignoring it would hang them.
            Err(_) => return,
        };
        let known = path_calls().find(|(number, ..)| *number == request.number);
        let usual = match known {
            Some(_) => Answer::Proceed,
            None => Answer::Failed(Errno::PERM),
        };
        if request.thread == keeper {
            listener.answer(&request, usual);
            continue;
        }
        let call = known.map(|&(_, name, action)| FileCall::read(&request, name, action));
        let answer = match (lock(run).as_mut(), call) {
            (None, _) | (_, Some(None)) => None,
            // The call may be the last of an earlier run.
            _ if !listener.is_waiting(&request) => None,
            (Some(run), Some(Some(call))) => run.file_call(call, request.thread),
            (Some(run), None) => run.other_call(&request),
        };
        listener.answer(&request, answer.unwrap_or(usual));
    }
}

impl Run {
    fn file_call(&mut self, call: FileCall, thread: Pid) -> Option<Answer> {
        let answer = (self.temporary.serve(&call, &self.rights))
            .or_else(|| own_process::serve(&call, thread));
        match (&answer, &call.operation) {
            (None, _) => self.attempts.add_file(call, &self.rights),
            (Some(_), Operation::Execute | Operation::Enter | Operation::MakeSpecial) => {
                (self.attempts).add_refused(Refused::UseOfTemporary(call.path.into()));
            }
            _ => {}
        }
        answer
    }

    fn other_call(&mut self, request: &Request) -> Option<Answer> {
        if request.number == libc::SYS_fallocate {
            return Some(self.reserve(request));
        }
        // The filter allows this for process 0, and cannot know the caller's other name.
        let own_id = || procfs::process_of(request.thread).map(|id| id.as_raw_nonzero().get());
        if request.number == libc::SYS_prlimit64 && own_id() == Some(request.arguments[0] as i32) {
            return Some(Answer::Proceed);
        }
        let purpose = attempts::purpose_of(request.number);
        self.attempts.add_refused(Refused::Call(purpose));
        None
    }

    /// Only mode 0 makes a file as long as the space that it takes, and limits count lengths.
    fn reserve(&mut self, request: &Request) -> Answer {
        let [_, mode, _, length, ..] = request.arguments;
        match self.reservable.checked_sub(length) {
            Some(left) if mode as u32 == 0 => {
                self.reservable = left;
                Answer::Proceed
            }
            _ => Answer::Failed(Errno::OPNOTSUPP),
        }
    }
}
