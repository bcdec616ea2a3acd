//! A grade column's scale, and numbers as a sheet writes them.

/// No grade comes near this.
const LARGEST: f64 = 1e12;

/// The decimal mark of a sheet.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct DecimalMark {
    pub mark: char,
    /// Whether a number in the sheet shows it. If not, it is the usual one for the separator.
    is_certain: bool,
}

/// What a grade column holds.
#[derive(Debug, Clone, PartialEq)]
pub(super) enum Scale {
    /// The sheet states no maximum.
    Unknown,
    OutOf(f64),
    /// From the worst to the best.
    Words(Vec<String>),
}

impl DecimalMark {
    /// The decimal mark of the first of `cells` that is unambiguous.
    pub fn find<'a>(mut cells: impl Iterator<Item = &'a str>, separator: u8) -> Self {
        let shown = cells.find_map(|cell| {
            let (mark, could_group_thousands) = last_mark(cell).filter(|_| is_number(cell))?;
            (!could_group_thousands).then_some(mark)
        });
        Self {
            mark: shown.unwrap_or(if separator == b';' { ',' } else { '.' }),
            is_certain: shown.is_some(),
        }
    }

    /// None if `text` is no number, or could be either of two, as `1,000` can.
    pub fn read(self, text: &str) -> Option<f64> {
        if let Some((digits, exponent)) = text.split_once("E+") {
            let number = format!("{}e{exponent}", digits.replace(',', "."));
            return number.parse().ok().filter(|it| (0.0..LARGEST).contains(it));
        }
        if !is_number(text) {
            return None;
        }
        let decimal = match last_mark(text) {
            Some((mark, true)) if mark != self.mark && !self.is_certain => return None,
            Some((mark, true)) if mark != self.mark => None,
            last => last.map(|(mark, _)| mark),
        };
        let digits = text.chars().filter_map(|it| match it {
            '0'..='9' => Some(it),
            _ => (Some(it) == decimal).then_some('.'),
        });
        let number = digits.collect::<String>().parse::<f64>();
        number.ok().filter(|number| *number < LARGEST)
    }

    pub fn write(self, number: f64) -> String {
        number.to_string().replace('.', &self.mark.to_string())
    }
}

impl Scale {
    /// Parses the maximum from the cell or heading that states it. An error is worded to follow
    /// "the maximum".
    pub fn read(text: &str, decimal: DecimalMark) -> Result<Self, String> {
        let words = scale_words(text);
        match decimal.read(text) {
            Some(0.0) => Err("is 0; give the assignment points on the site".to_owned()),
            Some(maximum) => Ok(Self::OutOf(maximum)),
            None if text.is_empty() => Ok(Self::Unknown),
            None if words.len() > 1 => Ok(Self::Words(words)),
            None => Err(format!(
                "{text:?} is not a plain number; write it as in 1000 or 12{}5",
                decimal.mark
            )),
        }
    }

    /// The cell for `points` of `total`.
    pub fn grade(&self, points: f64, total: f64, decimal: DecimalMark) -> String {
        let share = (points / total).clamp(0.0, 1.0);
        let rounded = |number: f64| (number * 100.0).round() / 100.0;
        match self {
            Self::Unknown => decimal.write(rounded(points.max(0.0))),
            Self::OutOf(maximum) if share == 1.0 => decimal.write(*maximum),
            Self::OutOf(maximum) => decimal.write(rounded(share * maximum).min(*maximum)),
            Self::Words(words) => {
                // Points are kept to six decimals, so a third can fall just short of its step.
                let step = share * (words.len() - 1) as f64 + 1e-6;
                words[step as usize].clone()
            }
        }
    }
}

/// Moodle puts each word of a scale on a line, and some versions turn the line ends into spaces.
pub(super) fn scale_words(text: &str) -> Vec<String> {
    let words = text.split(['\n', '\r']).flat_map(|line| line.split("    "));
    let words = words.map(str::trim).filter(|word| !word.is_empty());
    words.map(str::to_owned).collect()
}

/// Whether this is digits, with at most a decimal mark and marks between thousands.
pub(super) fn is_number(text: &str) -> bool {
    let groups: Vec<&str> = text
        .split(['.', ',', ' ', '\'', '\u{A0}', '\u{202F}'])
        .collect();
    let is_digits = |group: &&str| !group.is_empty() && group.bytes().all(|it| it.is_ascii_digit());
    let inner = groups.get(1..groups.len() - 1).unwrap_or_default();
    groups.iter().all(is_digits) && inner.iter().all(|group| group.len() == 3)
}

/// The last `.` or `,` of a number, and whether it may be a mark between thousands.
fn last_mark(number: &str) -> Option<(char, bool)> {
    let (whole, rest) = number.split_at(number.rfind(['.', ','])?);
    let could_group = rest.len() == 4 && whole.len() <= 3 && !whole.starts_with('0');
    Some((rest.chars().next()?, could_group))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn mark(cells: &[&str], separator: u8) -> DecimalMark {
        DecimalMark::find(cells.iter().copied(), separator)
    }

    #[test]
    fn a_number_is_read_only_if_it_has_one_meaning() {
        let (unsure, point) = (mark(&["7", "13.03.2030"], b','), mark(&["7.5"], b';'));
        for text in [
            "1000", "1,000.00", "1.000,00", "1 000,0", "1000,000", "1,00E+03",
        ] {
            assert_eq!(unsure.read(text), Some(1000.0), "{text}");
        }
        assert_eq!(unsure.read("1,000"), None);
        assert_eq!(point.read("1,000"), Some(1000.0));
        assert_eq!(mark(&["0,125"], b',').read("1,000"), Some(1.0));
        assert_eq!(mark(&[], b';').write(2.5), "2,5");
    }

    #[test]
    fn rounding_never_passes_the_maximum() {
        let grade = |maximum, points| Scale::OutOf(maximum).grade(points, 100.0, mark(&[], b','));
        assert_eq!(grade(6.667, 99.999), "6.667");
        assert_eq!(grade(6.664, 100.0), "6.664");
        assert_eq!(grade(20.0, 104.0), "20");
        assert_eq!(grade(10.0, 66.666667), "6.67");
        assert_eq!(grade(10.0, 0.0), "0");
    }

    #[test]
    fn a_word_is_given_once_its_step_is_reached() {
        let decimal = mark(&[], b',');
        let scale = Scale::read("poor\nfair    good\r\nvery good", decimal).unwrap();
        let grades = [33.0, 33.333333, 99.0, 150.0].map(|it| scale.grade(it, 100.0, decimal));
        assert_eq!(grades, ["poor", "fair", "good", "very good"]);
    }
}
