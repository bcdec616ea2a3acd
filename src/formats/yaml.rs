//! Reads YAML, of bounded size and depth, and points at the line of any error in it.

use std::collections::BTreeMap;
use std::fmt;
use std::marker::PhantomData;

use serde::Deserialize;
use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{self, DeserializeOwned, IgnoredAny};
use serde_saphyr::{DuplicateKeyPolicy, MessageFormatter, Spanned, UserMessageFormatter};

use crate::config::{SettingsError, SettingsFile};
use crate::names;

const MAX_DEPTH: usize = 32;
const MAX_VALUES: usize = 100_000;
/// With aliases written out, so that a few lines cannot stand for gigabytes.
const MAX_TEXT: usize = 16 << 20;

/// A file with nothing in it gives the defaults. A repeated key has its last value.
pub(super) fn parse<T: DeserializeOwned + Default>(
    file: &SettingsFile,
) -> Result<T, SettingsError> {
    deserialize(file, DuplicateKeyPolicy::LastWins).map_err(|error| located(file, &error))
}

/// Like [`parse`], but also returns the first key that is repeated.
pub(super) fn parse_noting_repeats<T: DeserializeOwned + Default>(
    file: &SettingsFile,
) -> Result<(T, Option<String>), SettingsError> {
    match deserialize(file, DuplicateKeyPolicy::Error) {
        Ok(parsed) => Ok((parsed, None)),
        Err(serde_saphyr::Error::DuplicateMappingKey { key, .. }) => {
            Ok((parse(file)?, Some(key.unwrap_or_default())))
        }
        Err(error) => Err(located(file, &error)),
    }
}

/// The text of `scalar` in the file, if it is written like a number and without quotes.
pub(super) fn number_as_spelt<'a, T>(
    file: &'a SettingsFile,
    scalar: &Spanned<T>,
) -> Option<&'a str> {
    let span = scalar.defined.span();
    let start = usize::try_from(span.byte_offset()?).ok()?;
    let text = file
        .text()
        .get(start..)?
        .get(..usize::try_from(span.byte_len()?).ok()?)?;
    let is_number = (text.trim_start_matches(['+', '-', '.']))
        .starts_with(|first: char| first.is_ascii_digit());
    (is_number && !text.contains(char::is_whitespace)).then_some(text)
}

/// The top-level keys whose value is written like a number, each with that text.
pub(super) fn top_level_numbers(file: &SettingsFile) -> Vec<(String, String)> {
    let values: BTreeMap<String, Spanned<Value>> = parse(file).unwrap_or_default();
    let spelt = |(key, value): (String, Spanned<Value>)| {
        value.value.0.text()?;
        Some((key, number_as_spelt(file, &value)?.to_owned()))
    };
    values.into_iter().filter_map(spelt).collect()
}

fn deserialize<T: DeserializeOwned + Default>(
    file: &SettingsFile,
    duplicate_keys: DuplicateKeyPolicy,
) -> Result<T, serde_saphyr::Error> {
    let options = serde_saphyr::options! {
        budget: serde_saphyr::budget! {
            max_depth: MAX_DEPTH,
            max_nodes: MAX_VALUES,
            max_total_scalar_bytes: MAX_TEXT,
        },
        duplicate_keys: duplicate_keys,
        with_snippet: false,
        // A constant or an argument such as `N` or `YES` is a word.
        strict_booleans: true,
        // BAPCtools numbers the tests whose key is left out.
        null_as_string: true,
    };
    let parsed = serde_saphyr::from_str_with_options::<Option<T>>(file.text(), options);
    parsed.map(Option::unwrap_or_default)
}

fn located(file: &SettingsFile, error: &serde_saphyr::Error) -> SettingsError {
    let offset = error.location().map(|location| {
        let lines = file.text().split_inclusive('\n');
        let before = lines.take((location.line() as usize).saturating_sub(1));
        before.map(str::len).sum()
    });
    file.error(offset, explain(error))
}

fn explain(error: &serde_saphyr::Error) -> String {
    if error.budget_breach().is_some() {
        return format!(
            "this passes the limit of {MAX_VALUES} values or {MAX_DEPTH} levels; make the file simpler"
        );
    }
    let message = UserMessageFormatter.format_message(error);
    let unknown = message
        .strip_prefix("unknown field `")
        .and_then(|rest| rest.split_once('`'));
    match unknown {
        Some((typed, known)) => unknown_key(
            typed,
            &known.split('`').skip(1).step_by(2).collect::<Vec<_>>(),
        ),
        None => message.into_owned(),
    }
}

pub(super) fn unknown_key(typed: &str, known: &[&str]) -> String {
    let spelt: Vec<String> = known.iter().map(|key| key.replace('_', "-")).collect();
    match names::closest(typed, spelt.iter().map(String::as_str)) {
        Some(meant) => format!(
            "unknown key `{typed}`; did you mean `{}`?",
            meant.replace('-', "_")
        ),
        None => {
            format!("unknown key `{typed}`; it may change a verdict, so remove it if it does not")
        }
    }
}

/// A YAML value that may be a scalar, a list or a map.
#[derive(Debug, Clone)]
pub(super) enum Node<Item = String, Map = IgnoredAny> {
    /// Any scalar.
    Text(String),
    List(Vec<Item>),
    Map(Map),
}

/// Any value at all.
#[derive(Debug, Clone, Deserialize)]
#[serde(transparent)]
pub(super) struct Value(pub Node<Value, BTreeMap<String, Value>>);

impl Value {
    /// The value of `key`, if this is a map.
    pub fn get(&self, key: &str) -> Option<&Self> {
        match &self.0 {
            Node::Map(entries) => entries.get(key),
            _ => None,
        }
    }
}

impl<Item, Map> Node<Item, Map> {
    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            _ => None,
        }
    }
}

impl<Map> Node<String, Map> {
    /// A list's items, or a text's words.
    pub fn words(&self) -> Option<Vec<String>> {
        match self {
            Self::Text(text) => Some(words(text)),
            Self::List(items) => Some(items.clone()),
            Self::Map(_) => None,
        }
    }
}

pub(super) fn words(text: &str) -> Vec<String> {
    text.split_whitespace().map(str::to_owned).collect()
}

/// A text, or a list of them.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(try_from = "Node")]
pub(super) struct Words(pub Vec<String>);

impl TryFrom<Node> for Words {
    type Error = &'static str;

    fn try_from(node: Node) -> Result<Self, Self::Error> {
        node.words()
            .map(Self)
            .ok_or("expected a text or a list of texts")
    }
}

// An untagged enum would read `1e9` in a list as a number, and lose its spelling.
impl<'de, Item: Deserialize<'de>, Map: Deserialize<'de>> Deserialize<'de> for Node<Item, Map> {
    fn deserialize<D: de::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(NodeVisitor(PhantomData))
    }
}

struct NodeVisitor<Item, Map>(PhantomData<(Item, Map)>);

impl<'de, Item: Deserialize<'de>, Map: Deserialize<'de>> de::Visitor<'de>
    for NodeVisitor<Item, Map>
{
    type Value = Node<Item, Map>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a text, a number, a list or a map")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Self::Value, E> {
        Ok(Node::Text(text.to_owned()))
    }

    fn visit_unit<E: de::Error>(self) -> Result<Self::Value, E> {
        self.visit_str("")
    }

    fn visit_bool<E: de::Error>(self, value: bool) -> Result<Self::Value, E> {
        self.visit_str(&value.to_string())
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<Self::Value, E> {
        self.visit_str(&value.to_string())
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<Self::Value, E> {
        self.visit_str(&value.to_string())
    }

    fn visit_i128<E: de::Error>(self, value: i128) -> Result<Self::Value, E> {
        self.visit_str(&value.to_string())
    }

    fn visit_u128<E: de::Error>(self, value: u128) -> Result<Self::Value, E> {
        self.visit_str(&value.to_string())
    }

    /// Keeps the point of `10.0`, which matters in code.
    fn visit_f64<E: de::Error>(self, value: f64) -> Result<Self::Value, E> {
        self.visit_str(&format!("{value:?}"))
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, items: A) -> Result<Self::Value, A::Error> {
        Vec::deserialize(SeqAccessDeserializer::new(items)).map(Node::List)
    }

    fn visit_map<A: de::MapAccess<'de>>(self, entries: A) -> Result<Self::Value, A::Error> {
        Map::deserialize(MapAccessDeserializer::new(entries)).map(Node::Map)
    }
}
