//! The Landlock rules: which files a program may open, and that its signals stay inside.

use std::ffi::CStr;
use std::fs::File;
use std::io;
use std::os::fd::{AsFd, AsRawFd, BorrowedFd, OwnedFd};
use std::path::Path;

use landlock::{
    ABI, Access, AccessFs, BitFlags, CompatLevel, Compatible, Ruleset, RulesetAttr, Scope,
    make_bitflags,
};
use rustix::fs::{FileType, Mode, OFlags};
use rustix::io::Errno;

use crate::sandbox::Job;
use crate::sandbox::{SIGNAL_SCOPE_ABI, View};

/// The newest version whose rights these rules were checked against.
const NEWEST_ABI: i32 = 6;

const READ_FILE: BitFlags<AccessFs> = make_bitflags!(AccessFs::{ReadFile});
const WRITE_FILE: BitFlags<AccessFs> = make_bitflags!(AccessFs::{ReadFile | WriteFile | Truncate});
const NEVER: BitFlags<AccessFs> =
    make_bitflags!(AccessFs::{MakeChar | MakeBlock | MakeSock | IoctlDev});

/// What runtimes and sanitizers read about themselves. The whole folder would
/// also show the machine's connections and mounts.
const OWN_PROCESS_FILES: [&CStr; 6] = [
    c"maps", c"status", c"stat", c"statm", c"cmdline", c"environ",
];

type Rule = (OwnedFd, BitFlags<AccessFs>);

/// Makes the ruleset for each run.
pub(super) struct FileRules {
    abi: i32,
    handled: BitFlags<AccessFs>,
    writable: [Rule; 2],
    /// The latest view, opened: consecutive runs are mostly of one program.
    readable: Option<(View, Vec<Rule>)>,
}

impl FileRules {
    pub fn new(abi: i32, scratch: &Path) -> io::Result<Self> {
        let handled = AccessFs::from_all(ABI::from(abi.min(NEWEST_ABI)));
        let writable = [
            (open_path(scratch)?, handled & !NEVER),
            (open_path(Path::new("/dev/null"))?, handled & WRITE_FILE),
        ];
        Ok(Self {
            abi,
            handled,
            writable,
            readable: None,
        })
    }

    /// A ruleset for a program that sees its job's view and may reopen its standard streams by name.
    pub fn ruleset(&mut self, job: &Job, stdin: &File, stdout: &File) -> io::Result<OwnedFd> {
        let view = &job.view;
        if self
            .readable
            .as_ref()
            .is_none_or(|(opened, _)| opened != view)
        {
            self.readable = None;
            self.readable = Some((view.clone(), open_view(view)?));
        }
        let ruleset = self
            .create()
            .map_err(io::Error::other)?
            .ok_or_else(|| io::Error::other("Landlock made no ruleset"))?;
        let readable = self.readable.iter().flat_map(|(_, rules)| rules);
        let [(scratch, writing), null] = &self.writable;
        let reading = AccessFs::from_read(ABI::V1);
        allow(
            ruleset.as_fd(),
            scratch.as_fd(),
            if job.read_only { reading } else { *writing },
        )?;
        for (file, access) in readable.chain([null]) {
            allow(ruleset.as_fd(), file.as_fd(), *access)?;
        }
        for (stream, access) in [(stdin, READ_FILE), (stdout, self.handled & WRITE_FILE)] {
            match allow(ruleset.as_fd(), stream.as_fd(), access) {
                // Pipes and memory files lie on no mount, and Landlock lets them be.
                Ok(()) | Err(Errno::BADFD) => {}
                Err(error) => return Err(error.into()),
            }
        }
        Ok(ruleset)
    }

    fn create(&self) -> Result<Option<OwnedFd>, landlock::RulesetError> {
        // The crate's default would drop what the kernel lacks without a word.
        let mut ruleset = Ruleset::default()
            .set_compatibility(CompatLevel::HardRequirement)
            .handle_access(self.handled)?;
        if self.abi >= SIGNAL_SCOPE_ABI {
            ruleset = ruleset.scope(Scope::Signal | Scope::AbstractUnixSocket)?;
        }
        Ok(ruleset.create()?.into())
    }
}

/// Confines the calling process. It allocates nothing, for use between `vfork` and `exec`.
pub(super) fn enter(ruleset: BorrowedFd) -> rustix::io::Result<()> {
    let flags = OFlags::PATH | OFlags::CLOEXEC;
    let process = rustix::fs::open(c"/proc/self", flags, Mode::empty())?;
    for name in OWN_PROCESS_FILES {
        allow(
            ruleset,
            rustix::fs::openat(&process, name, flags, Mode::empty())?.as_fd(),
            READ_FILE,
        )?;
    }
    // SAFETY: the call takes a descriptor and flags, and touches no memory.
    super::syscalls::checked(unsafe {
        libc::syscall(libc::SYS_landlock_restrict_self, ruleset.as_raw_fd(), 0u32)
    })
}

/// The crate's rule builder allocates and stats each path, which a run cannot afford.
fn allow(
    ruleset: BorrowedFd,
    file: BorrowedFd,
    access: BitFlags<AccessFs>,
) -> rustix::io::Result<()> {
    const PATH_BENEATH: libc::c_int = 1;
    #[repr(C, packed)]
    struct PathBeneath {
        allowed_access: u64,
        parent_fd: i32,
    }
    let rule = PathBeneath {
        allowed_access: access.bits(),
        parent_fd: file.as_raw_fd(),
    };
    // SAFETY: `rule` has the layout of `landlock_path_beneath_attr` and outlives the call.
    super::syscalls::checked(unsafe {
        libc::syscall(
            libc::SYS_landlock_add_rule,
            ruleset.as_raw_fd(),
            PATH_BENEATH,
            &raw const rule,
            0u32,
        )
    })
}

fn open_view(view: &View) -> io::Result<Vec<Rule>> {
    let mut rules = Vec::new();
    for path in view.paths() {
        let file = match open_path(path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => continue,
            // Root can name such a path, but programs run without root's powers.
            file => file.map_err(|error| io::Error::other(format!("the sandbox cannot reach {}: {error}; make it readable to this user without privileges", path.display())))?,
        };
        let is_folder = FileType::from_raw_mode(rustix::fs::fstat(&file)?.st_mode).is_dir();
        let access = READ_FILE | AccessFs::Execute;
        rules.push((
            file,
            if is_folder {
                access | AccessFs::ReadDir
            } else {
                access
            },
        ));
    }
    Ok(rules)
}

fn open_path(path: &Path) -> io::Result<OwnedFd> {
    Ok(rustix::fs::open(
        path,
        OFlags::PATH | OFlags::CLOEXEC,
        Mode::empty(),
    )?)
}
