//! The values in `init.yml`, each with its line. A test takes what it lacks from its batch, and then
//! from the top level.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::time::Duration;

use serde::Deserialize;
use serde_saphyr::Spanned;

use super::scalar::Scalar;
use crate::config::{SettingsError, SettingsFile};
use crate::formats::yaml::{self, Node};
use crate::units::{ByteSize, parse_seconds};

const MAX_ITEMS: usize = 1000;
const MAX_TEXT: usize = 10_000;

pub(super) type Read<T> = Result<T, SettingsError>;

#[derive(Deserialize)]
#[serde(transparent)]
pub(super) struct Document(Spanned<Node<Document, BTreeMap<String, Document>>>);

/// One value of the file.
#[derive(Clone, Copy)]
pub(super) struct Setting<'a> {
    file: &'a SettingsFile,
    /// Its key, or that of the list that it is in.
    pub key: &'a str,
    value: &'a Document,
}

/// The maps in which a test's settings are looked up, nearest last.
#[derive(Clone)]
pub(super) struct Scope<'a>(Vec<Setting<'a>>);

impl Document {
    pub fn parse(file: &SettingsFile) -> Read<Self> {
        let document: Option<Self> = yaml::parse(file)?;
        let is_map = |document: &Self| matches!(document.0.value, Node::Map(_));
        (document.filter(is_map))
            .ok_or_else(|| file.error(None, "expected settings, such as `test_cases`"))
    }

    pub fn top<'a>(&'a self, file: &'a SettingsFile) -> Setting<'a> {
        Setting {
            file,
            key: "",
            value: self,
        }
    }
}

impl<'a> Setting<'a> {
    pub fn error(self, message: impl Display) -> SettingsError {
        self.file.error(self.offset(), message)
    }

    pub fn must_be(self, what: &str) -> SettingsError {
        self.error(format_args!("`{}` must be {what}", self.key))
    }

    /// Where it is written. Two settings with the same offset are the same.
    pub fn offset(self) -> Option<usize> {
        usize::try_from(self.value.0.defined.span().byte_offset()?).ok()
    }

    /// A map's values, null ones too. Anything else has none.
    pub fn entries(self) -> Vec<Self> {
        let Node::Map(map) = &self.value.0.value else {
            return Vec::new();
        };
        let entry = |(key, value): (&'a String, _)| Self { key, value, ..self };
        map.iter().map(entry).collect()
    }

    /// DMOJ takes a key with hyphens for one with underscores.
    fn entry(self, key: &str) -> Option<Self> {
        let Node::Map(map) = &self.value.0.value else {
            return None;
        };
        let (key, value) =
            (map.get_key_value(key)).or_else(|| map.get_key_value(&key.replace('_', "-")))?;
        Some(Self { key, value, ..self })
    }

    pub fn get(self, key: &str) -> Option<Self> {
        self.entry(key).filter(|it| !it.is_null())
    }

    pub fn require(self, key: &str) -> Read<Self> {
        let missing = || self.error(format_args!("`{}` needs `{key}`", self.key));
        self.get(key).ok_or_else(missing)
    }

    /// Reads the value of `key`, if there is one.
    pub fn read<T>(self, key: &str, read: impl FnOnce(Self) -> Read<T>) -> Read<Option<T>> {
        self.get(key).map(read).transpose()
    }

    pub fn is_map(self) -> bool {
        matches!(self.value.0.value, Node::Map(_))
    }

    fn is_null(self) -> bool {
        self.scalar() == Some(Scalar::Null)
    }

    pub fn list(self) -> Read<Vec<Self>> {
        match &self.value.0.value {
            Node::List(items) => Ok(items.iter().map(|value| Self { value, ..self }).collect()),
            _ => Err(self.must_be("a list")),
        }
    }

    /// A list that every test may inherit, and so get a copy of.
    pub fn short_list(self) -> Read<Vec<Self>> {
        let items = self.list()?;
        let texts = items.iter().filter_map(|item| item.value.0.value.text());
        if items.len() > MAX_ITEMS || texts.map(str::len).sum::<usize>() > MAX_TEXT {
            return Err(self.must_be(&format!(
                "at most {MAX_ITEMS} items and {MAX_TEXT} bytes long"
            )));
        }
        Ok(items)
    }

    /// A list's items, or else itself.
    pub fn one_or_more(self) -> Vec<Self> {
        self.list().unwrap_or_else(|_| vec![self])
    }

    fn scalar(self) -> Option<Scalar> {
        let text = self.value.0.value.text()?;
        let length = usize::try_from(self.value.0.defined.span().byte_len().unwrap_or(0)).ok()?;
        let spelt = (self.offset()).and_then(|start| self.file.text().get(start..)?.get(..length));
        let is_plain = |spelt: &&str| {
            !spelt.starts_with(['"', '\'', '|', '>']) && !spelt.contains(char::is_whitespace)
        };
        Some(match spelt.filter(is_plain) {
            Some(spelt) if !text.is_empty() => Scalar::of_plain(spelt),
            Some(_) => Scalar::Null,
            None => Scalar::Text(text.to_owned()),
        })
    }

    pub fn text(self) -> Read<String> {
        let text = self.scalar().map(|scalar| scalar.to_python());
        (text.filter(|text| !text.contains('\0'))).ok_or_else(|| self.must_be("a text"))
    }

    pub fn texts(self) -> Read<Vec<String>> {
        self.short_list()?.into_iter().map(Self::text).collect()
    }

    pub fn flag(self) -> Read<bool> {
        match self.scalar() {
            Some(Scalar::Bool(value)) => Ok(value),
            Some(Scalar::Integer(number)) => Ok(number != 0),
            _ => Err(self.must_be("true or false")),
        }
    }

    pub fn number(self) -> Read<f64> {
        const LARGEST: f64 = 1e15;
        let number = self.text().ok().and_then(|text| text.parse().ok());
        (number.filter(|number| (0.0..=LARGEST).contains(number)))
            .ok_or_else(|| self.must_be("a number from 0 up"))
    }

    pub fn seconds(self) -> Read<Duration> {
        parse_seconds(&self.text()?).map_err(|why| self.error(why))
    }

    /// A number of `unit`s, such as `KiB`.
    pub fn size(self, unit: &str) -> Read<ByteSize> {
        let size = format!("{} {unit}", self.number()?).parse();
        size.map_err(|_| self.must_be(&format!("a size above 0, in {unit}")))
    }
}

impl<'a> Scope<'a> {
    pub fn new(top: Setting<'a>) -> Self {
        Self(vec![top])
    }

    pub fn within(&self, map: Setting<'a>) -> Self {
        Self([&self.0[..], &[map]].concat())
    }

    /// The nearest map, for an error about a test as a whole.
    pub fn innermost(&self) -> Setting<'a> {
        self.0[self.0.len() - 1]
    }

    /// A null hides what lies further out.
    pub fn get(&self, key: &str) -> Option<Setting<'a>> {
        let found = self.0.iter().rev().find_map(|map| map.entry(key));
        found.filter(|it| !it.is_null())
    }

    pub fn points(&self) -> Read<f64> {
        self.get("points").map_or(Ok(1.0), Setting::number)
    }
}
