//! What PyYAML makes of a scalar without quotes. It follows YAML 1.1, where `010` is 8 and `1e9` a word.

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Scalar {
    Null,
    Bool(bool),
    Integer(i128),
    Float(f64),
    Text(String),
}

impl Scalar {
    pub fn of_plain(spelt: &str) -> Self {
        let is_any = |words: &str| words.split(' ').any(|word| word == spelt);
        match spelt {
            _ if is_any(" ~ null Null NULL") => Self::Null,
            _ if is_any("true True TRUE yes Yes YES on On ON") => Self::Bool(true),
            _ if is_any("false False FALSE no No NO off Off OFF") => Self::Bool(false),
            _ => (integer(spelt).map(Self::Integer))
                .or_else(|| float(spelt).map(Self::Float))
                .unwrap_or_else(|| Self::Text(spelt.to_owned())),
        }
    }

    /// As Python's `str` writes it, which is how a generator gets it.
    pub fn to_python(&self) -> String {
        match self {
            Self::Null => "None".to_owned(),
            Self::Bool(true) => "True".to_owned(),
            Self::Bool(false) => "False".to_owned(),
            Self::Integer(number) => number.to_string(),
            Self::Text(text) => text.clone(),
            Self::Float(number) => {
                let text = format!("{number:?}");
                let parts = text.split_once('e');
                match parts.and_then(|(digits, power)| Some((digits, power.parse::<i32>().ok()?))) {
                    Some((digits, power)) => format!("{digits}e{power:+03}"),
                    None => text,
                }
            }
        }
    }
}

fn integer(spelt: &str) -> Option<i128> {
    let unsigned = spelt.strip_prefix(['-', '+']).unwrap_or(spelt);
    let digits = unsigned.replace('_', "");
    if !unsigned.starts_with(|first: char| first.is_ascii_digit()) || digits.contains(['-', '+']) {
        return None;
    }
    let size = match digits.split_at_checked(2) {
        Some(("0x", rest)) => i128::from_str_radix(rest, 16).ok()?,
        Some(("0b", rest)) => i128::from_str_radix(rest, 2).ok()?,
        _ if digits.starts_with('0') => i128::from_str_radix(&digits, 8).ok()?,
        _ => {
            // `1:30` is 90.
            let mut parts = digits.split(':');
            let first = parts.next()?.parse::<i128>().ok()?;
            parts.try_fold(first, |sum, part| {
                let sixtieths = part.parse().ok().filter(|&it| it < 60 && part.len() < 3)?;
                sum.checked_mul(60)?.checked_add(sixtieths)
            })?
        }
    };
    Some(if spelt.starts_with('-') { -size } else { size })
}

/// It needs a point, and a sign in any exponent.
fn float(spelt: &str) -> Option<f64> {
    let (digits, power) = spelt.split_once(['e', 'E']).unwrap_or((spelt, "+"));
    let unsigned = digits.strip_prefix(['-', '+']).unwrap_or(digits);
    let starts_well =
        digits.starts_with('.') || unsigned.starts_with(|it: char| it.is_ascii_digit());
    (starts_well && digits.contains('.') && power.starts_with(['-', '+']))
        .then(|| spelt.replace('_', "").parse().ok())?
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_generator_gets_what_python_would_print() {
        let cases = "10=10 -3=-3 +3=3 010=8 09=09 0x1F=31 1_000=1000 1:30=90 1e9=1e9 1.0e9=1.0e9 \
            1.0e+9=1000000000.0 1.0e+16=1e+16 0.00001=1e-05 0.50=0.5 .5=0.5 -.5=-.5 yes=True off=False \
            ~=None y=y --n=--n 1.2.3=1.2.3";
        for (spelt, printed) in cases.split(' ').filter_map(|case| case.split_once('=')) {
            assert_eq!(Scalar::of_plain(spelt).to_python(), printed, "{spelt}");
        }
    }
}
