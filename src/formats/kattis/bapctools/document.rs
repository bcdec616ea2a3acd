//! The file as a tree that keeps what decides names and seeds: each value's type, spelling and place.

use std::collections::BTreeMap;
use std::fmt::{self, Display};

use serde::{Deserialize, de};
use serde_saphyr::Spanned;

use crate::config::{SettingsError, SettingsFile};
use crate::formats::yaml;

pub(in crate::formats::kattis) const FILE_NAME: &str = "generators/generators.yaml";

pub(super) struct Document {
    pub file: SettingsFile,
    pub root: Tree,
}

pub(super) struct Tree {
    /// In bytes from the start of the file.
    offset: Option<usize>,
    pub value: Value,
}

pub(super) enum Value {
    Null,
    Text(String),
    /// A number or a boolean, as it is spelt.
    Bare(String),
    List(Vec<Tree>),
    /// A key that is left out is empty.
    Map(BTreeMap<String, Tree>),
}

impl Document {
    pub fn parse(file: SettingsFile) -> Result<Self, SettingsError> {
        let (root, repeated) = yaml::parse_noting_repeats::<Option<Spanned<Parsed>>>(&file)?;
        if let Some(key) = repeated {
            let message = format!("`{key}` is there twice in one map; rename or remove one");
            return Err(file.error_at_key(&key, message));
        }
        let empty = Tree {
            offset: None,
            value: Value::Map(BTreeMap::new()),
        };
        let root = root.map_or(empty, |root| Tree::new(&file, root));
        Ok(Self { file, root })
    }

    pub fn error(&self, at: &Tree, message: impl Display) -> SettingsError {
        self.file.error(at.offset, message)
    }

    /// The text of `key` in the map `within`, unless it has no value.
    pub fn text<'t>(&self, within: &'t Tree, key: &str) -> Result<Option<&'t str>, SettingsError> {
        let text = |tree: &'t Tree| {
            (tree.text()).ok_or_else(|| self.error(tree, format!("`{key}` must be a text")))
        };
        within.given(key).map(text).transpose()
    }
}

impl Tree {
    fn new(file: &SettingsFile, parsed: Spanned<Parsed>) -> Self {
        let offset = parsed.defined.span().byte_offset();
        let spelt = yaml::number_as_spelt(file, &parsed).map(str::to_owned);
        let value = match parsed.value {
            Parsed::Null => Value::Null,
            Parsed::Text(text) => Value::Text(text),
            Parsed::Bare(text) => Value::Bare(spelt.unwrap_or(text)),
            Parsed::List(items) => {
                Value::List(items.into_iter().map(|it| Self::new(file, it)).collect())
            }
            Parsed::Map(entries) => {
                let entry = |(key, value)| {
                    let key = Self::new(file, key);
                    // A message about an entry is best shown at its key, where it starts.
                    let value = Self {
                        offset: key.offset,
                        ..Self::new(file, value)
                    };
                    (key.text().unwrap_or_default().to_owned(), value)
                };
                Value::Map(entries.into_iter().map(entry).collect())
            }
        };
        Self {
            offset: offset.and_then(|offset| offset.try_into().ok()),
            value,
        }
    }

    pub fn text(&self) -> Option<&str> {
        match &self.value {
            Value::Text(text) | Value::Bare(text) => Some(text),
            _ => None,
        }
    }

    pub fn is_null(&self) -> bool {
        matches!(self.value, Value::Null)
    }

    pub fn map(&self) -> Option<&BTreeMap<String, Self>> {
        match &self.value {
            Value::Map(entries) => Some(entries),
            _ => None,
        }
    }

    pub fn get(&self, key: &str) -> Option<&Self> {
        self.map()?.get(key)
    }

    /// The value of `key`, unless that is null.
    pub fn given(&self, key: &str) -> Option<&Self> {
        self.get(key).filter(|value| !value.is_null())
    }

    /// The items of a list. Any other value counts as a list of one.
    pub fn items(&self) -> &[Self] {
        match &self.value {
            Value::Null => &[],
            Value::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    /// As the text of a settings file of its own, with a line for each key.
    pub fn to_yaml(&self) -> String {
        match &self.value {
            Value::Text(text) => text.clone(),
            Value::Map(entries) => entries.iter().map(|it| in_flow(it) + "\n").collect(),
            _ => self.to_string(),
        }
    }
}

fn in_flow((key, value): (&String, &Tree)) -> String {
    format!("{}: {value}", serde_json::Value::from(key.as_str()))
}

/// In YAML's flow style.
impl Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.value {
            Value::Null => f.write_str("null"),
            Value::Text(text) => serde_json::Value::from(text.as_str()).fmt(f),
            Value::Bare(text) => f.write_str(text),
            Value::List(items) => {
                let items: Vec<String> = items.iter().map(Self::to_string).collect();
                write!(f, "[{}]", items.join(", "))
            }
            Value::Map(entries) => {
                let entries: Vec<String> = entries.iter().map(in_flow).collect();
                write!(f, "{{{}}}", entries.join(", "))
            }
        }
    }
}

enum Parsed {
    Null,
    Text(String),
    Bare(String),
    List(Vec<Spanned<Parsed>>),
    Map(Vec<(Spanned<Parsed>, Spanned<Parsed>)>),
}

impl<'de> Deserialize<'de> for Parsed {
    fn deserialize<D: de::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ParsedVisitor)
    }
}

struct ParsedVisitor;

macro_rules! visit_bare {
    ($($method:ident: $kind:ty),*) => {$(
        fn $method<E: de::Error>(self, value: $kind) -> Result<Parsed, E> {
            Ok(Parsed::Bare(value.to_string()))
        }
    )*};
}

impl<'de> de::Visitor<'de> for ParsedVisitor {
    type Value = Parsed;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("any value")
    }

    visit_bare!(visit_bool: bool, visit_f64: f64, visit_i64: i64, visit_u64: u64);
    visit_bare!(visit_i128: i128, visit_u128: u128);

    fn visit_unit<E: de::Error>(self) -> Result<Parsed, E> {
        Ok(Parsed::Null)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Parsed, E> {
        Ok(Parsed::Text(text.to_owned()))
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, mut items: A) -> Result<Parsed, A::Error> {
        let items = std::iter::from_fn(|| items.next_element().transpose());
        items.collect::<Result<_, _>>().map(Parsed::List)
    }

    fn visit_map<A: de::MapAccess<'de>>(self, mut entries: A) -> Result<Parsed, A::Error> {
        let entries = std::iter::from_fn(|| entries.next_entry().transpose());
        entries.collect::<Result<_, _>>().map(Parsed::Map)
    }
}
