//! Java ties a public class to its file's name, and runs a class rather than a file.
//! Contestants should have to think of neither.

use std::path::{Path, PathBuf};

use super::sources::Sources;

/// Renames each `.java` file after the public type that it declares.
pub(super) fn name_files_after_classes(sources: &mut Sources) {
    let is_java = |name: &Path| {
        name.extension()
            .is_some_and(|extension| extension.eq_ignore_ascii_case("java"))
    };
    let names: Vec<PathBuf> = sources
        .files
        .keys()
        .filter(|name| is_java(name))
        .cloned()
        .collect();
    for name in names {
        let text = crate::text::plain(sources.files[&name].clone());
        let proper = match public_type(&String::from_utf8_lossy(&text)) {
            Some(class) => name.with_file_name(format!("{class}.java")),
            None => name.with_extension("java"),
        };
        if !sources.files.contains_key(&proper) {
            sources.files.remove(&name);
            sources.files.insert(proper, text);
        }
    }
}

/// The class to run, among the class files in `built`. `Main` wins, then one that names a source file.
pub(super) fn main_class(built: &Sources) -> Option<String> {
    let classes = built.files.iter().filter(|(name, bytes)| {
        name.extension()
            .is_some_and(|extension| extension == "class")
            && has_main(bytes) == Some(true)
    });
    let has_source = |class: &Path| {
        built.files.keys().any(|name| {
            name.file_stem() == class.file_stem() && name.extension() != class.extension()
        })
    };
    let (best, _) =
        classes.min_by_key(|(name, _)| (!name.ends_with("Main.class"), !has_source(name)))?;
    Some(best.with_extension("").to_string_lossy().replace('/', "."))
}

fn public_type(code: &str) -> Option<String> {
    const LONGEST_NAME: usize = 200;
    let outline = top_level(code);
    let mut words = outline
        .split(|character: char| !(character.is_alphanumeric() || "_$".contains(character)))
        .filter(|word| !word.is_empty());
    words.find(|&word| word == "public")?;
    words.find(|word| ["class", "interface", "enum", "record"].contains(word))?;
    words
        .next()
        .filter(|name| name.len() <= LONGEST_NAME)
        .map(str::to_owned)
}

/// The code outside all braces, comments and literals.
fn top_level(mut code: &str) -> String {
    const SKIPPED: [(&str, &str); 5] = [
        ("//", "\n"),
        ("/*", "*/"),
        ("\"\"\"", "\"\"\""),
        ("\"", "\""),
        ("'", "'"),
    ];
    let mut outline = String::new();
    let mut depth = 0usize;
    while let Some(character) = code.chars().next() {
        if let Some((open, close)) = SKIPPED.iter().find(|(open, _)| code.starts_with(open)) {
            code = after(&code[open.len()..], close, !open.starts_with('/'));
            outline.push(' ');
            continue;
        }
        depth += usize::from(character == '{');
        outline.push(if depth == 0 { character } else { ' ' });
        depth = depth.saturating_sub(usize::from(character == '}'));
        code = &code[character.len_utf8()..];
    }
    outline
}

fn after<'a>(code: &'a str, close: &str, has_escapes: bool) -> &'a str {
    let mut characters = code.char_indices();
    while let Some((index, character)) = characters.next() {
        if let Some(rest) = code[index..].strip_prefix(close) {
            return rest;
        }
        if has_escapes && character == '\\' {
            characters.next();
        }
    }
    ""
}

/// Reads a class file (JVM specification, chapter 4) as far as its methods. `None` if it is cut short.
fn has_main(class: &[u8]) -> Option<bool> {
    let mut reader = ClassReader(class.get(8..)?);
    let constants = reader.constants()?;
    reader.take(6)?;
    let interfaces = reader.number(2)?;
    reader.take(2 * interfaces)?;
    let _fields = reader.members()?;
    let text = |index: usize| constants.get(index).copied().unwrap_or_default();
    let is_main = |&(name, signature): &(usize, usize)| {
        text(name) == b"main" && matches!(text(signature), b"([Ljava/lang/String;)V" | b"()V")
    };
    Some(reader.members()?.iter().any(is_main))
}

struct ClassReader<'a>(&'a [u8]);

impl<'a> ClassReader<'a> {
    fn take(&mut self, length: usize) -> Option<&'a [u8]> {
        self.0.split_off(..length)
    }

    fn number(&mut self, width: usize) -> Option<usize> {
        Some(
            self.take(width)?
                .iter()
                .fold(0, |value, &byte| value << 8 | usize::from(byte)),
        )
    }

    fn constants(&mut self) -> Option<Vec<&'a [u8]>> {
        let count = self.number(2)?;
        let mut constants: Vec<&[u8]> = vec![&[]];
        while constants.len() < count {
            let length = match self.number(1)? {
                1 => self.number(2)?,
                5 | 6 => {
                    // Longs and doubles take two slots.
                    constants.push(&[]);
                    8
                }
                7 | 8 | 16 | 19 | 20 => 2,
                15 => 3,
                _ => 4,
            };
            constants.push(self.take(length)?);
        }
        Some(constants)
    }

    /// The name and signature of each field or method, as indices of constants.
    fn members(&mut self) -> Option<Vec<(usize, usize)>> {
        let member = |reader: &mut Self| {
            reader.take(2)?;
            let indices = (reader.number(2)?, reader.number(2)?);
            for _ in 0..reader.number(2)? {
                reader.take(2)?;
                let length = reader.number(4)?;
                reader.take(length)?;
            }
            Some(indices)
        };
        (0..self.number(2)?).map(|_| member(self)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_top_level_declaration_names_the_file() {
        let code = r#"// public class A
            /* public class B */ class C { public class D { char c = '}'; String s = "\"} public class E"; } }
            @SuppressWarnings({"x"}) public final class Real_1 {}"#;
        assert_eq!(public_type(code).as_deref(), Some("Real_1"));
        assert_eq!(
            public_type("class Main { public static class Pair {} }"),
            None
        );
    }
}
