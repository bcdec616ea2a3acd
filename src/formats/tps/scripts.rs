//! What a task's own copy of TPS's scripts says about how solutions run. They are never run.

use crate::formats::olympiad::Programs;
use crate::problem::Connection;

/// Early versions have one script for running a solution, which a jury edits.
const OLD_RUN_SCRIPT: &str = "run.judge.sh";

pub(super) struct Scripts<'a>(pub Programs<'a>);

impl Scripts<'_> {
    /// Its lines, without comments and shell options.
    fn commands(&self, name: &str) -> Option<Vec<String>> {
        let file = self.0.open(&format!("scripts/templates/{name}")).ok()?;
        let is_command =
            |line: &&str| !line.is_empty() && !line.starts_with('#') && !line.starts_with("set -");
        let lines = file.text().lines().map(str::trim);
        Some(lines.filter(is_command).map(str::to_owned).collect())
    }

    /// The lines that start the solution, in the script for this `kind` of task.
    fn starts(&self, kind: &str) -> Option<Vec<String>> {
        let own = self.commands(&format!("run.judge.{kind}.sh"));
        let mut commands = own.or_else(|| self.commands(OLD_RUN_SCRIPT))?;
        commands.retain(|line| line.contains("exec.sh"));
        Some(commands)
    }

    /// Fails if the script for this `kind` of task does not start the solution as many times as `usual`.
    pub fn require_usual_run(&self, kind: &str, usual: usize) -> Result<(), String> {
        let is_changed = |starts: &Vec<String>| {
            starts.len() != usual
                || starts
                    .iter()
                    .any(|line| line.replace("||", "").contains('|'))
        };
        match self.starts(kind).filter(is_changed) {
            Some(_) => Err(format!(
                "its run script in scripts/templates/ starts the solution in another way than a {kind} task's, and judge does not support a run script of the task's own"
            )),
            None => Ok(()),
        }
    }

    /// Early versions have no `has_checker`, and always run the checker.
    pub fn decides_by_manager(&self) -> bool {
        self.commands("run.judge.communication.sh").is_some()
    }

    /// Juries whose stubs use the standard streams edit the script to redirect those.
    pub fn connection(&self) -> Connection {
        let reads_pipe = |line: &String| {
            let stdin = line
                .split_once('<')
                .and_then(|(_, rest)| rest.split_whitespace().next());
            stdin.is_some_and(|name| {
                ["pipe", "fifo", "m2g"]
                    .iter()
                    .any(|sign| name.contains(sign))
            })
        };
        match self
            .starts("communication")
            .iter()
            .flatten()
            .any(reads_pipe)
        {
            true => Connection::Streams,
            false => Connection::Fifos,
        }
    }

    /// Fails if a hook does more to a build than to add the manager.
    pub fn require_no_hooks(&self) -> Result<(), String> {
        let is_harmless = |line: &String| {
            let first = line.split_whitespace().next().unwrap_or_default();
            ["if", "then", "else", "fi", "make", "echo"].contains(&first)
                || line.contains("manager")
        };
        let has_work = |name: &&str| !self.commands(name).iter().flatten().all(is_harmless);
        match ["pre_compile.sh", "post_compile.sh"]
            .into_iter()
            .find(has_work)
        {
            Some(name) => Err(format!(
                "scripts/templates/{name} changes how solutions are built, and judge does not support such hooks; remove it if it changes no verdict"
            )),
            None => Ok(()),
        }
    }
}
