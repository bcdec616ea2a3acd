//! Where each language looks for the files that a source names. Paths are within the build directory.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use crate::config::{Language, Modules, Pattern};
use crate::program::project::index::{folder_of, package_of};
use crate::program::project::lexer::{self, Blanked};

static INCLUDE: LazyLock<Pattern> = LazyLock::new(|| pattern(r#"#\s*include\s*"([^"\n]{1,200})""#));
static PYTHON_IMPORT: LazyLock<Pattern> = LazyLock::new(|| {
    pattern(
        r"(?m)(?:^|[;:])[ \t]*(?:from\b[ \t]*([\w.\x80-\xff]+?)[ \t]*)?\bimport\b[ \t]*(\([^)]*\)|(?:\\\n|[^\n;])*)",
    )
});
static JAVA_NAME: LazyLock<Pattern> =
    LazyLock::new(|| pattern(r"([\w$\x80-\xff]+(?:\.[\w$*\x80-\xff]+)*)"));
static RUST_MODULE: LazyLock<Pattern> =
    LazyLock::new(|| pattern(r"\bmod\s+(?:r#)?(\w+)\s*([;{])|[{}]"));
static RUST_PATH: LazyLock<Pattern> = LazyLock::new(|| {
    pattern(r#"(?:#\s*\[\s*path\s*=|\binclude(?:_str|_bytes)?!\s*[(\[{])\s*"([^"\n]{1,200})""#)
});

/// One file that is named.
pub(super) struct Import {
    /// The first of these that exists is meant.
    pub places: Vec<PathBuf>,
    /// Otherwise the name may well mean something else.
    pub is_certain: bool,
}

/// What the `code` at `file` names. `is_start` says that the program starts from it.
pub(super) fn of(file: &Path, code: &[u8], language: &Language, is_start: bool) -> Vec<Import> {
    let Blanked {
        without_comments: code,
        without_strings: bare,
    } = lexer::blank(code, &language.syntax);
    let folder = folder_of(file);
    let (all, is_certain) = match language.syntax.modules {
        Some(Modules::C) => {
            let places = |name: String| vec![folder.join(&name), name.into()];
            (texts(&INCLUDE, &code).map(places).collect(), true)
        }
        Some(Modules::Python) => (python(folder, &bare), true),
        Some(Modules::Cargo) => (rust(file, &code, &bare, is_start), true),
        _ if is_java(language) => (java(&bare), false),
        _ => (relative(folder, &code, language), true),
    };
    let import = |places| Import { places, is_certain };
    all.into_iter().map(import).collect()
}

/// The directory in which the compiler looks for the files that lie beside `code`.
pub(super) fn home_of(code: &[u8], language: &Language) -> PathBuf {
    match is_java(language) {
        true => package_folder(&lexer::blank(code, &language.syntax).without_strings),
        false => PathBuf::new(),
    }
}

/// Of the compilers for the JVM, only `javac` looks for sources by itself.
fn is_java(language: &Language) -> bool {
    (language.extensions.iter()).any(|extension| extension == "java")
}

fn pattern(text: &str) -> Pattern {
    Pattern::from(text.to_owned())
}

fn texts(pattern: &Pattern, code: &[u8]) -> impl Iterator<Item = String> {
    let groups = pattern.groups(code).into_iter();
    groups.map(|group| String::from_utf8_lossy(group).into_owned())
}

/// Each module and each package above it. A name in `from package import name` may be a module too.
fn python(folder: &Path, bare: &[u8]) -> Vec<Vec<PathBuf>> {
    let mut modules = BTreeSet::new();
    for found in (PYTHON_IMPORT.regex().iter()).flat_map(|regex| regex.captures_iter(bare)) {
        let group = |index| found.get(index).map_or(&[][..], |group| group.as_bytes());
        let (from, names) = (
            String::from_utf8_lossy(group(1)),
            String::from_utf8_lossy(group(2)).replace(['(', ')', '\\'], " "),
        );
        let base = match from.bytes().take_while(|&byte| byte == b'.').count() {
            0 => Some(Path::new("")),
            dots => folder.ancestors().nth(dots - 1),
        };
        let names = names
            .split(',')
            .filter_map(|it| it.split_whitespace().next());
        for (base, name) in base.into_iter().cycle().zip(names) {
            let mut module = base.to_owned();
            let parts = from.split('.').chain(name.split('.'));
            for part in parts.filter(|part| lexer::words(part.as_bytes()).eq([*part])) {
                module.push(part);
                modules.insert(module.clone());
            }
        }
    }
    let places = |module: PathBuf| vec![module.join("__init__.py"), module.with_extension("py")];
    modules.into_iter().map(places).collect()
}

/// Every name as a class of the file's own package, of one that it imports whole, or of one that it spells out.
fn java(bare: &[u8]) -> Vec<Vec<PathBuf>> {
    /// No class has more packages above it.
    const MAX_DEPTH: usize = 12;
    let names: BTreeSet<String> = texts(&JAVA_NAME, bare).collect();
    let imported = names.iter().filter_map(|name| name.strip_suffix(".*"));
    let imported = imported.filter(|package| !package.starts_with("java."));
    let packages: Vec<PathBuf> = std::iter::once(package_folder(bare))
        .chain(imported.map(|name| name.split('.').collect()))
        .collect();
    let mut classes = BTreeSet::new();
    for name in names.iter().filter(|it| !it.as_bytes()[0].is_ascii_digit()) {
        let parts: Vec<&str> = name.split('.').take(MAX_DEPTH).collect();
        classes.extend(packages.iter().map(|package| package.join(parts[0])));
        classes.extend((2..=parts.len()).map(|end| PathBuf::from_iter(&parts[..end])));
    }
    let places = |class: PathBuf| vec![class.with_extension("java")];
    classes.into_iter().map(places).collect()
}

fn package_folder(bare: &[u8]) -> PathBuf {
    package_of(bare).map_or_else(PathBuf::new, |(name, _)| name.split('.').collect())
}

/// `mod name;`, also within inline modules, and the paths of `#[path]` and `include!`.
fn rust(file: &Path, code: &[u8], bare: &[u8], is_start: bool) -> Vec<Vec<PathBuf>> {
    let folder = folder_of(file);
    // A file that `#[path]` names has its modules beside it, as the start and `mod.rs` do.
    let mut homes = vec![folder.to_owned()];
    if !is_start && !file.ends_with("mod.rs") {
        homes.insert(0, file.with_extension(""));
    }
    let mut all = Vec::from_iter(texts(&RUST_PATH, code).map(|name| vec![folder.join(name)]));
    // For each open brace, the inline module that it opens.
    let mut open: Vec<Option<String>> = Vec::new();
    for found in (RUST_MODULE.regex().iter()).flat_map(|regex| regex.captures_iter(bare)) {
        let name = (found.get(1)).map(|name| String::from_utf8_lossy(name.as_bytes()).into_owned());
        match found[0].last() {
            Some(b'{') => open.push(name),
            Some(b'}') => drop(open.pop()),
            _ => {
                let inner: PathBuf = open.iter().chain([&name]).flatten().collect();
                let modules = homes.iter().map(|home| home.join(&inner));
                let places = |module: PathBuf| [module.with_extension("rs"), module.join("mod.rs")];
                all.push(modules.flat_map(places).collect());
            }
        }
    }
    all
}

/// Imports such as JavaScript's `./name`, which may lack the extension or name a directory.
fn relative(folder: &Path, code: &[u8], language: &Language) -> Vec<Vec<PathBuf>> {
    let names = (language.syntax.import.iter()).flat_map(|pattern| texts(pattern, code));
    let places = |name: String| {
        let with_extensions = |stem: String| {
            (language.extensions.iter()).map(move |extension| format!("{stem}.{extension}"))
        };
        let files = with_extensions(name.clone()).chain(with_extensions(format!("{name}/index")));
        let names = std::iter::once(name).chain(files);
        names.map(|name| folder.join(name)).collect()
    };
    let is_relative = |name: &String| name.starts_with("./") || name.starts_with("../");
    names.filter(is_relative).map(places).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::config::Config;

    /// The first place of each import.
    fn named(file: &str, code: &str) -> String {
        let config = Config::built_in();
        let (_, language) = config.language_of(file.as_ref()).unwrap();
        let imports = of(
            file.as_ref(),
            code.as_bytes(),
            language,
            !file.contains('/'),
        );
        let first = |import: &Import| import.places[0].display().to_string();
        imports.iter().map(first).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn comments_strings_and_system_headers_name_nothing() {
        let code = "#include <a.h>\n// #include \"b.h\"\n # include \"c/d.h\"\n";
        assert_eq!(named("lib/x.cpp", code), "lib/c/d.h");
        assert_eq!(named("x.py", "# import a\ns = '''\nimport b\n'''\n"), "");
        assert_eq!(named("x.js", "require('fs'); require('./a')"), "./a");
    }

    #[test]
    fn python_imports_name_modules_and_their_packages() {
        let modules = |file, code| named(file, code).replace("/__init__.py", "");
        assert_eq!(modules("x.py", "import a.b as c, d; import e"), "a a/b d e");
        assert_eq!(
            modules("x.py", "from a import (\n b as c,\n d)"),
            "a a/b a/d"
        );
        assert_eq!(modules("x.py", "try: from a import *\n"), "a");
        let relative = "from . import a\nfrom ..b import c\nfrom .... import d";
        assert_eq!(modules("p/q/x.py", relative), "p/b p/b/c p/q/a");
    }

    #[test]
    fn rust_modules_nest() {
        let code = "mod a; fn f() {} pub mod b { mod c; } mod d;";
        assert_eq!(named("x.rs", code), "a.rs b/c.rs d.rs");
        assert_eq!(named("p/x.rs", "mod a;"), "p/x/a.rs");
        assert_eq!(named("p/mod.rs", "mod a;"), "p/a.rs");
    }
}
