//! Compares a test's files with the SHA-256 hashes that its author published.

use std::io;

use sha2::{Digest, Sha256};

use crate::files::{AtPath, FileError};
use crate::judging::TestFile;
use crate::problem::TestHashes;

/// How many files match, or what differs, worded to be followed by the name of the hashes' file.
/// Without an `answer`, as after a failure of the reference, only the input is compared.
pub(super) fn compare(
    published: Option<&TestHashes>,
    input: &TestFile,
    answer: Option<&TestFile>,
) -> Result<Result<usize, String>, FileError> {
    let TestHashes {
        input: of_input,
        answer: of_answer,
    } = published.cloned().unwrap_or_default();
    let mut matching = 0;
    for (noun, file, hash) in [
        ("input", Some(input), of_input),
        ("answer", answer, of_answer),
    ] {
        match (file, hash) {
            (None, _) => {}
            (Some(_), None) => return Ok(Err(format!("its {noun} has no hash in"))),
            (Some(file), Some(hash)) if has_hash(file, &hash)? => matching += 1,
            (Some(_), Some(_)) => return Ok(Err(format!("its {noun} differs from its hash in"))),
        }
    }
    Ok(Ok(matching))
}

/// Either as text, since a checkout may have turned LF into CRLF, or as it is stored.
fn has_hash(file: &TestFile, hash: &str) -> Result<bool, FileError> {
    Ok(sha256(file)? == hash
        || matches!(file, TestFile::Stored { path, .. } if sha256(&TestFile::stored(path, true))? == hash))
}

fn sha256(file: &TestFile) -> Result<String, FileError> {
    let mut hasher = Sha256::new();
    io::copy(&mut file.reader()?, &mut hasher).at("read", file.path())?;
    Ok(format!("{:x}", hasher.finalize()))
}
