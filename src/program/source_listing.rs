//! A solution's own sources, as pages show them and as traces name them.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::project::lexer;
use crate::config::{Language, Syntax};

const LONGEST_FILE: usize = 128 << 10;
const MOST_BYTES: usize = 256 << 10;
const MOST_FILES: usize = 100;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct SourceFile {
    /// The name that it was handed in with.
    pub name: String,
    pub text: Arc<str>,
    /// The text is only the start of the file.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub truncated: bool,
    /// Its path when it was built, which may differ to suit the compiler.
    #[serde(skip)]
    pub built_as: PathBuf,
}

/// What a byte of a source belongs to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Lexeme {
    Comment,
    String,
    Word,
    Other,
}

impl SourceFile {
    /// The `files`, each a name, a built path and its content, as far as a report has room.
    pub(super) fn list<'a>(files: impl Iterator<Item = (String, &'a Path, &'a [u8])>) -> Vec<Self> {
        let mut room = MOST_BYTES;
        let file = |(name, built_as, bytes): (String, &Path, &[u8])| {
            let kept = bytes.len().min(LONGEST_FILE).min(room);
            room -= kept;
            Self {
                name,
                text: String::from_utf8_lossy(&bytes[..kept]).into(),
                truncated: kept < bytes.len(),
                built_as: built_as.to_owned(),
            }
        };
        files.take(MOST_FILES).map(file).collect()
    }

    /// The text with spaces in place of its comments.
    pub fn code(&self, language: &Language) -> Vec<u8> {
        lexer::blank(self.text.as_bytes(), &language.syntax).without_comments
    }

    /// One for each byte of the text. A space counts as `Other` wherever it is.
    pub fn lexemes(&self, syntax: &Syntax) -> Vec<Lexeme> {
        let code = self.text.as_bytes();
        let blanked = lexer::blank(code, syntax);
        let lexeme = |(at, &byte): (usize, &u8)| match byte {
            _ if blanked.without_comments[at] != byte => Lexeme::Comment,
            _ if blanked.without_strings[at] != byte => Lexeme::String,
            b'"' | b'\'' | b'`' if !syntax.quotes.is_empty() => Lexeme::String,
            _ if lexer::is_word_byte(byte) => Lexeme::Word,
            _ => Lexeme::Other,
        };
        code.iter().enumerate().map(lexeme).collect()
    }
}
