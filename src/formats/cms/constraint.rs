//! A `: CONSTRAINT` of `gen/cases.gen`, such as `1 <= $N < $M <= 1000`.

use std::cmp::Ordering;
use std::collections::BTreeMap;

const MAX_OPERANDS: usize = 32;

pub(super) struct Constraint<'a> {
    pub text: &'a str,
    operands: Vec<Operand<'a>>,
    /// Between each operand and the next, the orders that are allowed.
    comparisons: Vec<&'static [Ordering]>,
}

enum Operand<'a> {
    Number(i64),
    Variable(&'a str),
}

impl<'a> Constraint<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        use Ordering::{Equal, Greater, Less};
        const OPERATORS: [(&str, &[Ordering]); 5] = [
            ("<=", &[Less, Equal]),
            (">=", &[Greater, Equal]),
            ("<", &[Less]),
            (">", &[Greater]),
            ("=", &[Equal]),
        ];
        let (mut operands, mut comparisons, mut rest) = (Vec::new(), Vec::new(), text);
        while let Some(end) = rest.find(['<', '>', '=']) {
            let (operand, after) = rest.split_at(end);
            let (sign, orders) = OPERATORS.iter().find(|(sign, _)| after.starts_with(sign))?;
            operands.push(Operand::parse(operand)?);
            comparisons.push(*orders);
            rest = &after[sign.len()..];
        }
        operands.push(Operand::parse(rest)?);
        (2..=MAX_OPERANDS)
            .contains(&operands.len())
            .then_some(Self {
                text,
                operands,
                comparisons,
            })
    }

    /// As in task-maker, it is checked only up to the first variable that is not a known integer.
    pub fn holds(&self, variables: &BTreeMap<&str, &str>) -> bool {
        let value = |operand: &Operand| match operand {
            Operand::Number(number) => Some(*number),
            Operand::Variable(name) => variables.get(name)?.parse().ok(),
        };
        let values: Vec<i64> = self.operands.iter().map_while(value).collect();
        let mut pairs = values.windows(2).zip(&self.comparisons);
        pairs.all(|(pair, allowed)| allowed.contains(&pair[0].cmp(&pair[1])))
    }
}

impl<'a> Operand<'a> {
    fn parse(text: &'a str) -> Option<Self> {
        match text.trim().strip_prefix('$') {
            Some(name) if name.is_empty() || name.contains(char::is_whitespace) => None,
            Some(name) => Some(Self::Variable(name)),
            None => text.trim().parse().ok().map(Self::Number),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_pair_of_known_values_is_compared() {
        let variables = [("N", "5"), ("M", "5"), ("kind", "line")].into();
        let cases = [
            ("1 <= $N <= $M<6", Some(true)),
            ("1 <= $N < $M", Some(false)),
            ("10 > $N >= -3", Some(true)),
            ("$N = 4", Some(false)),
            ("$kind < 0", Some(true)),
            ("9 < $N < $unknown", Some(false)),
            ("$N", None),
            ("$N == 5", None),
            ("N < 1e9", None),
        ];
        for (text, expected) in cases {
            let found = Constraint::parse(text).map(|it| it.holds(&variables));
            assert_eq!(found, expected, "{text}");
        }
    }
}
