//! A directory of its own for each test, and a way to run `judge` in it.

use std::ffi::OsStr;
use std::fs;
use std::io::Write;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use serde_json::Value;
use tempfile::TempDir;

/// The time after which a command is killed, so that a broken limit cannot hang a test.
pub const TIMEOUT: Duration = Duration::from_secs(120);

/// A correct solution to the problem that [`Fixture::sums`] writes.
pub const SUM_IN_SHELL: &str = "read a b; echo $((a + b))\n";

/// A working directory, with a cache and a temporary directory beside it.
pub struct Fixture {
    root: TempDir,
}

/// How a command ended.
#[derive(Debug)]
pub struct Finished {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Fixture {
    pub fn new() -> Self {
        let root = tempfile::Builder::new()
            .prefix("fixture-")
            .tempdir()
            .unwrap();
        for folder in ["work", "cache", "tmp"] {
            fs::create_dir(root.path().join(folder)).unwrap();
        }
        Self { root }
    }

    /// With the plain problem `sums`, whose tests `1` to `count` each ask for `N + 10`.
    pub fn sums(count: usize) -> Self {
        let fixture = Self::new();
        for number in 1..=count {
            fixture.write(format!("sums/{number}.in"), format!("{number} 10\n"));
            fixture.write(format!("sums/{number}.ans"), format!("{}\n", number + 10));
        }
        fixture
    }

    /// A path in the working directory. `../cache` and `../tmp` are the other two.
    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.root.path().join("work").join(name)
    }

    pub fn write(&self, name: impl AsRef<Path>, content: impl AsRef<[u8]>) -> &Self {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
        self
    }

    pub fn write_executable(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        self.write(name, content);
        fs::set_permissions(self.path(name), fs::Permissions::from_mode(0o755)).unwrap();
        self
    }

    /// Copies the contents of the directory `source` to `name`.
    pub fn copy_in(&self, source: &Path, name: impl AsRef<Path>) -> &Self {
        let mut copy = self.command("cp");
        copy.arg("-rT").arg(source).arg(self.path(name));
        finish(copy, "").exits(0);
        self
    }

    /// Writes each file, given by its path and content, below `folder`.
    pub fn write_files(&self, folder: &str, files: &[(&str, &str)]) -> &Self {
        for (name, content) in files {
            self.write(format!("{folder}/{name}"), content);
        }
        self
    }

    pub fn write_zip(&self, name: &str, files: &[(&str, &str)]) -> &Self {
        self.write(name, "");
        let mut zip = zip::ZipWriter::new(fs::File::create(self.path(name)).unwrap());
        for (name, content) in files {
            let options = zip::write::SimpleFileOptions::default();
            zip.start_file(*name, options).unwrap();
            zip.write_all(content.as_bytes()).unwrap();
        }
        zip.finish().unwrap();
        self
    }

    pub fn read(&self, name: impl AsRef<Path>) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// `program`, set to start in the working directory and to touch nothing outside the fixture.
    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        command
            .current_dir(self.path(""))
            .env("JUDGE_CACHE_DIR", self.root.path().join("cache"))
            .env("TMPDIR", self.root.path().join("tmp"))
            .env_remove("CLICOLOR_FORCE");
        command
    }

    pub fn judge_command(&self, arguments: &[&str]) -> Command {
        let mut command = self.command(env!("CARGO_BIN_EXE_judge"));
        command.args(arguments);
        command
    }

    pub fn judge(&self, arguments: &[&str]) -> Finished {
        finish(self.judge_command(arguments), "")
    }
}

/// Runs `command` to its end on `input`.
pub fn finish(command: Command, input: impl Into<Vec<u8>>) -> Finished {
    let output = assert_cmd::Command::from_std(command)
        .timeout(TIMEOUT)
        .write_stdin(input)
        .output()
        .unwrap();
    Finished {
        code: output
            .status
            .code()
            .unwrap_or_else(|| panic!("ended by a signal: {output:?}")),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

impl Finished {
    #[track_caller]
    pub fn exits(&self, code: i32) -> &Self {
        assert_eq!(self.code, code, "{}{}", self.stdout, self.stderr);
        self
    }

    /// Either stream holds `text`.
    #[track_caller]
    pub fn says(&self, text: &str) -> &Self {
        let all = format!("{}{}", self.stdout, self.stderr);
        assert!(all.contains(text), "no {text:?} in:\n{all}");
        self
    }

    /// Neither stream holds `text`.
    #[track_caller]
    pub fn never_says(&self, text: &str) -> &Self {
        let all = format!("{}{}", self.stdout, self.stderr);
        assert!(!all.contains(text), "{text:?} is in:\n{all}");
        self
    }

    /// For a command that was given `--json`.
    #[track_caller]
    pub fn has_verdict(&self, verdict: &str) -> &Self {
        assert_eq!(
            self.json()["verdict"],
            verdict,
            "{}{}",
            self.stdout,
            self.stderr
        );
        self
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout)
            .unwrap_or_else(|error| panic!("{error}:\n{}{}", self.stdout, self.stderr))
    }
}

/// Whether one of `programs` is missing, so that the calling test must return at once.
pub fn lacks(programs: &[&str]) -> bool {
    let search_path = std::env::var_os("PATH").unwrap_or_default();
    // A version manager has a shim even for a program that none of its active versions has.
    let is_there = |path: PathBuf| {
        let works = || Command::new(&path).arg("--version").output();
        let is_shim = path.parent().is_some_and(|it| it.ends_with("shims"));
        path.is_file() && (!is_shim || works().is_ok_and(|it| it.status.code() != Some(127)))
    };
    let is_missing = |program: &&&str| {
        !std::env::split_paths(&search_path).any(|folder| is_there(folder.join(program)))
    };
    programs
        .iter()
        .find(is_missing)
        .inspect(|program| skip(&format!("`{program}` is not installed")))
        .is_some()
}

/// Says that the calling test is skipped. Where `JUDGE_TESTS_NO_SKIP` is set, as in CI, it fails.
pub fn skip(reason: &str) {
    assert!(
        std::env::var_os("JUDGE_TESTS_NO_SKIP").is_none(),
        "{reason}"
    );
    // `eprintln!` would be captured, and shown only for a failure.
    let test = std::thread::current().name().unwrap_or_default().to_owned();
    let _ = writeln!(std::io::stderr(), "skipped {test}: {reason}");
}
