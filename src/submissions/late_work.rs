//! Marks late submissions by what a download says, with a notice wherever that leaves doubt.

use std::path::Path;

use super::attempt::Submitted;
use super::findings::{Findings, Found};
use super::lateness::Lateness;
use super::notice::Notice;
use super::student::Site;
use crate::config::{ContestSettings, Timestamp};

/// The largest difference between two time zones.
const MAX_ZONE_GAP: i64 = 26 * 60 * 60;

/// Marks the late ones among the submissions that no log has given a time. `download` names them all.
pub(super) fn mark(findings: &mut Findings, download: &Path, settings: &ContestSettings) {
    let mut doubts = Vec::new();
    let mut timeless = Vec::new();
    for found in findings
        .submissions
        .iter_mut()
        .filter(|found| found.seconds.is_none())
    {
        found.late = Lateness::of(found.submitted, settings);
        match (found.submitted, settings.deadline) {
            (Submitted::Unknown, _) => timeless.push(found.file.clone()),
            (Submitted::At(time), Some(deadline)) if depends_on_zone(time, deadline) => doubts.push(format!(
                "{} a time zone, so both were taken to be in the same one, and that decides who is late; {}",
                if time.zone.is_some() { "its times have, but the deadline lacks," } else { "the deadline has, but its times lack," },
                if time.zone.is_some() { "give the deadline one, as in 2030-03-04T23:59:00-05:00" } else { "give the deadline as the site shows it, with no zone" }
            )),
            (Submitted::At(_), None) if settings.late_penalty.is_some() => {
                doubts.push("a late penalty is set but no deadline, so nothing was taken to be late; pass --deadline".to_owned());
            }
            (Submitted::Marked { late }, deadline) => {
                let site = findings.site.map_or("this download", Site::description);
                if late && settings.late_penalty.is_some_and(|penalty| penalty.grows_with_time()) {
                    doubts.push(format!("{site} says that work is late but not by how much, so the penalty was taken once; give the times with --log"));
                } else if deadline.is_some() {
                    doubts.push(format!("{site} holds no times, so the site's own marks say who is late, and not the deadline; give the times with --log"));
                }
            }
            _ => {}
        }
    }
    findings
        .notices
        .extend(findings.submissions.iter().filter_map(replaced_on_time));
    if settings.marks_late_work() && !timeless.is_empty() {
        let message = "it does not say when it was handed in, so it was taken to be on time; give the times with --log";
        match timeless.len() == findings.submissions.len() {
            true => doubts.push("nothing in it says when work was handed in, so all was taken to be on time; give the times with --log".to_owned()),
            false => findings.notices.extend(timeless.iter().map(|file| Notice::new(file, message))),
        }
    }
    findings.notices.extend(
        doubts
            .into_iter()
            .map(|message| Notice::new(download, message)),
    );
}

/// A late attempt counts even where its penalty leaves it fewer points than the one before.
fn replaced_on_time(found: &Found) -> Option<Notice> {
    let earlier = found.replaced_on_time.as_ref()?;
    let percent = found.late.filter(|late| late.percent > 0.0)?.percent;
    let message = format!(
        "this attempt of {} was on time, but the later {} counts and loses {}% for being late; to judge the earlier one, remove the later",
        found.contestant,
        found.file.display(),
        (percent * 100.0).round() / 100.0
    );
    Some(Notice::new(earlier, message))
}

fn depends_on_zone(time: Timestamp, deadline: Timestamp) -> bool {
    time.zone.is_some() != deadline.zone.is_some()
        && time.seconds_after(deadline).abs() < MAX_ZONE_GAP
}
