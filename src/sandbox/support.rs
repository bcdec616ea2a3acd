//! Detects the kernel's support for the sandbox.

use super::error::SandboxError;
use crate::units::ByteSize;

/// The first Landlock version that can keep signals inside the sandbox.
pub(crate) const SIGNAL_SCOPE_ABI: i32 = 6;

/// Lowers the Landlock version in use, to try the rules for older kernels.
const ABI_VARIABLE: &str = "JUDGE_LANDLOCK_ABI";

/// Whether programs are confined. Limits are enforced either way.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Isolation {
    /// Programs are confined by Landlock and seccomp, with every capability dropped.
    #[default]
    Confined,
    /// Programs run with the user's full permissions. Only for trusted code.
    Off,
}

/// The kernel's Landlock version, or why there is none.
pub(crate) fn landlock_abi() -> Result<i32, SandboxError> {
    const QUERY_VERSION: libc::c_uint = 1;
    // SAFETY: with this flag the call reads no memory and only returns a number.
    let found = unsafe {
        libc::syscall(
            libc::SYS_landlock_create_ruleset,
            std::ptr::null::<u8>(),
            0usize,
            QUERY_VERSION,
        )
    };
    let cap = std::env::var(ABI_VARIABLE)
        .ok()
        .and_then(|text| text.parse().ok());
    let reason = if found < 0 {
        match std::io::Error::last_os_error().raw_os_error() {
            Some(libc::EOPNOTSUPP) => {
                "Landlock is switched off; add `landlock` to the kernel's `lsm=` option".to_owned()
            }
            Some(libc::ENOSYS) => {
                "the kernel has no Landlock; it needs Linux 5.13 (on WSL2, run `wsl --update`)"
                    .to_owned()
            }
            _ => "Landlock is blocked; update the container's runtime or its seccomp profile"
                .to_owned(),
        }
    } else if cap.is_some_and(|cap: i32| cap < 1) {
        format!("{ABI_VARIABLE} switches Landlock off; unset it")
    } else {
        return Ok((found as i32).min(cap.unwrap_or(i32::MAX)));
    };
    Err(SandboxError::Unavailable(reason))
}

/// The hard limit on the stack that the judge was started with, if that is less than `memory`.
pub(crate) fn stack_cap(memory: ByteSize) -> Option<ByteSize> {
    let hard = rustix::process::getrlimit(rustix::process::Resource::Stack).maximum;
    hard.map(ByteSize::new).filter(|&hard| hard < memory)
}
