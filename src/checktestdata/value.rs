//! Integers and fractions of any size, strings, and the arithmetic on them.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::budget::{Step, error};

/// Enough for 10^1000000, and little enough that no single operation takes long.
const MAX_INTEGER_BITS: usize = 1 << 22;
/// Less, since each operation on fractions also reduces its result.
const MAX_FRACTION_BITS: usize = 1 << 19;
const SHOWN: usize = 40;

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) enum Value {
    Integer(IBig),
    /// Exact, so that a bound such as 0.1 is met by the same digits.
    Float(Arc<RBig>),
    Text(Arc<[u8]>),
}

impl Value {
    /// From digits, perhaps after a minus sign.
    pub fn integer(text: &[u8]) -> Step<Self> {
        let fits = |text: &&str| text.len() * 3 <= MAX_INTEGER_BITS;
        let text = str::from_utf8(text).ok().filter(fits);
        let number = text.and_then(|text| IBig::from_str_radix(text, 10).ok());
        number.map_or_else(too_large, |number| Ok(Self::Integer(number)))
    }

    /// From a decimal number, perhaps with an exponent.
    pub fn float(text: &[u8]) -> Step<Self> {
        let text = String::from_utf8_lossy(text);
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((&text, "0"));
        let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let exponent = exponent.parse::<i32>().or_else(|_| too_large())?;
        let exponent = i64::from(exponent) - decimals.len() as i64;
        let zeros = exponent.unsigned_abs() as usize;
        if (mantissa.len() + zeros) * 3 > MAX_FRACTION_BITS {
            return too_large();
        }
        let digits = Self::integer([whole, decimals].concat().as_bytes())?.into_integer()?;
        let power = UBig::from(10u8).pow(zeros);
        Ok(Self::Float(Arc::new(match exponent < 0 {
            true => RBig::from_parts(digits, power),
            false => RBig::from(digits * power),
        })))
    }

    pub fn into_integer(self) -> Step<IBig> {
        match self {
            Self::Integer(number) => Ok(number),
            other => error(format!("{other} is not an integer")),
        }
    }

    pub fn into_count(self) -> Step<usize> {
        let count = usize::try_from(self.clone().into_integer()?);
        count.or_else(|_| error(format!("{self} is negative, or too large for a count")))
    }

    pub fn into_text(self) -> Step<Arc<[u8]>> {
        match self {
            Self::Text(text) => Ok(text),
            other => error(format!("{other} is not a string")),
        }
    }

    fn to_fraction(&self) -> Step<RBig> {
        match self {
            Self::Integer(number) => Ok(RBig::from(number.clone())),
            Self::Float(number) => Ok(RBig::clone(number)),
            Self::Text(_) => error(format!("{self} is not a number")),
        }
    }

    fn bits(&self) -> usize {
        match self {
            Self::Integer(number) => number.bit_len(),
            Self::Float(number) => number.numerator().bit_len() + number.denominator().bit_len(),
            Self::Text(text) => text.len() * 8,
        }
    }

    /// About how many bytes it takes.
    pub fn size(&self) -> usize {
        let fixed = match self {
            Self::Integer(_) => 0,
            Self::Float(_) | Self::Text(_) => 64,
        };
        fixed + self.bits() / 8
    }

    /// The form in which equal numbers are the same value, as 2.0 and 2 are not.
    pub fn to_key(&self) -> Self {
        match self {
            Self::Float(number) if number.denominator().is_one() => {
                Self::Integer(number.numerator().clone())
            }
            other => other.clone(),
        }
    }

    pub fn compare(&self, other: &Self) -> Step<Ordering> {
        Ok(match (self, other) {
            (Self::Integer(one), Self::Integer(other)) => one.cmp(other),
            (Self::Text(one), Self::Text(other)) => one.cmp(other),
            _ => self.to_fraction()?.cmp(&other.to_fraction()?),
        })
    }

    /// `operator` is one of `+-*/%^`. Division of integers rounds towards zero.
    pub fn apply(self, operator: u8, other: Self) -> Step<Self> {
        if operator == b'^' {
            return self.power(other.into_count()?);
        }
        if b"/%".contains(&operator) && other.to_key() == Self::Integer(IBig::ZERO) {
            return error("division by zero");
        }
        let bits = self.bits() + other.bits();
        match (self, other) {
            (Self::Integer(one), Self::Integer(other)) => Ok(Self::Integer(match operator {
                b'+' => one + other,
                b'-' => one - other,
                b'*' if bits > MAX_INTEGER_BITS => return too_large(),
                b'*' => one * other,
                b'/' => one / other,
                _ => one % other,
            })),
            (one, other) => {
                let (one, other) = (one.to_fraction()?, other.to_fraction()?);
                Ok(Self::Float(Arc::new(match operator {
                    _ if bits > MAX_FRACTION_BITS => return too_large(),
                    b'+' => one + other,
                    b'-' => one - other,
                    b'*' => one * other,
                    b'/' => one / other,
                    _ => return error("`%` takes only integers"),
                })))
            }
        }
    }

    fn power(self, exponent: usize) -> Step<Self> {
        let bits = self.bits().saturating_mul(exponent);
        match self {
            // Only the parity of the exponent matters to these.
            Self::Integer(base) if (IBig::NEG_ONE..=IBig::ONE).contains(&base) => {
                Ok(Self::Integer(base.pow(exponent.min(2 + exponent % 2))))
            }
            Self::Integer(base) if bits <= MAX_INTEGER_BITS => {
                Ok(Self::Integer(base.pow(exponent)))
            }
            other if bits <= MAX_FRACTION_BITS => {
                let (above, below) = other.to_fraction()?.into_parts();
                let power = RBig::from_parts(above.pow(exponent), below.pow(exponent));
                Ok(Self::Float(Arc::new(power)))
            }
            _ => too_large(),
        }
    }
}

fn too_large<T>() -> Step<T> {
    error("a number is too long; integers may have a million digits, and floats 150000")
}

/// The start of some bytes, in quotes.
pub(super) fn quoted(text: &[u8]) -> String {
    let more = if text.len() > SHOWN { "..." } else { "" };
    format!("\"{}{more}\"", text[..text.len().min(SHOWN)].escape_ascii())
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Integer(_) if self.bits() > 4 * SHOWN => {
                write!(f, "an integer of {} bits", self.bits())
            }
            Self::Integer(number) => number.fmt(f),
            Self::Float(number) => write!(f, "{:?}", number.to_f64_fast()),
            Self::Text(text) => f.write_str(&quoted(text)),
        }
    }
}
