//! Picks the file that a program starts from.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};

use super::index::{CodeFile, FileSet, Index};
use super::lexer;
use crate::config::{Language, Modules, ProjectSettings};
use crate::names;
use crate::program::sources::Sources;

/// What is known of a program besides its files.
pub(super) struct Hints<'a> {
    pub settings: &'a ProjectSettings,
    /// The problem's name, if a file of that name is to be preferred.
    pub problem: Option<&'a str>,
    pub preferred: Option<&'a Path>,
    /// A solution's directory may hold anything. A problem's own program is taken as it is.
    pub is_solution: bool,
}

pub(super) struct Choice<'c> {
    pub language: &'c Language,
    pub file: PathBuf,
    /// It is named after the problem, or the settings name it.
    pub is_named: bool,
    /// The settings or the package name it.
    pub is_set: bool,
    /// The other files that could be the start, if this one is a guess.
    pub others: Vec<PathBuf>,
    /// Not even a name or a marker tells it from one of those.
    pub is_tied: bool,
}

#[derive(Clone)]
struct Candidate<'a, 'c> {
    index: &'a Index<'c>,
    path: &'a Path,
    file: &'a CodeFile,
    /// With all that it uses.
    program: FileSet,
    is_named: bool,
    is_auxiliary: bool,
    main_rank: Option<usize>,
}

impl Candidate<'_, '_> {
    fn reads_input(&self) -> bool {
        (self.program.iter()).any(|path| self.index.files[path].reads_input)
    }

    /// Whether this is a module of `other`, with at most a demonstration of its own.
    fn is_part_of(&self, other: &Self) -> bool {
        other.program.contains(self.path)
            && !self.program.contains(other.path)
            && (other.file.reads_input || other.main_rank.is_some() || !self.reads_input())
    }
}

/// `indexes` has one index for each language, and at least one file.
pub(super) fn choose<'c>(
    indexes: &[Index<'c>],
    sources: &Sources,
    hints: &Hints,
) -> Option<Choice<'c>> {
    let mut pool = plausible(candidates(indexes, hints), hints);
    let programs = pool.clone();
    let is_module = |one: &Candidate| programs.iter().any(|other| one.is_part_of(other));
    let is_named = narrow(&mut pool, |one| {
        one.is_named && (one.file.reads_input || !is_module(one))
    });
    if !is_named {
        narrow(&mut pool, |one| {
            !one.is_auxiliary || is_only_reader(one, &programs)
        });
        narrow(&mut pool, |one| one.main_rank.is_some() || !is_module(one));
    }
    let rivals = pool.clone();
    if hints.is_solution {
        // This passes over the "Hello, world" that an IDE starts a project with.
        narrow(&mut pool, Candidate::reads_input);
    }
    let is_only_one_reading = pool.len() == 1;
    let mentioned = words_of_build_files(sources, hints.settings);
    let is_mentioned = |one: &Candidate| {
        mentioned
            .iter()
            .any(|word| one.path.file_stem() == Some(word.as_ref()))
    };
    let is_declared = rivals.iter().filter(|one| is_mentioned(one)).count() == 1
        && (hints.is_solution || pool.iter().all(|one| one.main_rank.is_none()))
        && narrow(&mut pool, is_mentioned);
    narrow(&mut pool, |one| one.main_rank.is_some());
    keep_least(&mut pool, |one| {
        one.main_rank.map(|rank| (one.path.iter().count(), rank))
    });
    let problem = hints.problem.map(simplified).filter(|name| name.len() > 1);
    narrow(&mut pool, |one| {
        problem
            .iter()
            .any(|name| simple_stem(one.path).contains(name))
    });
    narrow(&mut pool, |one| {
        let mut marker = one.index.language.main_marker.iter();
        marker.any(|text| memchr::memmem::find(&sources.files[one.path], text.as_bytes()).is_some())
    });
    let is_tied = pool.len() > 1;
    let best = break_tie(pool, sources)?;
    let is_only_main =
        (rivals.iter()).all(|one| one.main_rank.is_some() == (one.path == best.path));
    let is_evident = is_declared || is_only_one_reading && is_only_main;
    let others = rivals
        .iter()
        .filter(|one| !is_evident && one.path != best.path);
    Some(Choice {
        language: best.index.language,
        file: best.path.to_owned(),
        is_named,
        is_set: false,
        others: others.map(|one| one.path.to_owned()).collect(),
        is_tied,
    })
}

fn candidates<'a, 'c>(indexes: &'a [Index<'c>], hints: &Hints) -> Vec<Candidate<'a, 'c>> {
    let settings = hints.settings;
    // A plain problem may be a directory called `tests`.
    let problem =
        (hints.problem).filter(|name| !settings.is_auxiliary(format!("{name}.x").as_ref()));
    let problem = problem.map(simplified).filter(|name| !name.is_empty());
    let has_preferred =
        (hints.preferred).is_some_and(|path| indexes.iter().any(|it| it.files.contains_key(path)));
    let mut all = Vec::new();
    for index in indexes {
        for (path, file) in index
            .files
            .iter()
            .filter(|(path, _)| !index.language.is_header(path))
        {
            let in_auxiliary_folder = settings.is_in_auxiliary_folder(path);
            let is_named = match has_preferred {
                true => hints.preferred == Some(path),
                false => problem == Some(simple_stem(path)) && !in_auxiliary_folder,
            };
            let main_rank = settings.main_rank(path);
            let has_good_name = is_named || main_rank.is_some();
            // Among shell scripts alone, being one does not make a file a build script.
            let is_usual_kind = indexes.len() == 1
                && settings.is_auxiliary(
                    &Path::new("x").with_extension(path.extension().unwrap_or_default()),
                );
            let name = if is_usual_kind {
                &path.with_extension("x")
            } else {
                path
            };
            let is_test = settings.is_auxiliary(name) || file.is_unit_test;
            all.push(Candidate {
                index,
                path,
                file,
                program: FileSet::new(),
                is_named,
                is_auxiliary: !is_named && in_auxiliary_folder || !has_good_name && is_test,
                main_rank,
            });
        }
    }
    all
}

/// The files that a program can start from; all of them if there is none.
fn plausible<'a, 'c>(mut pool: Vec<Candidate<'a, 'c>>, hints: &Hints) -> Vec<Candidate<'a, 'c>> {
    // A build script does not make the shell one of a project's languages.
    let real = pool.iter().filter(|one| !one.is_auxiliary);
    let mut languages: Vec<*const Language> = real.map(|one| one.index.language as _).collect();
    languages.dedup();
    narrow(&mut pool, |one| {
        languages.contains(&(one.index.language as _))
    });
    // The directory may hold other problems' programs, which must not stand in for a broken one.
    if let Some(preferred) = pool.iter().find(|one| hints.preferred == Some(one.path)) {
        let path = preferred.path;
        pool.retain(|one| {
            one.path == path || one.file.can_start && one.index.program_of(one.path).contains(path)
        });
    }

    narrow(&mut pool, |one| {
        !(one.is_auxiliary && one.file.is_unit_test)
    });
    // An interpreter runs any file, whatever the pattern for `main` finds in it.
    let is_script = |one: &Candidate| one.index.language.syntax.modules == Some(Modules::Python);
    narrow(&mut pool, |one| {
        one.file.can_start || !hints.is_solution && is_script(one) && one.main_rank.is_some()
    });
    for one in &mut pool {
        one.program = one.index.program_of(one.path);
    }
    pool
}

/// Whether `one`, though it is called `test.py` or the like, is all that reads input.
fn is_only_reader(one: &Candidate, all: &[Candidate]) -> bool {
    one.file.reads_input
        && all
            .iter()
            .all(|other| other.is_auxiliary || !other.reads_input())
}

/// Of versions of one file, the last. Of different programs, the largest.
fn break_tie<'a, 'c>(
    mut pool: Vec<Candidate<'a, 'c>>,
    sources: &Sources,
) -> Option<Candidate<'a, 'c>> {
    let letters = |one: &Candidate| {
        one.path
            .to_string_lossy()
            .replace(|c: char| !c.is_alphabetic(), "")
    };
    if !pool.iter().all(|one| letters(one) == letters(&pool[0])) {
        keep_least(&mut pool, |one| {
            Reverse(
                one.program
                    .iter()
                    .map(|path| sources.files[path].len())
                    .sum::<usize>(),
            )
        });
    }
    let name = |one: &Candidate| one.path.with_extension("").to_string_lossy().into_owned();
    pool.into_iter()
        .max_by(|one, other| names::natural_order(&name(one), &name(other)))
}

fn words_of_build_files<'a>(
    sources: &'a Sources,
    settings: &ProjectSettings,
) -> std::collections::BTreeSet<&'a str> {
    let is_build_file = |path: &Path| {
        settings
            .build_files
            .matches(path.file_name().unwrap_or_default(), false)
    };
    let files = sources.files.iter().filter(|(path, _)| is_build_file(path));
    files.flat_map(|(_, text)| lexer::stems(text)).collect()
}

/// Keeps what `keep` picks, unless that is nothing, and says whether it picked any.
fn narrow<T>(pool: &mut Vec<T>, keep: impl Fn(&T) -> bool) -> bool {
    let any = pool.iter().any(&keep);
    pool.retain(|one| !any || keep(one));
    any
}

fn keep_least<T, K: Ord>(pool: &mut Vec<T>, key: impl Fn(&T) -> K) {
    let least = pool.iter().map(&key).min();
    pool.retain(|one| Some(key(one)) == least);
}

/// `HW_1` and `hw1` are one name.
fn simplified(name: &str) -> String {
    names::folded(name).replace(|character: char| !character.is_alphanumeric(), "")
}

fn simple_stem(path: &Path) -> String {
    simplified(&path.file_stem().unwrap_or_default().to_string_lossy())
}
