//! Chooses the attempt that counts for each problem, with a notice where that may be unfair.

use std::collections::{BTreeMap, HashSet};
use std::path::Path;

use super::assign::assign;
use super::attempt::{Attempt, StudentFile, Submitted};
use super::findings::Found;
use super::lateness::Lateness;
use super::matching::Rules;
use super::notice::Notice;
use super::problem_names::without_copy_number;
use super::search::{file_name, first_names, is_named_like_archive};
use super::staging::Staging;
use crate::names;

/// A submission, and where it comes from.
struct Chosen {
    found: Found,
    /// Its attempt's position. 0 is the latest.
    age: usize,
    is_code: bool,
}

/// For each problem, the submission of the latest attempt that has code for it.
pub(super) fn latest_submissions(
    attempts: &[Attempt],
    rules: Rules,
    staging: &Staging,
) -> (Vec<Found>, Vec<Notice>) {
    let problems = rules.search.problems;
    let mut by_problem: BTreeMap<usize, Chosen> = BTreeMap::new();
    let mut notices = Vec::new();
    for (age, attempt) in attempts.iter().enumerate() {
        if by_problem.values().filter(|it| it.is_code).count() == problems.count() {
            break;
        }
        notices.extend(attempt.notices.iter().cloned());
        let mut assigned = assign(attempt, rules, staging);
        let mut counts = age == 0;
        for (found, is_code) in assigned.submissions {
            let problem = found.problem;
            let is_code = is_code || rules.search.output_only[problem] && has_unpacked(attempt);
            let later = by_problem.get(&problem);
            if later.is_some_and(|later| later.is_code || !is_code) {
                continue;
            }
            let (passed_over, purpose) = match later {
                _ if problems.count() == 1 && is_code => (&attempts[..age], String::new()),
                Some(later) => (
                    &attempts[later.age..=later.age],
                    format!(" for {}", problems.name(problem)),
                ),
                None => Default::default(),
            };
            let message = format!(
                "this attempt holds no code{purpose}, so the earlier {} was judged",
                attempt.label.display()
            );
            notices.extend(
                passed_over
                    .iter()
                    .map(|it| Notice::new(&it.label, &message)),
            );
            by_problem.insert(
                problem,
                Chosen {
                    found,
                    age,
                    is_code,
                },
            );
            counts = true;
        }
        if counts {
            notices.append(&mut assigned.notices);
        }
    }
    let mut submissions = Vec::new();
    for Chosen { mut found, age, .. } in by_problem.into_values() {
        let replaced: Vec<&Attempt> = attempts[age + 1..]
            .iter()
            .filter(|attempt| has_work_for(found.problem, attempt, rules))
            .collect();
        notices.extend(dropped_sources(&found, &attempts[age], &replaced, rules));
        let on_time = replaced.iter().find(|attempt| {
            attempt.submitted != Submitted::Unknown
                && Lateness::of(attempt.submitted, rules.search.settings).is_none()
        });
        found.replaced_on_time = on_time.map(|attempt| attempt.label.clone());
        submissions.push(found);
    }
    (submissions, notices)
}

fn has_unpacked(attempt: &Attempt) -> bool {
    let is_unpacked = |file: &StudentFile| file.path.ancestors().skip(1).any(is_named_like_archive);
    attempt.files.iter().any(is_unpacked)
}

fn has_work_for(problem: usize, attempt: &Attempt, rules: Rules) -> bool {
    let is_work = |file: &StudentFile| {
        rules.search.output_only[problem] || file.is_source() || file.is_unopened()
    };
    attempt.files.iter().any(is_work)
        && (rules.takes_everything() || rules.matches(&attempt.files).contains_key(&problem))
}

/// A student who hands in one more file often expects the earlier ones to be kept.
fn dropped_sources(
    found: &Found,
    judged: &Attempt,
    replaced: &[&Attempt],
    rules: Rules,
) -> Vec<Notice> {
    let is_for_other_problem = |file: &StudentFile| {
        let problems = rules.search.problems;
        let mut parts = file.path.iter().map(|part| part.to_string_lossy());
        let named = parts.find_map(|part| problems.of_entry(&part, false));
        named.is_some_and(|named| named.problem != found.problem)
    };
    let mut seen: HashSet<String> = judged.files.iter().map(|it| plain_name(&it.path)).collect();
    let mut notices = Vec::new();
    for earlier in replaced {
        let dropped: Vec<&Path> = (earlier.files.iter())
            .filter(|file| file.is_source() && !is_for_other_problem(file))
            .map(|file| file.path.as_path())
            .filter(|path| seen.insert(plain_name(path)))
            .collect();
        if dropped.is_empty() {
            continue;
        }
        let (student, sources) = (rules.contestant, first_names(&dropped));
        let later = judged.label.display();
        let message = match found.location {
            Ok(_) => format!(
                "this earlier attempt of {student} holds {sources}, which the judged {later} lacks; if they belong together, put them in one attempt"
            ),
            Err(_) => format!(
                "this earlier attempt of {student} has a program ({sources}), but the later {later} counts and could not be read; to judge the earlier one, remove the later"
            ),
        };
        notices.push(Notice::new(&earlier.label, message));
    }
    notices
}

/// The same for `Main.java`, `src/main.java` and `Main (1).java`.
fn plain_name(path: &Path) -> String {
    let name = names::folded(&file_name(path));
    let (stem, extension) = name.rsplit_once('.').unwrap_or((&name, ""));
    let stem = without_copy_number(stem).map_or(stem, |(stem, _)| stem);
    format!("{stem}.{extension}")
}
