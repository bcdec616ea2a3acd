//! Works out which of a directory's files are inputs and answers, and of which test.

use std::collections::{HashMap, HashSet};
use std::fs::File;
use std::io::Read;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use super::loose::{self, Reading};
use super::marks::{self, Mark, Position, Role};

/// An input or an answer.
#[derive(Debug)]
pub(super) struct Found {
    /// Relative to the directory of tests.
    pub path: PathBuf,
    pub role: Role,
    /// The path without its marks.
    pub test: String,
    /// The path as text, which the marks' spans are within.
    text: String,
    marks: Vec<Mark>,
    /// Only its mark names it, as with `input.txt`.
    is_bare: bool,
}

/// The inputs and answers among `files`, which are relative to `root`.
pub(super) fn find_test_files(root: &Path, files: &[PathBuf]) -> Vec<Found> {
    let folders = marking_folders(files);
    let all: HashSet<&Path> = files.iter().map(PathBuf::as_path).collect();
    let mut found: Vec<Found> = files
        .iter()
        .filter_map(|path| Found::new(path, &folders).or_else(|| Found::unmarked(path, &all)))
        .filter(|file| !is_program(&root.join(&file.path)))
        .collect();
    pair_leftovers(root, files, &mut found);
    // Beside real tests, `input.txt` and `output.txt` are somebody's scratch files.
    let with_tests: HashSet<PathBuf> = found
        .iter()
        .filter(|file| file.role == Role::Input)
        .flat_map(|file| file.path.ancestors().skip(1 + usize::from(file.is_bare)))
        .map(Path::to_owned)
        .collect();
    found.retain(|file| !file.is_bare || !with_tests.contains(parent(&file.path)));
    found
}

/// Reads again, more loosely, the names of the `files` that are not yet part of a pair.
fn pair_leftovers(root: &Path, files: &[PathBuf], found: &mut Vec<Found>) {
    let mut roles: HashMap<String, [bool; 2]> = HashMap::new();
    for file in found.iter() {
        roles.entry(file.test.to_lowercase()).or_default()[file.role as usize] = true;
    }
    let known: HashMap<&Path, &Found> = found.iter().map(|it| (it.path.as_path(), it)).collect();
    let is_left = |path: &&Path| match known.get(path) {
        Some(file) => roles[&file.test.to_lowercase()] != [true; 2],
        None => !is_note(&path.file_name().unwrap_or_default().to_string_lossy()),
    };
    let left: Vec<&Path> = files.iter().map(PathBuf::as_path).filter(is_left).collect();
    // `out1.in` is an input, whatever else it is called.
    let is_plausible = |reading: &Reading| {
        let is_extension = |mark: &Mark| mark.position == Position::Extension;
        let known = known.get(reading.path);
        !known.is_some_and(|it| it.role != reading.role && it.marks.iter().any(is_extension))
            && !is_program(&root.join(reading.path))
    };
    let mut paired = Vec::new();
    for (input, answers) in loose::pairs(&left) {
        if !is_plausible(&input) || !answers.iter().all(is_plausible) {
            continue;
        }
        // An input that was found before keeps its name.
        let earlier = known.get(input.path).filter(|it| it.role == Role::Input);
        let test = earlier.map_or(&input.test, |it| &it.test).clone();
        let is_taken = roles.get(&test.to_lowercase()) == Some(&[true; 2]);
        let new = earlier
            .is_none()
            .then_some(input)
            .into_iter()
            .chain(answers);
        paired.extend(new.filter(|_| !is_taken).map(|it| Found::loose(it, &test)));
    }
    let replaced: HashSet<&PathBuf> = paired.iter().map(|file| &file.path).collect();
    found.retain(|file| !replaced.contains(&file.path));
    found.append(&mut paired);
}

/// The inputs that have an answer. An `input.txt` with an `output.txt` is more likely a program's data.
pub(super) fn answered_inputs(found: &[Found]) -> Vec<&Found> {
    let with_role = |role| {
        found
            .iter()
            .filter(move |file| file.role == role && !file.is_bare)
    };
    let answered: HashSet<&str> = with_role(Role::Answer)
        .map(|answer| answer.test.as_str())
        .collect();
    with_role(Role::Input)
        .filter(|input| answered.contains(input.test.as_str()))
        .collect()
}

/// Whether `files`, which are relative to `root`, are tests and notes about them.
pub(in crate::formats) fn holds_only_tests(root: &Path, files: &[PathBuf]) -> bool {
    let found = find_test_files(root, files);
    let notes = files.iter().filter(|file| is_note(&file.to_string_lossy()));
    !answered_inputs(&found).is_empty() && found.len() + notes.count() >= files.len()
}

impl Found {
    fn new(path: &Path, folders: &HashMap<&Path, Role>) -> Option<Self> {
        let text = path.to_string_lossy().into_owned();
        let name = path.file_name()?.to_string_lossy();
        let stem = marks::stem(&name);
        let file_mark = marks::of_file(stem);
        let folder_mark = path.ancestors().skip(1).find_map(|folder| {
            let end = folder.to_string_lossy().len();
            Some(Mark {
                role: *folders.get(folder)?,
                position: Position::Folder,
                span: end - folder.file_name()?.len()..end,
            })
        });
        let role = match (&folder_mark, &file_mark) {
            (_, Some(file))
                if file.position == Position::Extension && file.role == Role::Answer =>
            {
                Role::Answer
            }
            (Some(_), _) if is_note(&name) => return None,
            (Some(mark), _) | (None, Some(mark)) => mark.role,
            (None, None) => return None,
        };
        let rest = file_mark
            .as_ref()
            .map_or_else(|| stem.to_owned(), |mark| marks::unmarked(stem, mark));
        let start = text.len() - name.len();
        let mut test = format!("{}{rest}", &text[..start]);
        if let Some(mark) = &folder_mark {
            test.replace_range(mark.span.start..=mark.span.end, "");
        }
        let file_mark = file_mark.map(|mark| Mark {
            span: start + mark.span.start..start + mark.span.end,
            ..mark
        });
        Some(Self {
            path: path.to_owned(),
            role,
            test: match test.trim_end_matches('/') {
                "" => "test".to_owned(),
                test => test.to_owned(),
            },
            is_bare: rest.is_empty() && folder_mark.is_none(),
            marks: folder_mark.into_iter().chain(file_mark).collect(),
            text,
        })
    }

    fn loose(reading: Reading, test: &str) -> Self {
        let is_in_name = |mark: &Mark| mark.position != Position::Folder;
        let folder = parent(reading.path).to_string_lossy();
        Self {
            path: reading.path.to_owned(),
            role: reading.role,
            test: if test.is_empty() { "test" } else { test }.to_owned(),
            text: reading.path.to_string_lossy().into_owned(),
            is_bare: reading.test == folder && reading.marks.iter().all(is_in_name),
            marks: reading.marks,
        }
    }

    /// The `01` that goes with `01.a`.
    fn unmarked(path: &Path, all: &HashSet<&Path>) -> Option<Self> {
        let is_number = path
            .file_name()?
            .as_encoded_bytes()
            .iter()
            .all(u8::is_ascii_digit);
        let is_answered = || path.extension().is_none() && all.contains(&*path.with_extension("a"));
        let text = path.to_string_lossy().into_owned();
        (is_number || is_answered()).then(|| Self {
            path: path.to_owned(),
            role: Role::Input,
            test: text.clone(),
            text,
            marks: Vec::new(),
            is_bare: false,
        })
    }

    /// The path with its marks blanked: files that share it surely belong together.
    pub fn shape(&self) -> String {
        self.remarked(|_, _| "\0".to_owned())
    }

    /// The marks themselves, which tell one convention from another.
    pub fn convention(&self) -> Vec<&str> {
        self.marks
            .iter()
            .map(|mark| &self.text[mark.span.clone()])
            .collect()
    }

    /// Where this input's answer belongs, going by the answer to a `like` input if there is one.
    pub fn place_for_answer(&self, like: Option<&Self>) -> PathBuf {
        if self.marks.is_empty() {
            return self.path.with_extension("a");
        }
        let words = like
            .map(Self::convention)
            .filter(|words| words.len() == self.marks.len());
        let path = self.remarked(|index, mark| match &words {
            Some(words) => words[index].to_owned(),
            None => marks::counterpart(&self.text[mark.span.clone()], mark.position),
        });
        path.into()
    }

    fn remarked(&self, word: impl Fn(usize, &Mark) -> String) -> String {
        let mut text = self.text.clone();
        for (index, mark) in self.marks.iter().enumerate().rev() {
            text.replace_range(mark.span.clone(), &word(index, mark));
        }
        text
    }
}

/// The directories such as `in/` and `out/`, apart from groups of tests that happen to have such a name.
fn marking_folders(files: &[PathBuf]) -> HashMap<&Path, Role> {
    let mut extensions: HashMap<&Path, (Role, [bool; 2])> = HashMap::new();
    for file in files {
        for folder in file.ancestors().skip(1) {
            let Some(role) = folder
                .file_name()
                .and_then(|name| marks::of_folder(name.to_str()?))
            else {
                continue;
            };
            let (_, seen) = extensions.entry(folder).or_insert((role, [false; 2]));
            let name = file.file_name().unwrap_or_default().to_string_lossy();
            if let Some(mark) = marks::of_file(marks::stem(&name))
                .filter(|mark| mark.position == Position::Extension)
            {
                seen[mark.role as usize] = true;
            }
        }
    }
    extensions.retain(|_, (_, seen)| *seen != [true; 2]);
    let with_inputs: HashSet<&Path> = extensions
        .iter()
        .filter(|(_, (role, _))| *role == Role::Input)
        .map(|(folder, _)| parent(folder))
        .collect();
    extensions
        .into_iter()
        .filter(|(folder, _)| with_inputs.contains(parent(folder)))
        .map(|(folder, (role, _))| (folder, role))
        .collect()
}

fn parent(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}

fn is_note(name: &str) -> bool {
    let name = name.to_lowercase();
    name.starts_with("readme") || name.ends_with(".md")
}

/// Whether this is `a.out`, or the `1`, `1.out` or `gen_input` that somebody compiled beside the tests.
fn is_program(path: &Path) -> bool {
    let is_executable = || path.metadata().is_ok_and(|file| file.mode() & 0o100 != 0);
    let may_be = match path.extension() {
        None => true,
        Some(extension) => extension == "out" && (path.ends_with("a.out") || is_executable()),
    };
    let mut start = [0; 4];
    may_be
        && File::open(path)
            .and_then(|mut file| file.read_exact(&mut start))
            .is_ok()
        && (start == *b"\x7fELF" || start.starts_with(b"#!/"))
}
