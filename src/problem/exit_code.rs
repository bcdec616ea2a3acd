//! The exit code that a solution must end with.

use std::str::FromStr;

use serde::{Deserialize, Deserializer, de};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum ExpectedExit {
    Code(u8),
    /// A signal or an uncaught exception is still a run-time error.
    Any,
}

impl ExpectedExit {
    pub fn allows(self, code: i32) -> bool {
        match self {
            Self::Code(expected) => code == i32::from(expected),
            Self::Any => true,
        }
    }
}

impl Default for ExpectedExit {
    fn default() -> Self {
        Self::Code(0)
    }
}

impl FromStr for ExpectedExit {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if text.eq_ignore_ascii_case("any") {
            return Ok(Self::Any);
        }
        let code = text.parse().map(Self::Code);
        code.map_err(|_| "an exit code is a number from 0 to 255, or `any`")
    }
}

impl<'de> Deserialize<'de> for ExpectedExit {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = toml::Value::deserialize(deserializer)?;
        let text = value
            .as_str()
            .map_or_else(|| value.to_string(), str::to_owned);
        text.parse().map_err(de::Error::custom)
    }
}
