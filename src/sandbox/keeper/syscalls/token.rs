//! The system calls that the keeper may make and programs may not.

use std::ffi::CString;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use libc::{c_char, c_long};
use rustix::io::Errno;
use rustix::process::Pid;

/// A random number that lets the keeper, and nobody else, past its own filter.
///
/// A program cannot learn it: `exec` clears the registers, and neither the
/// filter nor the keeper's memory can be read from inside.
#[derive(Clone, Copy, Default)]
pub(crate) struct BypassToken(pub(super) u64);

impl BypassToken {
    /// Puts the caller in a new process group, which its descendants cannot leave.
    pub fn lead_process_group(self) -> rustix::io::Result<()> {
        checked(self.call(libc::SYS_setpgid, [0; 3]))
    }

    /// Has the kernel kill the caller if the keeper is killed.
    pub fn die_with_parent(self) -> rustix::io::Result<()> {
        checked(self.call(
            libc::SYS_prctl,
            [libc::PR_SET_PDEATHSIG.into(), libc::SIGKILL.into(), 0],
        ))
    }

    /// Whether two processes share one address space. `None` if the kernel will not say.
    pub fn share_memory(self, one: Pid, other: Pid) -> Option<bool> {
        const KCMP_VM: c_long = 1;
        let [one, other] = [one, other].map(|pid| pid.as_raw_nonzero().get().into());
        let order = self.call(libc::SYS_kcmp, [one, other, KCMP_VM]);
        (order >= 0).then_some(order == 0)
    }

    /// Gives the owner full access to a directory.
    pub fn unlock(self, folder: &Path) {
        if let Ok(path) = CString::new(folder.as_os_str().as_bytes()) {
            self.call(
                libc::SYS_fchmodat,
                [libc::AT_FDCWD.into(), path.as_ptr() as c_long, 0o700],
            );
        }
    }

    /// Starts the program that the first of `arguments` names, without a turn through the broker.
    ///
    /// # Safety
    ///
    /// Both lists must hold pointers to live C strings, and end in a null pointer.
    pub unsafe fn execute(
        self,
        arguments: &[*const c_char],
        environment: &[*const c_char],
    ) -> rustix::io::Result<()> {
        let lists = [arguments, environment].map(|list| list.as_ptr() as c_long);
        checked(self.call(
            libc::SYS_execve,
            [arguments[0] as c_long, lists[0], lists[1]],
        ))
    }

    fn call(self, call: c_long, [first, second, third]: [c_long; 3]) -> c_long {
        // SAFETY: the calls above write no memory, and the strings that they read are alive.
        unsafe { libc::syscall(call, first, second, third, 0 as c_long, 0 as c_long, self.0) }
    }
}

/// Turns the result of a raw system call into its error, if it has one.
pub(crate) fn checked(result: c_long) -> rustix::io::Result<()> {
    if result < 0 {
        return Err(Errno::from_io_error(&std::io::Error::last_os_error()).unwrap_or(Errno::IO));
    }
    Ok(())
}
