//! The names of files that a source mentions, as in `open("scores.csv")` or `#include <add.h>`.

use std::collections::HashSet;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::text;

/// Only the start of a larger file is read. It is a generated table.
const MAX_READ: u64 = 1 << 20;

/// In lower case, since a student's file system may ignore case.
#[derive(Debug, Default)]
pub(super) struct MentionedFiles(HashSet<String>);

impl MentionedFiles {
    /// Adds the last part of every path that follows a quotation mark or a slash in `code`.
    pub fn add(&mut self, code: &[u8]) {
        const QUOTES: [char; 5] = ['"', '\'', '`', '<', '>'];
        for line in String::from_utf8_lossy(code).to_lowercase().lines() {
            let quoted = line.split(QUOTES).skip(1);
            let paths = line.split_whitespace().filter(|word| word.contains('/'));
            let names = quoted
                .chain(paths)
                .filter_map(|path| path.trim().rsplit(['/', '\\']).next());
            self.0.extend(names.map(str::to_owned));
        }
    }

    pub fn contains(&self, name: &str) -> bool {
        self.0.contains(&name.to_lowercase())
    }
}

/// The start of a source as plain text. One that cannot be read is reported when it is built.
pub(super) fn read_code(path: &Path) -> Vec<u8> {
    let mut code = Vec::new();
    let _ = File::open(path).and_then(|file| file.take(MAX_READ).read_to_end(&mut code));
    text::plain(code)
}
