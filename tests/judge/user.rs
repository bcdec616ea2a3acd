//! Runs the judge as root and as an ordinary user.

use std::ffi::OsStr;
use std::os::unix::process::CommandExt;
use std::process::Command;

use crate::support::{Fixture, skip};

const NOBODY: u32 = 65534;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum User {
    Current,
    Nobody,
}

impl User {
    /// Root and an ordinary user, or only the latter where the tests do not run as root.
    pub fn all() -> Vec<Self> {
        if rustix::process::geteuid().is_root() {
            return vec![Self::Current, Self::Nobody];
        }
        skip("the half that needs root");
        vec![Self::Current]
    }

    pub fn command(self, fixture: &Fixture, program: impl AsRef<OsStr>) -> Command {
        let mut command = fixture.command(program);
        if self == Self::Nobody {
            command.uid(NOBODY).gid(NOBODY);
        }
        command
    }

    /// Hands the whole fixture to this user, so that only the sandbox protects its files.
    pub fn judge_command(self, fixture: &Fixture, arguments: &[&str]) -> Command {
        if self == Self::Current {
            return fixture.judge_command(arguments);
        }
        for entry in walkdir::WalkDir::new(fixture.path("..")) {
            std::os::unix::fs::lchown(entry.unwrap().path(), Some(NOBODY), Some(NOBODY)).unwrap();
        }
        // The build directory may lie where only root can go. `cp` keeps the copy's
        // descriptor out of other tests' forks, which would make it "busy".
        let copy = fixture.path("../judge");
        assert!(
            Command::new("cp")
                .arg("--force")
                .arg(env!("CARGO_BIN_EXE_judge"))
                .arg(&copy)
                .status()
                .unwrap()
                .success()
        );
        let mut command = self.command(fixture, copy);
        command.args(arguments);
        command
    }
}
