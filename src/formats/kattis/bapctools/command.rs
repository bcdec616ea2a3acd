//! A generator's command: its words, and the seed that BAPCtools derives from its text.

use std::sync::LazyLock;

use regex::bytes::Regex;
use sha2::{Digest, Sha512};

/// What `{name}` stands for: the stem of the files that a generator may write.
pub(super) const STEM: &str = "testcase";
const SEEDS: u32 = 1 << 31;

static SEED: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"(?-u)\{seed(:[0-9]+)?\}").expect("the pattern is valid"));

pub(super) struct Command {
    pub program: String,
    arguments: Vec<String>,
    seed: u32,
}

impl Command {
    /// `text` has its constants filled in. `count` is the test's value of that key, if it has one.
    pub fn parse(text: &str, salt: &str, count: Option<i64>) -> Result<Self, &'static str> {
        let text = match count {
            Some(count) => text.replace("{count}", &count.to_string()),
            None => text.to_owned(),
        };
        let mut words = split(&text)?.into_iter();
        let program = words
            .next()
            .ok_or("the command is empty; name a generator")?;
        let arguments: Vec<String> = words.map(|word| word.replace("{name}", STEM)).collect();
        let seeds = arguments.iter().map(|word| SEED.find_iter(word.as_bytes()));
        if seeds.flatten().count() > 1 {
            return Err("`{seed}` may stand only once in a command");
        }
        let mut hash = Sha512::new_with_prefix(salt);
        if let Some(count) = count.filter(|&count| count != 1) {
            hash.update(format!(":{}", i128::from(count) - 1));
        }
        let hash = hash.chain_update(text.trim()).finalize();
        let low = (hash[60..].iter()).fold(0, |low, &byte| low << 8 | u32::from(byte));
        Ok(Self {
            program,
            arguments,
            seed: low % SEEDS,
        })
    }

    /// The arguments after this many failed tries, each of which adds 1 to the seed.
    pub fn arguments(&self, failures: u32) -> Vec<String> {
        let seed = (self.seed.wrapping_add(failures) % SEEDS).to_string();
        let filled = |word: &String| {
            String::from_utf8_lossy(&SEED.replace(word.as_bytes(), seed.as_bytes())).into_owned()
        };
        self.arguments.iter().map(filled).collect()
    }
}

/// Splits as Python's `shlex.split` does. Unlike in a shell, `#` starts no comment, and within
/// double quotes a backslash escapes only itself and the quote.
fn split(text: &str) -> Result<Vec<String>, &'static str> {
    let (mut words, mut word, mut quote) = (Vec::new(), None::<String>, None);
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        if quote.is_none() && " \t\r\n".contains(character) {
            words.extend(word.take());
            continue;
        }
        let word = word.get_or_insert_default();
        match (quote, character) {
            (None, '\'' | '"') => quote = Some(character),
            (Some(open), _) if open == character => quote = None,
            (None | Some('"'), '\\') => {
                let escaped = (characters.next()).ok_or("the command ends in a backslash")?;
                word.extend((quote.is_some() && !"\\\"".contains(escaped)).then_some('\\'));
                word.push(escaped);
            }
            _ => word.push(character),
        }
    }
    if quote.is_some() {
        return Err("a quote in the command is never closed");
    }
    words.extend(word);
    Ok(words)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_are_split_as_python_does() {
        let words = split(r#"a #b 'c \' "d\$\"" e\ f ''"#).unwrap();
        assert_eq!(words, ["a", "#b", r"c \", r#"d\$""#, "e f", ""]);
        assert!(split("a 'b").is_err() && split("a \\").is_err());
    }

    #[test]
    fn the_seed_wraps_on_a_retry() {
        let command = Command::parse("g n={seed:07} {name}.in", "", None).unwrap();
        let last = Command {
            seed: SEEDS - 1,
            ..command
        };
        assert_eq!(last.arguments(1), ["n=0", "testcase.in"]);
    }
}
