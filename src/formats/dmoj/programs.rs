//! The problem's programs, and what it adds to solutions: a signature grader, or unbuffered output.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::checker::one_of;
use super::data::Data;
use super::settings::{Read, Setting};
use super::unsupported::{UnknownKeys, unsupported};
use crate::formats::headers::headers_of;
use crate::problem::{
    BuildAdditions, BuildRules, GraderFit, ProblemLimits, ProblemProgram, Protocol, Resource,
    Source,
};
use crate::units::ByteSize;
use crate::{files, text};

const MAX_SOURCE: ByteSize = ByteSize::mib(16);
const C_SOURCES: [&str; 3] = ["c", "cc", "cpp"];
/// How DMOJ's names for languages start, and the source types that `judge.toml` knows them by.
/// The file's extension decides for any other.
const LANGUAGES: [(&str, &str); 13] = [
    ("CPP03", "cpp.g++11"),
    ("CPP11", "cpp.g++11"),
    ("CPP14", "cpp.g++14"),
    ("CPP17", "cpp.g++17"),
    ("CPP23", "cpp.g++23"),
    ("CPP", "cpp"),
    ("CLANGX", "cpp"),
    ("C11", "c.gcc11"),
    ("PY2", "python.2"),
    ("PY3", "python.3"),
    ("PYPY3", "python.3"),
    ("PYPY", "python.2"),
    ("RUST", "rust"),
];
const PROTOCOLS: [(&str, Protocol); 4] = [
    ("default", Protocol::ExitCode),
    ("testlib", Protocol::Testlib),
    ("coci", Protocol::Coci),
    ("peg", Protocol::Peg),
];
/// Turns off the buffer of C's stdout. It includes no header, whose names could clash with the program's.
const UNBUFFERED: &str = r#"extern void *judge_stdout_ __asm__("stdout");
extern int judge_setvbuf_(void *, char *, int, unsigned long) __asm__("setvbuf");
__attribute__((constructor)) static void judge_unbuffer_(void) { judge_setvbuf_(judge_stdout_, 0, 2, 0); }
"#;

/// `setting` is a file, a list of files, or a map with those as its `source`.
pub(super) fn generator(
    data: &Data,
    setting: Setting,
    unknown: &mut UnknownKeys,
) -> Read<ProblemProgram> {
    unknown.check(
        setting,
        "source language flags args time_limit memory_limit compiler_time_limit",
    )?;
    let files = if setting.is_map() {
        setting.require("source")?
    } else {
        setting
    };
    program(data, setting, files, BuildAdditions::default())
}

pub(super) fn checker(data: &Data, args: Setting) -> Read<ProblemProgram> {
    checking_program(data, args, BuildAdditions::default())
}

pub(super) fn interactor(
    data: &Data,
    setting: Setting,
    unknown: &mut UnknownKeys,
) -> Read<ProblemProgram> {
    let keys = "files lang type flags args_format_string preprocessing_time memory_limit \
                compiler_time_limit feedback unbuffered";
    unknown.check(setting, keys)?;
    let is_unbuffered = setting.read("unbuffered", Setting::flag)?.unwrap_or(true);
    checking_program(data, setting, buffering(is_unbuffered))
}

fn checking_program(
    data: &Data,
    setting: Setting,
    additions: BuildAdditions,
) -> Read<ProblemProgram> {
    Ok(ProblemProgram {
        protocol: one_of(setting.get("type"), &PROTOCOLS)?,
        call: setting.read("args_format_string", call)?,
        ..program(data, setting, setting.require("files")?, additions)?
    })
}

fn call(setting: Setting) -> Read<Vec<String>> {
    let mut text = setting.text()?;
    let mut without_fields = text.clone();
    for file in ["input", "output", "answer"] {
        let field = format!("{{{file}_file}}");
        without_fields = without_fields.replace(&field, "");
        text = text.replace(&field, &format!("{{{file}}}"));
    }
    if without_fields.contains(['{', '}']) {
        let what = "a field other than {input_file}, {output_file} and {answer_file}";
        return Err(unsupported(setting, what));
    }
    shell_words::split(&text).map_err(|why| setting.error(why))
}

/// The first of the `files` that is a source. All go into one directory, as on DMOJ.
fn program(
    data: &Data,
    setting: Setting,
    files: Setting,
    mut additions: BuildAdditions,
) -> Read<ProblemProgram> {
    let paths = files
        .one_or_more()
        .into_iter()
        .map(|name| data.own_file(name));
    let (mut sources, mut beside): (Vec<PathBuf>, Vec<PathBuf>) = (paths
        .collect::<Read<Vec<_>>>()?)
    .into_iter()
    .partition(|path| {
        C_SOURCES
            .iter()
            .any(|it| path.extension() == Some(it.as_ref()))
    });
    let main = match (sources.is_empty(), beside.len()) {
        (false, _) => sources.remove(0),
        (true, 1) => beside.remove(0),
        (true, _) => return Err(files.must_be("one file, unless the program is in C or C++")),
    };
    // DMOJ's hosts tend to have testlib.h installed, so it is not always listed.
    beside.extend(headers_of(&main, Some(data.root)));
    additions.flags = setting.read("flags", Setting::texts)?.unwrap_or_default();
    let compiled = |path| Resource {
        path,
        source_types: vec!["*".to_owned()],
        is_compiled: true,
    };
    let rules = BuildRules {
        root: data.root.clone(),
        resources: sources.into_iter().map(compiled).collect(),
        beside,
        additions,
        compiler: ProblemLimits {
            time: setting.read("compiler_time_limit", Setting::seconds)?,
            ..ProblemLimits::default()
        },
        ..BuildRules::default()
    };
    let source = Source {
        source_type: source_type(setting, &main)?,
        ..Source::path(main).under(&Arc::new(rules))
    };
    Ok(ProblemProgram {
        limits: ProblemLimits {
            time: setting.read("time_limit", Setting::seconds)?,
            memory: setting.read("memory_limit", |limit| limit.size("KiB"))?,
            output: None,
        },
        ..source.into()
    })
}

fn source_type(setting: Setting, main: &Path) -> Read<Option<String>> {
    let name = match setting.get("lang").or(setting.get("language")) {
        Some(name) => name.text()?,
        None if main.extension() == Some("py2".as_ref()) => "PY2".to_owned(),
        None => return Ok(None),
    };
    let known = LANGUAGES.iter().find(|(start, _)| name.starts_with(start));
    Ok(known.map(|&(_, source_type)| source_type.to_owned()))
}

fn buffering(is_unbuffered: bool) -> BuildAdditions {
    let mut additions = BuildAdditions::default();
    if is_unbuffered {
        additions.prelude = UNBUFFERED.to_owned();
        additions.environment = [("PYTHONUNBUFFERED".to_owned(), "1".to_owned())].into();
    }
    additions
}

pub(super) fn rules_for_solutions(
    data: &Data,
    top: Setting,
    unknown: &mut UnknownKeys,
) -> Read<Option<BuildRules>> {
    let is_unbuffered = top.read("unbuffered", Setting::flag)?.unwrap_or(false);
    let mut rules = BuildRules {
        root: data.root.clone(),
        additions: buffering(is_unbuffered),
        ..BuildRules::default()
    };
    let Some(grader) = top.get("signature_grader") else {
        return Ok(is_unbuffered.then_some(rules));
    };
    unknown.check(grader, "entry header allow_main")?;
    let read = |key| {
        let setting = grader.require(key)?;
        let path = data.file(&setting.text()?, setting)?;
        let code = text::plain(files::read_limited(&path, MAX_SOURCE)?);
        Read::Ok((PathBuf::from(path.file_name().unwrap_or_default()), code))
    };
    let ((entry_name, entry), (header_name, header)) = (read("entry")?, read("header")?);
    // DMOJ compiles the entry in the solution's language, whatever its extension.
    for language in ["c", "cpp"] {
        let entry_name = entry_name.with_extension(language);
        let folder = data.folder_of(&[(&entry_name, &entry), (&header_name, &header)])?;
        rules.included.insert(language.to_owned(), folder);
        rules.languages.push(language.to_owned());
    }
    rules.grader_fit = match grader.read("allow_main", Setting::flag)? {
        Some(true) => GraderFit::Renamed,
        _ => GraderFit::WithoutMain,
    };
    rules.additions.flags.push("-DSIGNATURE_GRADER".to_owned());
    rules.additions.prelude += &format!("#include \"{}\"\n", header_name.display());
    Ok(Some(rules))
}
