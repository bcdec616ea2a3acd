//! Pairs the archive's files by regular expressions, where `init.yml` lists no tests.

use std::collections::BTreeMap;

use regex::bytes::{Regex, RegexBuilder};

use super::settings::{Read, Setting};

/// What follows a name's first condition in DMOJ's default patterns.
const NUMBERS: &str = r".*?(?:(?:^|\W)(?P<batch>\d+)[^\d\s]+)?(?P<case>\d+)[^\d\s]*$";
const MAX_COMPILED: usize = 1 << 20;

/// A test's input and answer, by their names in the archive.
pub(super) type Pair = [Option<String>; 2];

/// A batch, or a test that is in none.
pub(super) struct Matched {
    pub is_batch: bool,
    pub pairs: Vec<Pair>,
}

/// Words come before numbers, as on DMOJ.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Label {
    Word(String),
    Number(u128),
}

/// Python's patterns may start with a lookahead, which the regex crate lacks.
struct NamePattern {
    condition: Option<Regex>,
    rest: Regex,
}

/// `formats` is `test_cases`, or the top level if that is missing.
pub(super) fn pair(names: &[String], formats: Setting) -> Read<Vec<Matched>> {
    let mut found: BTreeMap<Label, BTreeMap<Option<Label>, Pair>> = BTreeMap::new();
    for (side, (key, word)) in [("input_format", "in"), ("output_format", "out")]
        .iter()
        .enumerate()
    {
        let own = formats.read(key, Setting::text)?;
        let text = own.unwrap_or_else(|| format!(r"^(?=.*?\.{word}|{word}){NUMBERS}"));
        let place = formats.get(key).unwrap_or(formats);
        let pattern = NamePattern::new(&text).map_err(|why| {
            place.error(format_args!(
                "`{key}` is not supported ({why}); simplify it, or list the tests"
            ))
        })?;
        for name in names {
            let (unit, case) = match pattern.labels(name) {
                None => continue,
                Some([_, None]) => {
                    return Err(place.must_be("a pattern with a group called `case`"));
                }
                Some([Some(batch), case]) => (batch, case),
                Some([None, Some(case)]) => (case, None),
            };
            let pair = found.entry(unit).or_default().entry(case).or_default();
            if let Some(other) = pair[side].replace(name.clone()) {
                return Err(place.error(format_args!(
                    "{other:?} and {name:?} both match `{key}` as the same test; list the tests"
                )));
            }
        }
    }
    let matched = |(unit, mut cases): (Label, BTreeMap<Option<Label>, Pair>)| {
        let is_batch = cases.keys().any(Option::is_some);
        // A lone test with a batch's number joins that batch, under that number.
        if let Some(lone) = cases.remove(&None)
            && cases.insert(Some(unit), lone).is_some()
        {
            return Err(
                formats.error("two tests in the archive have the same numbers; list the tests")
            );
        }
        let pairs = cases.into_values().collect();
        Ok(Matched { is_batch, pairs })
    };
    found.into_iter().map(matched).collect()
}

impl NamePattern {
    fn new(text: &str) -> Result<Self, String> {
        let compile = |text: &str| {
            let mut builder = RegexBuilder::new(&format!("^(?:{})", text.replace(r"\Z", r"\z")));
            builder
                .case_insensitive(true)
                .unicode(false)
                .size_limit(MAX_COMPILED);
            let last_line = |error: regex::Error| {
                let message = error.to_string();
                let reason = message.lines().last().unwrap_or_default();
                reason.trim_start_matches("error: ").to_owned()
            };
            builder.build().map_err(last_line)
        };
        let lookahead = text.strip_prefix('^').unwrap_or(text).strip_prefix("(?=");
        let (condition, rest) = match lookahead.and_then(split_at_closing) {
            Some((condition, rest)) => (Some(compile(condition)?), rest),
            None => (None, text),
        };
        let rest = compile(rest)?;
        Ok(Self { condition, rest })
    }

    /// The batch and the case in `name`, if it matches.
    fn labels(&self, name: &str) -> Option<[Option<Label>; 2]> {
        let name = name.as_bytes();
        if self.condition.as_ref().is_some_and(|it| !it.is_match(name)) {
            return None;
        }
        let groups = self.rest.captures(name)?;
        Some(["batch", "case"].map(|group| {
            let text = String::from_utf8_lossy(groups.name(group)?.as_bytes());
            Some(
                (text.parse().map(Label::Number))
                    .unwrap_or_else(|_| Label::Word(text.into_owned())),
            )
        }))
    }
}

/// What is before and after the bracket that closes a group which is open at the start of `text`.
fn split_at_closing(text: &str) -> Option<(&str, &str)> {
    let (mut depth, mut is_escaped, mut is_in_class) = (0, false, false);
    for (at, character) in text.char_indices() {
        match character {
            _ if std::mem::take(&mut is_escaped) => {}
            '\\' => is_escaped = true,
            '[' | ']' => is_in_class = character == '[',
            _ if is_in_class => {}
            '(' => depth += 1,
            ')' if depth == 0 => return Some((&text[..at], &text[at + 1..])),
            ')' => depth -= 1,
            _ => {}
        }
    }
    None
}
