//! The `constants` of `problem.yaml`.

use std::collections::BTreeMap;

use serde::de::IgnoredAny;
use serde_saphyr::Spanned;

use crate::config::{SettingsError, SettingsFile};
use crate::formats::yaml::{self, Node};
use crate::problem::Constants;

/// A value, or its variants by name.
pub(super) type Constant = Spanned<Node<IgnoredAny, BTreeMap<String, Spanned<Node>>>>;

pub(super) fn read(
    constants: &Option<BTreeMap<String, Constant>>,
    file: &SettingsFile,
) -> Result<Constants, SettingsError> {
    let mut all = BTreeMap::new();
    for (name, constant) in constants.iter().flatten() {
        let variants: BTreeMap<String, String> = match &constant.value {
            Node::Map(variants) => (variants.iter())
                .filter_map(|(key, variant)| {
                    // Any other variant is there to spell the value in some way of its own.
                    let spelt = yaml::number_as_spelt(file, variant).filter(|_| key != "value");
                    let text = spelt
                        .map(str::to_owned)
                        .or_else(|| constant_text(file, variant));
                    Some((key.clone(), text?))
                })
                .collect(),
            _ => BTreeMap::from_iter(
                constant_text(file, constant).map(|text| ("value".to_owned(), text)),
            ),
        };
        let Some(value) = variants.get("value") else {
            return Err(file.error_at_key(
                name,
                "a constant is a number, a text, or a map with the key `value`",
            ));
        };
        all.insert(name.clone(), value.clone());
        all.extend(
            variants
                .into_iter()
                .map(|(variant, value)| (format!("{name}.{variant}"), value)),
        );
    }
    Ok(Constants(all))
}

/// An integer in plain decimal, which every language reads alike, and anything else as it is spelt.
fn constant_text<Item, Map>(
    file: &SettingsFile,
    constant: &Spanned<Node<Item, Map>>,
) -> Option<String> {
    let parsed = constant.value.text()?;
    let Some(spelt) = yaml::number_as_spelt(file, constant) else {
        return Some(parsed.to_owned());
    };
    let digits = spelt.trim_start_matches(['+', '-']).replace('_', "");
    Some(if digits.bytes().all(|byte| byte.is_ascii_digit()) {
        let sign = if spelt.starts_with('-') { "-" } else { "" };
        match digits.trim_start_matches('0') {
            "" => "0".to_owned(),
            digits => format!("{sign}{digits}"),
        }
    } else if spelt.parse::<f64>().is_ok() {
        spelt.to_owned()
    } else {
        parsed.to_owned()
    })
}
