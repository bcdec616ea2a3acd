//! Reads a TOML settings file, and reports the line of any error in it.

use std::fmt::{Display, Write};
use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;

use crate::files::{self, FileError};
use crate::units::ByteSize;
use crate::{names, text};

const MAX_SIZE: ByteSize = ByteSize::mib(4);
const SHOWN_CHARACTERS: usize = 120;

/// A settings file cannot be read, or is invalid.
#[derive(Debug, thiserror::Error)]
pub enum SettingsError {
    /// The file cannot be read.
    #[error(transparent)]
    File(#[from] FileError),
    /// The file is invalid. The message gives the file, the line, the error and any suggestion.
    #[error("{0}")]
    Mistake(String),
}

#[derive(Clone)]
pub(crate) struct SettingsFile {
    path: PathBuf,
    text: String,
}

impl SettingsFile {
    pub fn read(path: &Path) -> Result<Self, SettingsError> {
        Self::new(path, files::read_limited(path, MAX_SIZE)?)
    }

    /// The file at `path`, as if it held `bytes`.
    pub fn new(path: &Path, bytes: Vec<u8>) -> Result<Self, SettingsError> {
        let bytes = text::plain(bytes);
        let file = Self {
            path: path.to_owned(),
            text: String::from_utf8_lossy(&bytes).into_owned(),
        };
        let is_damaged = |line: &[u8]| str::from_utf8(without_comment(line)).is_err();
        match bytes.split(|&byte| byte == b'\n').position(is_damaged) {
            None => Ok(file),
            Some(index) => {
                let offset = file
                    .text
                    .split_inclusive('\n')
                    .take(index)
                    .map(str::len)
                    .sum();
                Err(file.error(
                    Some(offset),
                    "this is not UTF-8 text; save the file as UTF-8",
                ))
            }
        }
    }

    /// Reads a file that may be in any encoding, for a format whose syntax is ASCII.
    pub fn read_lossy(path: &Path) -> Result<Self, SettingsError> {
        let bytes = text::plain(files::read_limited(path, MAX_SIZE)?);
        Ok(Self {
            path: path.to_owned(),
            text: String::from_utf8_lossy(&bytes).into_owned(),
        })
    }

    pub fn built_in(name: &str, text: &str) -> Self {
        Self {
            path: Path::new("(built in)").join(name),
            text: text.to_owned(),
        }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn parse<T: DeserializeOwned>(&self) -> Result<T, SettingsError> {
        toml::from_str(&self.text).map_err(|error| {
            self.error(
                error.span().map(|span| span.start),
                with_suggestion(error.message()),
            )
        })
    }

    pub fn parse_json<T: DeserializeOwned>(&self) -> Result<T, SettingsError> {
        serde_json::from_str(&self.text).map_err(|error| {
            let before = self
                .text
                .split_inclusive('\n')
                .take(error.line().saturating_sub(1));
            let message = error.to_string();
            let reason = message
                .rsplit_once(" at line ")
                .map_or(&*message, |it| it.0);
            let reason = reason.replace("EOF while parsing", "the file ends within");
            let message = format!("{reason}, at column {}", error.column());
            self.error(Some(before.map(str::len).sum()), message)
        })
    }

    /// An error at the line that holds byte `offset`.
    pub fn error(&self, offset: Option<usize>, message: impl Display) -> SettingsError {
        let Some(before) = offset.and_then(|offset| self.text.get(..offset)) else {
            return SettingsError::Mistake(format!("{}: {message}", self.path.display()));
        };
        let number = before.matches('\n').count() + 1;
        let mut report = format!("{}:{number}: {message}", self.path.display());
        if let Some(line) = self.text.lines().nth(number - 1) {
            let _ = write!(
                report,
                "\n{number:>4} | {}",
                line.chars().take(SHOWN_CHARACTERS).collect::<String>()
            );
        }
        SettingsError::Mistake(report)
    }

    /// An error at the first line that starts with `key`, in quotes or not.
    pub fn error_at_key(&self, key: &str, message: impl Display) -> SettingsError {
        let starts_line = |&start: &usize| {
            let before = self.text[..start].trim_end_matches([' ', '"', '\'']);
            before.is_empty() || before.ends_with('\n')
        };
        let mut starts = self.text.match_indices(key).map(|(start, _)| start);
        self.error(starts.find(starts_line), message)
    }

    /// An error at the first line that holds `needle`.
    pub fn error_at_text(&self, needle: &str, message: impl Display) -> SettingsError {
        self.error(self.text.find(needle), message)
    }
}

/// `line` without its comment, which may be in any code page. A `#` within quotes does not start
/// one.
fn without_comment(line: &[u8]) -> &[u8] {
    let mut quote = None;
    for (at, &byte) in line.iter().enumerate() {
        match (quote, byte) {
            (None, b'#') => return &line[..at],
            (None, b'"' | b'\'') => quote = Some(byte),
            (Some(open), _) if open == byte => quote = None,
            _ => {}
        }
    }
    line
}

/// Rewords serde's "unknown field `a`, expected one of `b`, `c`".
fn with_suggestion(message: &str) -> String {
    let noun = match message {
        _ if message.starts_with("unknown field") => "setting",
        _ if message.starts_with("unknown variant") => "value",
        _ => return in_plain_words(message.trim()),
    };
    let mut quoted = message.split('`').skip(1).step_by(2);
    let typed = quoted.next().unwrap_or_default();
    let known: Vec<&str> = quoted.collect();
    match names::closest(typed, known.iter().copied()) {
        Some(meant) => format!("unknown {noun} `{typed}`; did you mean `{meant}`?"),
        None => format!(
            "unknown {noun} `{typed}`; here you can use {}",
            known.join(", ")
        ),
    }
}

/// Replaces serde's and Rust's words for what a setting holds.
fn in_plain_words(message: &str) -> String {
    const WORDS: [(&str, &str); 10] = [
        ("missing field", "this table needs the setting"),
        ("duplicate key", "this is set twice; remove one"),
        (
            "invalid type: map, expected a sequence",
            "expected a list; a list of tables takes double brackets, as in [[groups]]",
        ),
        ("invalid type: map", "found a table"),
        ("invalid type: sequence", "found a list"),
        ("invalid type:", "found the"),
        ("expected a sequence", "expected a list in brackets"),
        ("expected a map", "expected a table"),
        ("expected f64", "expected a number"),
        ("expected i64", "expected a whole number"),
    ];
    let message = match message.rsplit_once("expected struct ") {
        Some((start, _)) => format!("{start}expected a table, with its name in brackets"),
        None => message.to_owned(),
    };
    (WORDS.iter()).fold(message, |message, (theirs, ours)| {
        message.replace(theirs, ours)
    })
}
