//! The `[checker]` table.

use checkers::{Checker as BuiltIn, Diff, TokenRules};
use serde::Deserialize;

use crate::problem::Checker;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Kind {
    Bytes,
    Exact,
    Lines,
    Tokens,
    KnightPath,
    MatPlacement,
    MtspScore,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct CheckerSettings {
    kind: Option<Kind>,
    ignore_case: bool,
    exact_space: bool,
    tolerance: Option<f64>,
    absolute_tolerance: Option<f64>,
    relative_tolerance: Option<f64>,
    any_tour: bool,
    allow_crossing: bool,
}

impl CheckerSettings {
    pub fn resolve(&self) -> Result<Checker, String> {
        let rules = TokenRules {
            ignore_case: self.ignore_case,
            exact_space: self.exact_space,
            absolute: self.absolute_tolerance.or(self.tolerance),
            relative: self.relative_tolerance.or(self.tolerance),
        };
        if [rules.absolute, rules.relative]
            .into_iter()
            .flatten()
            .any(|tolerance| !(tolerance >= 0.0 && tolerance.is_finite()))
        {
            return Err("a tolerance must be a number from 0 up, such as 1e-6".to_owned());
        }
        let has_token_rules = rules != TokenRules::default();
        let kind = self.kind.unwrap_or(if has_token_rules {
            Kind::Tokens
        } else {
            Kind::Lines
        });
        let options = [
            (
                has_token_rules,
                Kind::Tokens,
                "tolerances, `ignore-case` and `exact-space` need kind = \"tokens\"",
            ),
            (
                self.any_tour,
                Kind::KnightPath,
                "`any-tour` needs kind = \"knight-path\"",
            ),
            (
                self.allow_crossing,
                Kind::MtspScore,
                "`allow-crossing` needs kind = \"mtsp-score\"",
            ),
        ];
        if let Some((_, _, message)) = options
            .iter()
            .find(|(given, owner, _)| *given && *owner != kind)
        {
            return Err((*message).to_owned());
        }
        Ok(Checker::BuiltIn(match kind {
            Kind::Bytes => BuiltIn::Diff(Diff::Bytes),
            Kind::Exact => BuiltIn::Diff(Diff::Exact),
            Kind::Lines => BuiltIn::Diff(Diff::Lines),
            Kind::Tokens => BuiltIn::Diff(Diff::Tokens(rules)),
            Kind::KnightPath => BuiltIn::KnightPath {
                any_tour: self.any_tour,
            },
            Kind::MatPlacement => BuiltIn::MatPlacement,
            Kind::MtspScore => BuiltIn::MtspScore {
                allow_crossing: self.allow_crossing,
            },
        }))
    }
}
