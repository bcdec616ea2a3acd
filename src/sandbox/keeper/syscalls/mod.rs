//! The seccomp filters: an allow-list, and other return values than EPERM for a few refused calls.
//!
//! Compiling a filter costs the kernel as much as starting a program, so the
//! keeper installs them on itself once and every program inherits them. The few
//! forbidden calls that the keeper needs carry a secret [`BypassToken`].

mod lists;
mod token;

use std::collections::BTreeMap;
use std::error::Error;

use libc::c_int;
use rustix::io::Errno;
use seccompiler::SeccompCmpArgLen::{Dword, Qword};
use seccompiler::SeccompCmpOp::{Eq, MaskedEq, Ne};
use seccompiler::{
    BackendError, BpfProgram, SeccompAction, SeccompCondition, SeccompFilter, SeccompRule,
    sock_filter,
};

pub(super) use self::token::{BypassToken, checked};
use crate::sandbox::support::SIGNAL_SCOPE_ABI;

/// The Landlock version from which it governs `truncate`.
const TRUNCATE_ABI: i32 = 3;
/// A placeholder for the program's process id until that is known. No real id is so large.
const OWN_PID: i32 = 0x7A7A_7A7A;
const OWN_GROUP: i32 = -OWN_PID;
/// The argument that carries the token. No call that needs one has a sixth argument of its own.
const TOKEN_ARGUMENT: u8 = 5;

type SyscallRules = BTreeMap<i64, Vec<SeccompRule>>;

/// The filters in force on the keeper, and those that some runs add.
pub(super) struct Filters {
    pub token: BypassToken,
    own_signals_only: Option<BpfProgram>,
    /// Room for that filter with the real process id in it.
    filled_in: BpfProgram,
}

impl Filters {
    /// Filters the calling process and all that it starts.
    pub fn install(landlock_abi: i32) -> Result<Self, Box<dyn Error>> {
        let mut secret = [0; 8];
        rustix::rand::getrandom(&mut secret, rustix::rand::GetRandomFlags::empty())?;
        let token = BypassToken(u64::from_ne_bytes(secret));
        let allowed = allowed(landlock_abi, token)?;
        let missing = missing(&allowed);
        // Where several filters give an error number, the one installed last wins.
        install(&compile(allowed, SeccompAction::Allow, fail(libc::EPERM))?)?;
        install(&returning_errno(libc::ENOSYS, missing)?)?;
        // As on a file system that cannot reserve space: the C library then writes the blocks,
        // at a speed that the limits can follow.
        let reserving = SyscallRules::from([(libc::SYS_fallocate, Vec::new())]);
        install(&returning_errno(libc::EOPNOTSUPP, reserving)?)?;
        let requests = none_of(1, &lists::DEVICE_REQUESTS)?;
        let requests = SyscallRules::from([(libc::SYS_ioctl, requests)]);
        install(&returning_errno(libc::ENOTTY, requests)?)?;
        install(&returning_errno(0, stubbed(token)?)?)?;
        let own_signals_only = (landlock_abi < SIGNAL_SCOPE_ABI)
            .then(|| returning_errno(libc::EPERM, foreign_signals()?))
            .transpose()?;
        Ok(Self {
            token,
            filled_in: own_signals_only.clone().unwrap_or_default(),
            own_signals_only,
        })
    }

    /// Adds this run's filter. It allocates nothing, for use between `vfork` and `exec`.
    pub fn enter(&mut self) -> rustix::io::Result<()> {
        let Some(template) = &self.own_signals_only else {
            return Ok(());
        };
        let pid = rustix::process::getpid().as_raw_nonzero().get();
        self.filled_in.clear();
        self.filled_in
            .extend(template.iter().map(|step| match step.k as i32 {
                OWN_PID => sock_filter {
                    k: pid as u32,
                    ..*step
                },
                OWN_GROUP => sock_filter {
                    k: -pid as u32,
                    ..*step
                },
                _ => step.clone(),
            }));
        install(&self.filled_in)
    }
}

fn allowed(landlock_abi: i32, token: BypassToken) -> Result<SyscallRules, BackendError> {
    use libc::*;
    const NAMESPACES: c_int = CLONE_NEWNS
        | CLONE_NEWCGROUP
        | CLONE_NEWUTS
        | CLONE_NEWIPC
        | CLONE_NEWUSER
        | CLONE_NEWPID
        | CLONE_NEWNET;
    const ACCESS_MODE: c_int = 3;
    const SOCKET_KIND: c_int = 0xF;

    let mut rules: SyscallRules = lists::ALLOWED
        .iter()
        .chain(lists::ALLOWED_LEGACY)
        .map(|&call| (call, Vec::new()))
        .collect();
    if landlock_abi >= TRUNCATE_ABI {
        rules.insert(SYS_truncate, Vec::new());
    }
    for &(call, flags) in lists::OPENERS {
        // Landlock sees no write in O_TRUNC without write access, nor in access mode 3.
        let modes = [
            (ACCESS_MODE | O_TRUNC, O_RDONLY),
            (ACCESS_MODE, O_WRONLY),
            (ACCESS_MODE, O_RDWR),
        ];
        let modes = modes.map(|(mask, value)| SeccompRule::new(vec![bits(flags, mask, value)?]));
        rules.insert(call, modes.into_iter().collect::<Result<_, _>>()?);
    }
    rules.insert(
        SYS_clone,
        vec![SeccompRule::new(vec![bits(0, NAMESPACES, 0)?])?],
    );
    // A datagram pair could still send to any named socket.
    let pairs = [SOCK_STREAM, SOCK_SEQPACKET]
        .map(|kind| SeccompRule::new(vec![bits(0, !0, AF_UNIX)?, bits(1, SOCKET_KIND, kind)?]));
    rules.insert(SYS_socketpair, pairs.into_iter().collect::<Result<_, _>>()?);
    // Process 0 is the caller.
    for call in [SYS_prlimit64, SYS_sched_setaffinity] {
        rules.insert(call, one_of(0, &[0])?);
    }
    // No flags: a listener could answer for the calls that later filters refuse.
    rules.insert(SYS_seccomp, one_of(1, &[0])?);
    rules.insert(SYS_ioctl, one_of(1, &lists::DEVICE_REQUESTS)?);
    rules.insert(SYS_fcntl, one_of(1, lists::DESCRIPTOR_COMMANDS)?);
    rules.insert(SYS_prctl, one_of(0, lists::PROCESS_OPTIONS)?);
    for call in [SYS_setpgid, SYS_prctl, SYS_kcmp, SYS_fchmodat] {
        let with_token = SeccompCondition::new(TOKEN_ARGUMENT, Qword, Eq, token.0)?;
        rules
            .entry(call)
            .or_default()
            .push(SeccompRule::new(vec![with_token])?);
    }
    Ok(rules)
}

/// Refused calls that C libraries do without when told that they do not exist:
/// all that were added since Linux 5.1, `clone3` and `openat2` among them.
fn missing(allowed: &SyscallRules) -> SyscallRules {
    let recent = (libc::SYS_pidfd_send_signal..512).filter(|call| !allowed.contains_key(call));
    recent
        .chain(lists::OPTIONAL.iter().copied())
        .map(|call| (call, Vec::new()))
        .collect()
}

/// Refused calls that report success without doing anything, since ordinary tools abort when they
/// fail.
fn stubbed(token: BypassToken) -> Result<SyscallRules, BackendError> {
    let without_token = SeccompCondition::new(TOKEN_ARGUMENT, Qword, Ne, token.0)?;
    let calls = lists::METADATA_SETTERS
        .iter()
        .chain(lists::ATTRIBUTE_LISTERS)
        .chain(lists::SCHEDULING_HINTS)
        .chain(&[libc::SYS_setsid]);
    let mut rules: SyscallRules = calls.map(|&call| (call, Vec::new())).collect();
    for call in [libc::SYS_setpgid, libc::SYS_fchmodat] {
        rules.insert(call, vec![SeccompRule::new(vec![without_token.clone()])?]);
    }
    // A thread names itself by its id, which a filter cannot tell from another process's.
    rules.insert(libc::SYS_sched_setaffinity, none_of(0, &[0])?);
    rules.insert(libc::SYS_setpriority, one_of(1, &[0])?);
    let option = |&option| SeccompRule::new(vec![bits(0, !0, option)?, without_token.clone()]);
    let options = lists::STUBBED_PROCESS_OPTIONS.iter().map(option);
    rules.insert(libc::SYS_prctl, options.collect::<Result<_, _>>()?);
    Ok(rules)
}

/// Signals to anything but the program's first process or its own group.
fn foreign_signals() -> Result<SyscallRules, BackendError> {
    let mut rules = SyscallRules::from([(libc::SYS_kill, none_of(0, &[0, OWN_PID, OWN_GROUP])?)]);
    for call in [
        libc::SYS_tkill,
        libc::SYS_tgkill,
        libc::SYS_rt_sigqueueinfo,
        libc::SYS_rt_tgsigqueueinfo,
    ] {
        rules.insert(call, none_of(0, &[OWN_PID])?);
    }
    Ok(rules)
}

fn one_of(argument: u8, values: &[c_int]) -> Result<Vec<SeccompRule>, BackendError> {
    let is = |value: c_int| SeccompCondition::new(argument, Dword, Eq, u64::from(value as u32));
    values
        .iter()
        .map(|&value| SeccompRule::new(vec![is(value)?]))
        .collect()
}

fn none_of(argument: u8, values: &[c_int]) -> Result<Vec<SeccompRule>, BackendError> {
    let is_not =
        |&value: &c_int| SeccompCondition::new(argument, Dword, Ne, u64::from(value as u32));
    let conditions = values.iter().map(is_not).collect::<Result<_, _>>()?;
    Ok(vec![SeccompRule::new(conditions)?])
}

fn bits(argument: u8, mask: c_int, value: c_int) -> Result<SeccompCondition, BackendError> {
    SeccompCondition::new(
        argument,
        Dword,
        MaskedEq(u64::from(mask as u32)),
        u64::from(value as u32),
    )
}

fn fail(errno: c_int) -> SeccompAction {
    SeccompAction::Errno(errno as u32)
}

fn returning_errno(errno: c_int, rules: SyscallRules) -> Result<BpfProgram, BackendError> {
    compile(rules, fail(errno), SeccompAction::Allow)
}

/// The result kills on any other architecture's calls. x32 numbers match no rule.
fn compile(
    rules: SyscallRules,
    on_match: SeccompAction,
    otherwise: SeccompAction,
) -> Result<BpfProgram, BackendError> {
    SeccompFilter::new(
        rules,
        otherwise,
        on_match,
        std::env::consts::ARCH.try_into()?,
    )?
    .try_into()
}

fn install(filter: &BpfProgram) -> rustix::io::Result<()> {
    seccompiler::apply_filter(filter).map_err(|error| match error {
        seccompiler::Error::Prctl(cause) | seccompiler::Error::Seccomp(cause) => {
            Errno::from_io_error(&cause).unwrap_or(Errno::IO)
        }
        _ => Errno::INVAL,
    })
}
