//! Parses dates and times of day in the formats that spreadsheets write.
//!
//! The code here evens out separators and padding, and `chrono` does the parsing.

use chrono::format::{self, Parsed, StrftimeItems};
use chrono::{NaiveDate, Timelike};

// The formats of a date once its year has been moved to the front. `%B` is a month's name.
const YEAR_FIRST: &[&str] = &["%Y/%m/%d", "%Y/%B/%d"];
const DAY_FIRST: &[&str] = &["%Y/%d/%m", "%Y/%d/%B", "%Y/%B/%d"];
const MONTH_FIRST: &[&str] = &["%Y/%m/%d", "%Y/%d/%B", "%Y/%B/%d"];

/// Which of the numbers in `03/04/2030` is the day.
#[derive(Debug, Clone, Copy)]
pub(super) enum DateOrder {
    DayFirst,
    MonthFirst,
}

/// A time of day or a duration, such as `1:05:30`, `9:15 PM` or `10:00:00.25+01:00`.
#[derive(Debug, Clone, Copy)]
pub(super) struct Clock {
    pub seconds: i64,
    /// Whether it is `h:mm:ss` with no zone and no AM or PM, and so may be a duration.
    pub can_be_duration: bool,
    /// The time zone, as seconds ahead of UTC.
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

/// Parses all of `text` with a `strftime` format.
fn parse(text: &str, format: &str) -> Option<Parsed> {
    let mut parsed = Parsed::new();
    format::parse(&mut parsed, text, StrftimeItems::new(format)).ok()?;
    Some(parsed)
}

fn clock(text: &str) -> Option<Clock> {
    let is_time = |character: char| character.is_ascii_digit() || ":.,".contains(character);
    let suffix = text.trim_start_matches(is_time);
    let time = &text[..text.len() - suffix.len()];
    let (whole, fraction) = time.split_once(['.', ',']).unwrap_or((time, ""));
    // The hours are read apart from the rest, since a duration can have more than 23.
    let (hours, rest) = whole.split_once(':')?;
    let mut hours = i64::from(hours.parse::<u16>().ok()?);
    let has_seconds = rest.len() == "mm:ss".len();
    let mut time = match rest.len() {
        2 if fraction.is_empty() => parse(rest, "%M")?,
        5 if is_number(fraction) => parse(rest, "%M:%S")?,
        _ => return None,
    };

    let suffix = suffix.replace(|c: char| c.is_whitespace() || c == '.', "");
    let zone = match format::parse_and_remainder(&mut time, &suffix, StrftimeItems::new("%p")) {
        Ok(zone) => time.set_hour12(std::mem::take(&mut hours)).map(|()| zone),
        Err(_) => time.set_hour(0).map(|()| suffix.as_str()),
    };
    let is_leap_second = time.second() == Some(60);
    let time = time.to_naive_time().ok().filter(|_| !is_leap_second)?;
    Some(Clock {
        seconds: hours * 3600 + i64::from(time.num_seconds_from_midnight()),
        can_be_duration: has_seconds && suffix.is_empty(),
        zone: match zone.ok()? {
            "" => None,
            zone => Some(utc_offset(&zone.to_lowercase())?),
        },
    })
}

/// The seconds ahead of UTC of a zone such as `z`, `utc`, `+01:00`, `-0530` or `gmt+1`.
fn utc_offset(zone: &str) -> Option<i64> {
    let mut names = ["utc", "gmt", "z"].into_iter();
    let signed = names.find_map(|name| zone.strip_prefix(name));
    let signed = signed.unwrap_or(zone);
    let Some((sign, digits)) = signed.split_at_checked(1) else {
        return signed.is_empty().then_some(0);
    };
    let digits = digits.replace(':', "");
    // chrono needs two digits for the hours.
    let padding = "0".repeat(digits.len() % 2);
    let offset = parse(&format!("{sign}{padding}{digits}"), "%#z")?.to_fixed_offset();
    Some(offset.ok()?.local_minus_utc().into())
}

pub(super) fn is_number(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Reads a date such as `2030-03-04`, `4.3.2030`, `3/4/30`, `4-Mar-30` or `March 4, 2030`.
fn date(text: &str, order: DateOrder) -> Option<NaiveDate> {
    let words = text.split(|character: char| !character.is_alphanumeric());
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    let (year, rest, formats) = match (&words[..], order) {
        (&[year, a, b], _) if year.len() == 4 && is_number(year) => (year, [a, b], YEAR_FIRST),
        (&[a, b, year], DateOrder::DayFirst) => (year, [a, b], DAY_FIRST),
        (&[a, b, year], DateOrder::MonthFirst) => (year, [a, b], MONTH_FIRST),
        _ => return None,
    };
    // chrono's `%y` would put the years from 70 on in the last century.
    let century = match year.len() {
        2 => "20",
        4 => "",
        _ => return None,
    };
    let [a, b] = rest.map(|word| word.trim_start_matches('0'));
    let text = format!("{century}{year}/{a}/{b}");
    let read = |format: &&str| NaiveDate::parse_from_str(&text, format).ok();
    formats.iter().find_map(read)
}
