//! A progress bar on stderr, shown only on a terminal.

use std::fmt::{Display, Write};
use std::io::IsTerminal;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressState, ProgressStyle};

use super::console;
use crate::judging::{Judge, TestCount};
use crate::text;

pub(crate) struct Progress {
    bar: Option<ProgressBar>,
    tests: TestCount,
}

impl Progress {
    /// A spinner beside `activity`, until [`Self::count_to`] makes it a bar.
    pub fn new(activity: impl Display) -> Self {
        Self::counting(activity, TestCount::default())
    }

    /// Like [`Self::new`], and shows how far `judge` is whenever it makes tests.
    pub fn of_tests(activity: impl Display, judge: &Judge) -> Self {
        Self::counting(activity, judge.context.test_count.clone())
    }

    fn counting(activity: impl Display, tests: TestCount) -> Self {
        let wanted = std::io::stderr().is_terminal()
            && std::env::var_os("TERM").is_none_or(|term| term != "dumb");
        let progress = Self {
            bar: wanted.then(ProgressBar::new_spinner),
            tests,
        };
        progress.set_template("{spinner} {tests}{wide_msg}");
        progress.set_activity(activity);
        progress.with(|bar| bar.enable_steady_tick(Duration::from_millis(100)));
        progress
    }

    pub fn set_activity(&self, activity: impl Display) {
        self.with(|bar| bar.set_message(text::printable_line(&activity.to_string())));
    }

    pub fn count_to(&self, total: usize) {
        self.set_template("{spinner} {bar:24} {pos}/{len} {tests}{wide_msg}");
        self.with(|bar| {
            bar.set_length(total as u64);
            bar.set_position(0);
        });
    }

    fn set_template(&self, template: &str) {
        let count = self.tests.clone();
        let tests = move |_: &ProgressState, line: &mut dyn Write| {
            if let Some((done, total)) = count.get() {
                let _ = write!(line, "{done}/{total} tests, ");
            }
        };
        self.with(|bar| {
            if let Ok(style) = ProgressStyle::with_template(template) {
                bar.set_style(style.with_key("tests", tests));
            }
        });
    }

    pub fn advance(&self) {
        self.with(|bar| bar.inc(1));
    }

    /// Prints a result above the bar.
    pub fn say(&self, result: impl Display) {
        self.suspend(|| console::say(result));
    }

    /// Prints a warning above the bar.
    pub fn warning(&self, message: impl Display) {
        self.suspend(|| console::warning(message));
    }

    /// Prints an error above the bar.
    pub fn error(&self, message: impl Display) {
        self.suspend(|| console::error(message));
    }

    fn suspend(&self, print: impl FnOnce()) {
        match &self.bar {
            Some(bar) => bar.suspend(print),
            None => print(),
        }
    }

    fn with(&self, change: impl FnOnce(&ProgressBar)) {
        self.bar.as_ref().map(change);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.with(ProgressBar::finish_and_clear);
    }
}
