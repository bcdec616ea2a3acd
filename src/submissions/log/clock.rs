//! Reads dates and times of day, in the spellings that spreadsheets give them.

use chrono::{Month, NaiveDate};

/// Which of the numbers in `03/04/2030` is the day.
#[derive(Debug, Clone, Copy)]
pub(super) enum DateOrder {
    DayFirst,
    MonthFirst,
}

/// Such as `1:05:30`, `9:15 PM` or `10:00:00.25+01:00`.
#[derive(Debug, Clone, Copy)]
pub(super) struct Clock {
    pub seconds: i64,
    /// It has three parts and nothing after them, so it can be a length of time.
    pub can_be_span: bool,
    /// Seconds ahead of UTC.
    pub zone: Option<i64>,
}

/// A time of day, and the date if one stands before it.
#[derive(Debug, Clone, Copy)]
pub(super) struct Moment {
    pub date: Option<NaiveDate>,
    pub clock: Clock,
}

impl Moment {
    pub fn parse(text: &str, order: DateOrder) -> Option<Self> {
        let is_digit = |character: char| character.is_ascii_digit();
        let date = text[..text.find(':')?].trim_end_matches(is_digit);
        let clock = clock(&text[date.len()..])?;
        let date = match date.trim_end_matches(['T', 't']) {
            "" => None,
            written => Some(self::date(written, order)?),
        };
        let is_time_of_day = clock.seconds < 24 * 60 * 60;
        (date.is_none() || is_time_of_day).then_some(Self { date, clock })
    }
}

fn clock(text: &str) -> Option<Clock> {
    let is_time = |character: char| character.is_ascii_digit() || ":.,".contains(character);
    let suffix = text.trim_start_matches(is_time);
    let time = &text[..text.len() - suffix.len()];
    let (whole, fraction) = time.split_once(['.', ',']).unwrap_or((time, ""));
    let parts: Vec<&str> = whole.split(':').collect();
    let (hours, minutes, seconds) = match parts[..] {
        [hours, minutes] if fraction.is_empty() => (hours, minutes, "00"),
        [hours, minutes, seconds] if is_number(fraction) => (hours, minutes, seconds),
        _ => return None,
    };
    let suffix = suffix
        .to_lowercase()
        .replace(|c: char| c.is_whitespace() || c == '.', "");
    let mut hours = i64::from(hours.parse::<u16>().ok()?);
    let mut zone = suffix.as_str();
    for (half, offset) in [("am", 0), ("pm", 12)] {
        if let Some(rest) = suffix.strip_prefix(half) {
            hours = Some(hours).filter(|hours| (1..=12).contains(hours))? % 12 + offset;
            zone = rest;
        }
    }
    Some(Clock {
        seconds: (hours * 60 + sixtieths(minutes)?) * 60 + sixtieths(seconds)?,
        can_be_span: parts.len() == 3 && suffix.is_empty(),
        zone: match zone {
            "" => None,
            zone => Some(offset(zone)?),
        },
    })
}

/// `z`, `utc`, `+01:00`, `-0530`, `gmt+1`.
fn offset(zone: &str) -> Option<i64> {
    let mut names = ["utc", "gmt", "z"].into_iter();
    let signed = names
        .find_map(|name| zone.strip_prefix(name))
        .unwrap_or(zone);
    let (sign, digits) = match signed.split_at_checked(1) {
        None if signed.is_empty() => return Some(0),
        Some(("+", digits)) => (1, digits.replace(':', "")),
        Some(("-", digits)) => (-1, digits.replace(':', "")),
        _ => return None,
    };
    let (hours, minutes) = match digits.len() {
        _ if !is_number(&digits) => return None,
        1 | 2 => (digits.as_str(), "00"),
        3 | 4 => digits.split_at(digits.len() - 2),
        _ => return None,
    };
    let hours = hours.parse::<i64>().ok().filter(|hours| *hours < 24)?;
    Some(sign * (hours * 60 + sixtieths(minutes)?) * 60)
}

fn sixtieths(text: &str) -> Option<i64> {
    text.parse()
        .ok()
        .filter(|value| text.len() == 2 && *value < 60)
}

pub(super) fn is_number(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// `2030-03-04`, `4.3.2030`, `3/4/30`, `4-Mar-30`, `March 4, 2030`.
fn date(text: &str, order: DateOrder) -> Option<NaiveDate> {
    let words = text.split(|character: char| !character.is_alphanumeric());
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    let [first, second, third] = words[..] else {
        return None;
    };
    let (year, month, day) = match order {
        _ if first.len() == 4 && is_number(first) => (first, second, third),
        _ if !is_number(first) => (third, first, second),
        _ if !is_number(second) => (third, second, first),
        DateOrder::DayFirst => (third, second, first),
        DateOrder::MonthFirst => (third, first, second),
    };
    let year = match (year.len(), year.parse::<i32>().ok()?) {
        (2, year) => 2000 + year,
        (4, year) => year,
        _ => return None,
    };
    let named = || {
        month
            .parse::<Month>()
            .ok()
            .map(|month| month.number_from_month())
    };
    NaiveDate::from_ymd_opt(year, month.parse().ok().or_else(named)?, day.parse().ok()?)
}
