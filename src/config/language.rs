//! One `[languages.…]` table: all that the judge knows about a language.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Deserializer, de};

use super::name_patterns::NamePatterns;
use super::shared::SharedProduct;
use super::standards::CompileErrors;
use super::syntax::{Pattern, Syntax};
use crate::units::{ByteSize, size_setting};

#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct Language {
    pub name: String,
    #[serde(deserialize_with = "extensions")]
    pub extensions: Vec<String>,
    /// Extensions that its files may have, but that alone stand for another language.
    #[serde(deserialize_with = "extensions")]
    pub shared_extensions: Vec<String>,
    /// The id of the language that this is another compiler or interpreter for.
    pub implements: Option<String>,
    /// The source types for which it takes that language's place, where it is installed.
    pub preferred_for: NamePatterns,
    /// The ids of the languages to use where its own programs are not installed.
    pub fallbacks: Vec<String>,
    pub build: Vec<String>,
    pub run: Vec<String>,
    #[serde(deserialize_with = "multiplier")]
    pub time_multiplier: Option<f64>,
    /// Other programs that the commands start.
    pub needs: Vec<String>,
    /// Paths beyond the toolchain's own that the commands may read.
    pub readable: Vec<PathBuf>,
    /// Patterns of more such paths, from the directory above the compiler's `bin`.
    pub toolchain_files: Vec<PathBuf>,
    /// Like `toolchain_files`, for the jars that every program needs on its `{classpath}`.
    pub runtime_jars: Vec<PathBuf>,
    pub environment: BTreeMap<String, String>,
    /// The name under which the file to start from is built, for a compiler that minds it.
    pub start_name: Option<PathBuf>,
    pub encoding: SourceEncoding,
    /// Matches a source that tells the compiler its encoding.
    pub encoding_declaration: Option<Pattern>,
    /// Text that marks the file to start from, in a directory with none called `main`.
    pub main_marker: Option<String>,
    /// The compiler's flag that defines a macro, whose name follows it directly.
    pub define: Option<String>,
    /// The runtime's own memory, outside its heap.
    #[serde(deserialize_with = "size_setting")]
    pub overhead: ByteSize,
    /// What the runtime writes to stderr when it dies for lack of memory.
    pub out_of_memory: Vec<String>,
    /// How the runtime starts a line of stderr when an exception ends the program.
    pub crash_signs: Vec<String>,
    /// Like `crash_signs`, for a message with no fixed start. These hold only for this language.
    pub crash_patterns: Vec<Pattern>,
    /// The runtime's settings under `/etc`. A final `*` stands for any ending.
    pub system_files: Vec<PathBuf>,
    /// A program that does nothing, for `judge doctor` to try.
    pub probe: Option<String>,
    /// The probe takes seconds to build, so it is tried only on request.
    pub slow_probe: bool,
    /// How to get the toolchain.
    pub install: Option<String>,
    /// Other names for it, such as the codes of the Kattis format.
    pub aliases: Vec<String>,
    /// The source types, as a package declares them, that mean this language.
    pub source_types: NamePatterns,
    /// By a pattern of source types, flags for `build`. `-x=1` replaces `-x=2`.
    pub dialects: BTreeMap<String, Vec<String>>,
    /// Replacements that make a source with a declared type behave as on the package's own judge.
    pub source_rewrites: Vec<(Pattern, String)>,
    /// By their ids, other languages that share its extensions.
    pub variants: BTreeMap<String, Variant>,
    pub library: Option<Library>,
    pub syntax: Syntax,
    /// Flags to try in turn, where a program does not compile and no package declares its standard.
    pub other_standards: Vec<String>,
    pub errors: CompileErrors,
    pub shared: SharedProduct,
    /// The id of the language whose extension it took, or that it `implements`.
    #[serde(skip)]
    pub replaces: Option<String>,
}

/// What a compiler makes of bytes outside ASCII.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
pub(crate) enum SourceEncoding {
    /// It takes them as they are.
    #[default]
    #[serde(rename = "bytes")]
    Bytes,
    #[serde(rename = "utf-8")]
    Utf8,
    /// It takes them as they are, but only in a file that starts with a byte-order mark.
    #[serde(rename = "marked")]
    Marked,
}

/// What marks a source as being in another language than its extension says.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct Variant {
    /// Text in a `#!` line.
    pub first_line: Option<String>,
    /// Text in the compiler's message, after which a package's program is tried in the other language.
    pub error: Option<String>,
    /// Matches the other language's code.
    pub content: Option<Pattern>,
    pub source_types: NamePatterns,
}

/// How to build a project's own library, before its program.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Library {
    pub build: Vec<String>,
    /// More words for the language's `build`.
    pub link: Vec<String>,
}

impl Language {
    /// Whether one of its commands has `placeholder`.
    pub fn uses(&self, placeholder: &str) -> bool {
        (self.build.iter().chain(&self.run)).any(|word| word.contains(placeholder))
    }

    pub fn is_source(&self, file: &Path) -> bool {
        has_extension(file, &self.extensions) || has_extension(file, &self.shared_extensions)
    }

    /// The installed programs that it needs. Each is one name, or several with `|` between them.
    pub fn programs(&self) -> impl Iterator<Item = &str> {
        let first_words = [self.build.first(), self.run.first()].into_iter().flatten();
        let named = first_words.filter(|word| !word.contains('{') && !word.starts_with("./"));
        named.chain(&self.needs).map(String::as_str)
    }

    /// Every name that one of its `programs` may have.
    pub fn program_names(&self) -> impl Iterator<Item = &str> {
        self.programs().flat_map(|names| names.split('|'))
    }

    pub fn is_header(&self, file: &Path) -> bool {
        has_extension(file, &self.syntax.headers)
    }

    /// Compiles every pattern that is not in the text `built_in`. That is otherwise put off until it is needed.
    pub(super) fn check_patterns(&self, built_in: &str) -> Result<(), String> {
        NamePatterns::try_from(Vec::from_iter(self.dialects.keys().cloned()))?;
        let rewrites = self.source_rewrites.iter().map(|(pattern, _)| pattern);
        let mut patterns = (self.syntax.patterns().chain(rewrites))
            .chain(&self.crash_patterns)
            .chain(self.errors.patterns())
            .chain(&self.encoding_declaration)
            .chain(self.variants.values().flat_map(|variant| &variant.content));
        patterns.try_for_each(|pattern| pattern.check(built_in))
    }
}

fn has_extension(file: &Path, extensions: &[String]) -> bool {
    let extension = file.extension().unwrap_or_default().to_string_lossy();
    (extensions.iter()).any(|known| *known == extension || *known == extension.to_lowercase())
}

fn extensions<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<String>, D::Error> {
    let written = Vec::<String>::deserialize(deserializer)?;
    Ok(written
        .iter()
        .map(|extension| extension.trim_start_matches('.').to_owned())
        .collect())
}

fn multiplier<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<f64>, D::Error> {
    match f64::deserialize(deserializer)? {
        factor if (0.01..=100.0).contains(&factor) => Ok(Some(factor)),
        factor => Err(de::Error::custom(format!(
            "a time multiplier must be from 0.01 to 100, not {factor}"
        ))),
    }
}
