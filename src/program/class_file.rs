//! Finds the class to run among the class files that a JVM compiler wrote.

use std::path::Path;

use super::sources::Sources;

const PUBLIC: usize = 0x1;
const PRIVATE: usize = 0x2;
const STATIC: usize = 0x8;

/// The forms of `main`, best first. Only Java 21 and later start any but the first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum MainMethod {
    PublicStatic,
    Static,
    StaticWithoutArguments,
    Instance,
}

/// The classes in `built` that are equally fit to run. `declared` names the top-level classes
/// of the file to start from, if that is known.
pub(super) fn main_classes(built: &Sources, declared: &[String]) -> Vec<String> {
    let has_source = |class: &Path| {
        let mut files = built.files.keys();
        files.any(|name| {
            name.file_stem() == class.file_stem() && name.extension() != class.extension()
        })
    };
    let mut ranked = Vec::new();
    for (file, bytes) in &built.files {
        let is_class = file
            .extension()
            .is_some_and(|extension| extension == "class");
        let Some(method) = is_class.then(|| main_method(bytes)).flatten() else {
            continue;
        };
        let name = file.with_extension("").to_string_lossy().replace('/', ".");
        let is_part_of = |outer: &String| {
            (name.strip_prefix(outer)).is_some_and(|rest| rest.is_empty() || rest.starts_with('$'))
        };
        let rank = (
            !declared.iter().any(is_part_of),
            method,
            !file.ends_with("Main.class"),
            !has_source(file),
            name.contains('$'),
        );
        ranked.push((rank, name));
    }
    let best = ranked.iter().map(|(rank, _)| *rank).min();
    ranked.retain(|(rank, _)| Some(*rank) == best);
    ranked.into_iter().map(|(_, name)| name).collect()
}

/// Reads a class file (JVM specification, chapter 4) as far as its methods.
fn main_method(class: &[u8]) -> Option<MainMethod> {
    let mut reader = ClassReader(class.get(8..)?);
    let constants = reader.constants()?;
    reader.take(6)?;
    let interfaces = reader.number(2)?;
    reader.take(2 * interfaces)?;
    let _fields = reader.members()?;
    let text = |index: usize| constants.get(index).copied().unwrap_or_default();
    let form = |method: &ClassMember| {
        let has = |flag| method.flags & flag != 0;
        let has_arguments = match text(method.signature) {
            _ if text(method.name) != b"main" || has(PRIVATE) => return None,
            b"([Ljava/lang/String;)V" => true,
            b"()V" => false,
            _ => return None,
        };
        Some(match (has(STATIC), has_arguments) {
            (true, true) if has(PUBLIC) => MainMethod::PublicStatic,
            (true, true) => MainMethod::Static,
            (true, false) => MainMethod::StaticWithoutArguments,
            (false, _) => MainMethod::Instance,
        })
    };
    reader.members()?.iter().filter_map(form).min()
}

/// A field or a method. Its name and signature are indices of constants.
struct ClassMember {
    flags: usize,
    name: usize,
    signature: usize,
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

    /// The fields or the methods.
    fn members(&mut self) -> Option<Vec<ClassMember>> {
        let member = |reader: &mut Self| {
            let member = ClassMember {
                flags: reader.number(2)?,
                name: reader.number(2)?,
                signature: reader.number(2)?,
            };
            for _ in 0..reader.number(2)? {
                reader.take(2)?;
                let length = reader.number(4)?;
                reader.take(length)?;
            }
            Some(member)
        };
        (0..self.number(2)?).map(|_| member(self)).collect()
    }
}
