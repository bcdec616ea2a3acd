//! A deadline, and what missing it costs.

use std::fmt;
use std::str::FromStr;

use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, SubsecRound};

const HOUR: u64 = 60 * 60;

/// A date and time, with its offset from UTC if one was written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Timestamp {
    pub local: NaiveDateTime,
    pub zone: Option<FixedOffset>,
}

/// A share of the points, taken once or for each period that has begun.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct LatePenalty {
    percent: f64,
    period_seconds: Option<u64>,
}

impl Timestamp {
    /// Negative if this is the earlier one. A time without a zone is taken to be in the other's.
    pub fn seconds_after(self, other: Self) -> i64 {
        let zones = self.zone.zip(other.zone);
        let gap = zones.map_or(0, |(own, other)| {
            own.local_minus_utc() - other.local_minus_utc()
        });
        (self.local - other.local).num_seconds() - i64::from(gap)
    }
}

impl FromStr for Timestamp {
    type Err = String;

    /// A date alone stands for its last second.
    fn from_str(text: &str) -> Result<Self, String> {
        let spaced = text
            .trim()
            .to_uppercase()
            .replace("UTC", "Z")
            .replacen('T', " ", 1);
        let parse = |format: &str| {
            let zoned = DateTime::parse_from_str(&spaced, &format!("{format} %#z"));
            let zoned = zoned.map(|time| (time.naive_local(), Some(*time.offset())));
            zoned
                .or_else(|_| {
                    NaiveDateTime::parse_from_str(&spaced, format).map(|time| (time, None))
                })
                .ok()
        };
        let end_of_day = || {
            Some((
                spaced.parse::<NaiveDate>().ok()?.and_hms_opt(23, 59, 59)?,
                None,
            ))
        };
        let has_full_year = spaced.find('-') == Some(4);
        (["%F %T%.f", "%F %R"].into_iter().find_map(parse))
            .or_else(end_of_day)
            .filter(|_| has_full_year)
            .map(|(local, zone)| Self { local: local.trunc_subsecs(0), zone })
            .ok_or_else(|| format!("{text:?} is not a date and time; write it as 2030-03-04T23:59:00, or with a zone as 2030-03-04T23:59:00+01:00"))
    }
}

impl fmt::Display for Timestamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}T{}", self.local.date(), self.local.time())?;
        self.zone.map_or(Ok(()), |zone| zone.fmt(f))
    }
}

impl LatePenalty {
    /// The percentage that work loses. Work that is late by an unknown time loses one period's.
    pub fn percent(self, seconds_late: Option<u64>) -> f64 {
        let periods = (seconds_late.zip(self.period_seconds))
            .map_or(1, |(late, period)| late.div_ceil(period));
        (self.percent * periods as f64).min(100.0)
    }

    pub fn grows_with_time(self) -> bool {
        self.period_seconds.is_some()
    }
}

impl FromStr for LatePenalty {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let advice = || {
            format!(
                "{text:?} is not a late penalty; give a percentage from 0 to 100, such as 25%, 10%/day or 2%/hour"
            )
        };
        let (amount, period) = text.split_once('/').unwrap_or((text, ""));
        let period_seconds = match period.trim() {
            "" => None,
            "hour" => Some(HOUR),
            "day" => Some(24 * HOUR),
            _ => return Err(advice()),
        };
        let number = amount.trim().trim_end_matches('%').trim_end().parse().ok();
        let percent: f64 = number
            .filter(|percent| (0.0..=100.0).contains(percent))
            .ok_or_else(advice)?;
        if percent > 0.0 && percent < 1.0 && !amount.contains('%') {
            return Err(format!(
                "the late penalty {percent} could be a fraction or a percentage; write it with a % sign"
            ));
        }
        Ok(Self {
            percent,
            period_seconds,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn timestamps_are_compared_across_zones() {
        let time = |text: &str| text.parse::<Timestamp>().unwrap();
        let noon = time("2030-03-04T12:00:00+01:00");
        for (text, seconds) in [
            ("2030-03-04 12:01", 60),
            ("2030-03-04T11:00:00Z", 0),
            ("2030-03-04 11:00:05.250000000 Z", 5),
            ("2030-03-04 11:00:00 UTC", 0),
            ("2030-03-04 03:00:00.000 -08:00", 0),
            ("2030-03-04", 43_199),
        ] {
            assert_eq!(time(text).seconds_after(noon), seconds, "{text}");
            assert_eq!(time(&time(text).to_string()), time(text));
        }
        for unclear in ["3/4/2030 12:00", "04-03-30 12:00", "12:00", "2030-02-30"] {
            assert!(unclear.parse::<Timestamp>().is_err(), "{unclear}");
        }
    }

    #[test]
    fn each_period_that_has_begun_counts_up_to_everything() {
        let percent = |text: &str, late| text.parse::<LatePenalty>().unwrap().percent(late);
        assert_eq!(percent("25", Some(1_000_000)), 25.0);
        assert_eq!(percent("10%/day", Some(86_400)), 10.0);
        assert_eq!(percent("10%/day", Some(86_401)), 20.0);
        assert_eq!(percent("10%/day", None), 10.0);
        assert_eq!(percent("60 % / hour", Some(7200)), 100.0);
        for unclear in ["0.1", "101", "-5", "NaN", "10/week", ""] {
            assert!(unclear.parse::<LatePenalty>().is_err(), "{unclear}");
        }
    }
}
