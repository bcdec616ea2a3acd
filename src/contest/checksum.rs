//! The checksum of a shard file, which detects damage in transit.
//!
//! It is taken from the JSON text and not from the types that the text is parsed into, so a
//! shard stays valid when another version of the judge has more or fewer fields.

use std::fmt;

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::cache::Key;

/// The top-level fields that the checksum leaves out. `seal` is the checksum itself.
const EXCLUDED: [&str; 2] = ["format", "seal"];

/// Hashes the top-level values of the object in `json`, as one JSON array without whitespace.
///
/// Stored shards depend on this definition, so it must not change within a format.
pub(super) fn checksum(json: &[u8]) -> serde_json::Result<String> {
    let values = serde_json::Deserializer::from_slice(json).deserialize_map(CoveredValues)?;
    let mut array = vec![b'['];
    for (index, value) in values.iter().enumerate() {
        if index > 0 {
            array.push(b',');
        }
        array.extend(without_whitespace(value.get()));
    }
    array.push(b']');
    Ok(Key::default().with(array).hex())
}

/// Collects the text of each value that the checksum covers, in the file's order.
struct CoveredValues;

impl<'de> Visitor<'de> for CoveredValues {
    type Value = Vec<&'de RawValue>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a JSON object")
    }

    fn visit_map<M: MapAccess<'de>>(self, mut map: M) -> Result<Self::Value, M::Error> {
        let mut values = Vec::new();
        while let Some((name, value)) = map.next_entry::<String, _>()? {
            if !EXCLUDED.contains(&name.as_str()) {
                values.push(value);
            }
        }
        Ok(values)
    }
}

/// The bytes of valid `json`, without the whitespace outside its strings.
fn without_whitespace(json: &str) -> impl Iterator<Item = u8> {
    let (mut in_string, mut escaped) = (false, false);
    json.bytes().filter(move |&byte| {
        in_string ^= byte == b'"' && !escaped;
        escaped = byte == b'\\' && !escaped;
        in_string || !byte.is_ascii_whitespace()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_whitespace_outside_strings_is_ignored() {
        let of = |json: &str| checksum(json.as_bytes()).unwrap();
        let compact = of(r#"{"format":1,"a":["x\" y\\",2],"seal":""}"#);
        assert_eq!(compact, Key::default().with(r#"[["x\" y\\",2]]"#).hex());
        assert_eq!(compact, of("{\r\n \"a\": [ \"x\\\" y\\\\\" , 2 ]\n}"));
        assert_ne!(compact, of(r#"{"a":["x\"y\\",2]}"#));
        assert_ne!(compact, of(r#"{"a":["x\" y\\",2],"later":0}"#));
    }
}
