//! What each of a program's files in one language holds, and which others it uses.
//!
//! This reads names and does not parse, so it may find a use that is none.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::lexer;
use crate::config::{Language, Modules, Pattern, ProjectSettings};
use crate::program::sources::Sources;

/// Only the start of a larger file is looked at. It is a generated table.
const MAX_SCANNED: usize = 4 << 20;
/// Files that stand for their directory.
const FOLDER_MODULES: [&str; 3] = ["__init__", "mod", "index"];

pub(super) type FileSet = BTreeSet<PathBuf>;

#[derive(Debug, Default)]
pub(super) struct CodeFile {
    /// Without comments.
    pub code: Vec<u8>,
    /// Without comments and strings.
    pub bare: Vec<u8>,
    pub can_start: bool,
    pub is_unit_test: bool,
    /// It is a test, a build script or an old copy.
    pub is_auxiliary: bool,
    pub reads_input: bool,
    /// The names that other files can use.
    pub defines: BTreeSet<String>,
    /// The stems that it imports, in lower case.
    pub imports: BTreeSet<String>,
    pub words: BTreeSet<String>,
    /// Its Java package, or nothing.
    pub package: String,
    pub uses: FileSet,
    /// Files that define a name that it uses, where another was taken.
    pub alternatives: FileSet,
}

pub(super) struct Index<'c> {
    pub language: &'c Language,
    pub files: BTreeMap<PathBuf, CodeFile>,
}

impl CodeFile {
    fn new(path: &Path, text: &[u8], language: &Language) -> Self {
        let syntax = &language.syntax;
        let blanked = lexer::blank(&text[..text.len().min(MAX_SCANNED)], syntax);
        let (code, bare) = (blanked.without_comments, blanked.without_strings);
        let matches =
            |pattern: &Option<Pattern>, text| pattern.as_ref().is_some_and(|it| it.is_match(text));
        let outline = lexer::outline(&bare);
        let defined = syntax.definition.iter().flat_map(|it| it.groups(&outline));
        let imported = syntax.import.iter().flat_map(|it| it.groups(&code));
        Self {
            can_start: !language.is_header(path)
                && (syntax.main.is_none() || matches(&syntax.main, &bare)),
            is_unit_test: matches(&syntax.test, &code),
            reads_input: matches(&syntax.input, &bare)
                || memchr::memmem::find(&code, b"/dev/stdin").is_some(),
            defines: (defined
                .flat_map(lexer::words)
                .filter(|name| *name != "main"))
            .map(str::to_owned)
            .collect(),
            imports: imported
                .flat_map(lexer::stems)
                .map(str::to_lowercase)
                .collect(),
            words: BTreeSet::from_iter(lexer::words(&bare))
                .into_iter()
                .map(str::to_owned)
                .collect(),
            package: match syntax.modules {
                Some(Modules::Java) => package_of(&outline)
                    .map(|(name, _)| name)
                    .unwrap_or_default(),
                _ => String::new(),
            },
            code,
            bare,
            ..Self::default()
        }
    }
}

/// The name in a Java file's `package` statement, and where the statement lies.
pub(super) fn package_of(bare: &[u8]) -> Option<(String, std::ops::Range<usize>)> {
    let keyword = lexer::word_spans(bare)
        .next()
        .filter(|span| &bare[span.clone()] == b"package")?;
    let end = keyword.end + memchr::memchr(b';', &bare[keyword.end..])?;
    let name = Vec::from_iter(lexer::words(&bare[keyword.end..end])).join(".");
    Some((name, keyword.start..end + 1))
}

impl<'c> Index<'c> {
    /// Of a program's only file, nothing needs to be known.
    pub fn of_one(language: &'c Language, path: &Path) -> Self {
        let file = CodeFile {
            can_start: true,
            ..CodeFile::default()
        };
        Self {
            language,
            files: [(path.to_owned(), file)].into(),
        }
    }

    /// Reads the files `paths` of `sources`. Of several that define a name, `favourite` is used.
    pub fn new(
        language: &'c Language,
        sources: &Sources,
        paths: &FileSet,
        favourite: Option<&Path>,
        settings: &ProjectSettings,
    ) -> Self {
        let read = |path: &PathBuf| {
            let mut file = CodeFile::new(path, &sources.files[path], language);
            file.is_auxiliary = file.is_unit_test || settings.is_auxiliary(path);
            (path.clone(), file)
        };
        let mut index = Self {
            language,
            files: paths.iter().map(read).collect(),
        };
        let providers = Providers::new(&index, favourite);
        let links: Vec<_> = (index.files.iter())
            .map(|(path, file)| providers.used_by(path, file))
            .collect();
        for (file, links) in index.files.values_mut().zip(links) {
            (file.uses, file.alternatives) = links;
        }
        index
    }

    /// `start` and all that it uses, directly or not, through the files that `allows` picks.
    pub fn reached(&self, start: &Path, allows: impl Fn(&Path, &CodeFile) -> bool) -> FileSet {
        let mut reached = FileSet::from([start.to_owned()]);
        let mut unread = vec![start];
        while let Some(path) = unread.pop() {
            for used in self.files.get(path).into_iter().flat_map(|file| &file.uses) {
                if !reached.contains(used) && allows(used, &self.files[used]) {
                    reached.insert(used.clone());
                    unread.push(used);
                }
            }
        }
        reached
    }

    /// The files of the program that starts at `start`. A C program has only one `main`.
    pub fn program_of(&self, start: &Path) -> FileSet {
        let is_linked = self.language.syntax.modules == Some(Modules::C);
        self.reached(start, |_, file| !(is_linked && file.can_start))
    }
}

/// The files that an import or a name can stand for.
struct Providers<'a> {
    index: &'a Index<'a>,
    by_stem: BTreeMap<String, Vec<&'a Path>>,
    by_name: BTreeMap<&'a str, Vec<&'a Path>>,
    auxiliary: BTreeSet<&'a Path>,
    favourite: Option<&'a Path>,
}

impl<'a> Providers<'a> {
    fn new(index: &'a Index, favourite: Option<&'a Path>) -> Self {
        let mut this = Self {
            index,
            by_stem: BTreeMap::new(),
            by_name: BTreeMap::new(),
            auxiliary: BTreeSet::new(),
            favourite,
        };
        for (path, file) in &index.files {
            let stem = lower_stem(path);
            if FOLDER_MODULES.contains(&stem.as_str()) {
                this.by_stem
                    .entry(folder_name(path))
                    .or_default()
                    .push(path);
            }
            this.by_stem.entry(stem).or_default().push(path);
            for name in &file.defines {
                this.by_name.entry(name).or_default().push(path);
            }
            if file.is_auxiliary {
                this.auxiliary.insert(path);
            }
        }
        this
    }

    /// The files that `file` uses, and those that it might have meant instead.
    fn used_by(&self, path: &Path, file: &CodeFile) -> (FileSet, FileSet) {
        let (mut used, mut alternatives) = (FileSet::new(), FileSet::new());
        for stem in &file.imports {
            let found = self.by_stem.get(stem).into_iter().flatten().copied();
            let (headers, others): (Vec<_>, Vec<_>) = found
                .filter(|other| *other != path)
                .partition(|other| self.index.language.is_header(other));
            // `import math` does not mean `old/math.py`.
            let is_plausible = |other: &&Path| {
                !self.auxiliary.contains(other)
                    || path.starts_with(folder_of(other))
                    || file.imports.contains(&folder_name(other))
            };
            let (in_named_folder, others): (Vec<_>, Vec<_>) =
                (others.into_iter().filter(is_plausible))
                    .partition(|other| file.imports.contains(&folder_name(other)));
            let others = if in_named_folder.is_empty() {
                &others[..]
            } else {
                &[]
            };
            used.extend(
                [&headers[..], others]
                    .iter()
                    .filter_map(|group| self.nearest(group, path, stem)),
            );
            used.extend(in_named_folder.into_iter().map(Path::to_owned));
        }
        let imported = used.clone();
        let is_imported = |name: &String| {
            imported
                .iter()
                .any(|it| self.index.files[it].defines.contains(name))
        };
        for name in file
            .words
            .difference(&file.defines)
            .filter(|name| !is_imported(name))
        {
            let mut by_package: BTreeMap<&str, Vec<&Path>> = BTreeMap::new();
            for &other in self.by_name.get(name.as_str()).into_iter().flatten() {
                let package = self.index.files[other].package.as_str();
                let last_part = package.rsplit('.').next().unwrap_or_default();
                if package == file.package || file.words.contains(last_part) {
                    by_package.entry(package).or_default().push(other);
                }
            }
            for group in by_package.values() {
                used.extend(self.nearest(group, path, name));
                let others = group
                    .iter()
                    .filter(|other| !self.auxiliary.contains(*other));
                alternatives.extend(others.map(|other| other.to_path_buf()));
            }
        }
        alternatives.retain(|other| !used.contains(other));
        (used, alternatives)
    }

    fn nearest(&self, group: &[&Path], user: &Path, name: &str) -> Option<PathBuf> {
        let best = group.iter().max_by_key(|&&other| {
            (
                self.favourite == Some(other),
                shared_folders(user, other),
                !self.auxiliary.contains(other),
                other
                    .file_stem()
                    .is_some_and(|stem| stem.eq_ignore_ascii_case(name)),
                !self.index.files[other].can_start,
                Reverse(other.iter().count()),
            )
        });
        best.map(|best| best.to_path_buf())
    }
}

/// How many leading directories two files have in common.
pub(super) fn shared_folders(one: &Path, other: &Path) -> usize {
    let pairs = folder_of(one).iter().zip(folder_of(other));
    pairs.take_while(|(one, other)| one == other).count()
}

pub(super) fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(Path::new(""))
}

pub(super) fn lower_stem(path: &Path) -> String {
    path.file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase()
}

fn folder_name(file: &Path) -> String {
    folder_of(file)
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase()
}
