//! Finds the headers that a program includes: the problem's own, `params.h`, and the repository's.
//!
//! A build directory has the repository's `common/` at its top, where the compiler searches, and the
//! problem in a directory below, so that a header of one cannot hide a namesake of the other.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::files;
use crate::formats::headers::include_directives;
use crate::problem::ProblemError;
use crate::root::Root;
use crate::text;
use crate::units::ByteSize;

/// The same for every problem, so that equal checkers are compiled once.
pub(super) const PROBLEM_FOLDER: &str = "problem";
const COMMON: &str = "common";
/// What `common/` holds, and nearly every problem needs.
const USUAL_HEADERS: [&str; 2] = ["testlib.h", "random.h"];
/// A problem lies in a category's directory, which may have others within it.
const MAX_LEVELS_UP: usize = 3;
const MAX_HEADERS: usize = 200;
/// For all the problem's programs together.
const MAX_DIRECTIVES: usize = 50_000;
const MAX_SIZE: ByteSize = ByteSize::mib(4);

type Header = (PathBuf, Arc<[u8]>);
pub(super) type Headers = BTreeMap<PathBuf, Arc<[u8]>>;

pub(super) struct Includes<'a> {
    root: &'a Root,
    common: Option<Root>,
    /// What has been read, by its path in the build directory.
    known: Headers,
    directives: usize,
}

impl<'a> Includes<'a> {
    /// `params` is the text of `params.h`, which takes the place of any stale one on disk.
    pub fn new(root: &'a Root, params: String) -> Self {
        let path = Path::new(PROBLEM_FOLDER).join("params.h");
        Self {
            root,
            common: common_folder(root),
            known: [(path, params.into_bytes().into())].into(),
            directives: 0,
        }
    }

    /// All that the problem's file `program` includes, directly or not.
    pub fn of(&mut self, program: &Path) -> Result<Headers, ProblemError> {
        let mut headers = Headers::new();
        let start = Path::new(PROBLEM_FOLDER).join(program);
        let mut unread = vec![start.clone()];
        while let Some(user) = unread.pop() {
            let code = self.read(&user)?.unwrap_or_default();
            for (name, is_quoted) in include_directives(&code) {
                self.directives += 1;
                if self.directives > MAX_DIRECTIVES {
                    let message = format!(
                        "its programs have more than the limit of {MAX_DIRECTIVES} #include lines"
                    );
                    return Err(ProblemError::broken(self.root, message));
                }
                let Some((path, content)) = self.find(&user, name, is_quoted)? else {
                    self.require_common(program, name, is_quoted)?;
                    continue;
                };
                if path != start && headers.insert(path.clone(), content).is_none() {
                    unread.push(path);
                }
                if headers.len() > MAX_HEADERS {
                    let message = format!("it includes more than the limit of {MAX_HEADERS} files");
                    return Err(ProblemError::broken(&self.root.join(program), message));
                }
            }
        }
        Ok(headers)
    }

    /// As the compiler searches: beside the `user` for a quoted name, and then at the top.
    fn find(
        &mut self,
        user: &Path,
        name: &str,
        is_quoted: bool,
    ) -> Result<Option<Header>, ProblemError> {
        let beside = user.parent().filter(|_| is_quoted);
        for folder in beside.into_iter().chain([Path::new("")]) {
            if let Some(path) = files::normalised(&folder.join(name))
                && !path.iter().any(files::is_system_file)
                && let Some(content) = self.read(&path)?
            {
                return Ok(Some((path, content)));
            }
        }
        Ok(None)
    }

    /// The file that belongs at `path` in the build directory, if there is one.
    fn read(&mut self, path: &Path) -> Result<Option<Arc<[u8]>>, ProblemError> {
        if let Some(content) = self.known.get(path) {
            return Ok(Some(content.clone()));
        }
        let found = match (path.strip_prefix(PROBLEM_FOLDER), &self.common) {
            (Ok(own), _) => files::inside(self.root, &own.to_string_lossy()).ok(),
            (_, Some(common)) => files::inside(common, &path.to_string_lossy()).ok(),
            (_, None) => None,
        };
        let Some(file) = found.filter(|file| file.is_file()) else {
            return Ok(None);
        };
        let content: Arc<[u8]> = text::plain(files::read_limited(&file, MAX_SIZE)?).into();
        self.known.insert(path.to_owned(), content.clone());
        Ok(Some(content))
    }

    /// Says why a problem that was copied out of its repository would not compile.
    fn require_common(
        &self,
        program: &Path,
        name: &str,
        is_quoted: bool,
    ) -> Result<(), ProblemError> {
        if self.common.is_some() || !is_quoted || !USUAL_HEADERS.contains(&name) {
            return Ok(());
        }
        let message = format!(
            "it includes {name}, which Library Checker keeps in {COMMON}/ at the top of its repository, and there is none above this problem; copy {COMMON}/ into the problem's directory"
        );
        Err(ProblemError::broken(&self.root.join(program), message))
    }
}

/// The nearest `common/` that is Library Checker's. Any other is none of the problem's business.
fn common_folder(root: &Path) -> Option<Root> {
    root.ancestors().take(MAX_LEVELS_UP + 1).find_map(|above| {
        let common = above.join(COMMON);
        let is_marked = above.join("generate.py").is_file()
            || USUAL_HEADERS.iter().any(|name| common.join(name).is_file());
        (is_marked && common.is_dir() && !common.is_symlink()).then(|| Root::alone(common))
    })
}
