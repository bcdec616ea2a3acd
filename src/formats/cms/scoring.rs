//! CMS's score types: the sum of the tests, or subtasks.

use regex::bytes::RegexBuilder;

use super::settings::Settings;
use crate::formats::olympiad::{MAX_SUBTASKS, Subtask, lowest_test_scoring, parse_points};
use crate::formats::yaml::{Node, Value};
use crate::problem::{Aggregation, Group, Member, Objective, ProblemError, Scoring};

const TYPE: &str = "score_type";
const PARAMETERS: &str = "score_type_parameters";

/// How this many `tests` are scored, where `gen/` lists these `subtasks`.
pub(super) fn read(
    settings: &Settings,
    subtasks: &[Subtask],
    tests: usize,
    has_partial_scores: bool,
) -> Result<Scoring, ProblemError> {
    let is_sum = match settings.text(&[TYPE])? {
        // task-maker sums a single subtask, and tells CMS so in the task.yaml that it writes.
        None => subtasks.is_empty() || subtasks.len() == 1 && settings.is_original,
        Some("Sum" | "sum") => true,
        Some("GroupMin" | "min") => false,
        // The product of zeros and ones is their minimum.
        Some("GroupMul") if !has_partial_scores => false,
        Some(other) => {
            let message =
                format!("judge does not support the score type {other} here; use Sum or GroupMin");
            return Err(settings.error(TYPE, message));
        }
    };
    let whole = |points| Subtask {
        name: "all".to_owned(),
        points,
        tests: (0..tests).collect(),
    };
    let parameters = settings
        .value(PARAMETERS)
        .filter(|_| settings.value(TYPE).is_some());
    let subtasks = match parameters {
        Some(Value(Node::Text(each))) if is_sum => parse_points(each)
            .map(|each| vec![whole(each * tests as f64)])
            .map_err(|message| settings.error(PARAMETERS, message))?,
        Some(Value(Node::List(items))) => {
            listed_subtasks(items, tests).map_err(|message| settings.error(PARAMETERS, message))?
        }
        Some(_) => return Err(settings.error(PARAMETERS, SHAPE)),
        None if subtasks.is_empty() => {
            vec![whole(
                settings
                    .parsed("total_value", parse_points)?
                    .unwrap_or(100.0),
            )]
        }
        None => subtasks.to_vec(),
    };
    let by_lowest = lowest_test_scoring(&subtasks).map_err(|why| settings.general_error(why))?;
    Ok(match subtasks.as_slice() {
        _ if !is_sum || !by_lowest.has_points() => by_lowest,
        [only] if only.tests.len() == tests => {
            let root = Group {
                max_score: Some(only.points),
                ..Group::new(equal_shares(only), Aggregation::Sum)
            };
            Scoring::new(vec![root], Objective::Maximise)
        }
        several => {
            let group =
                |it: &Subtask| Group::sum_of_tests(it.name.clone(), it.points, equal_shares(it));
            Scoring::subtasks(
                several
                    .iter()
                    .filter(|it| !it.tests.is_empty())
                    .map(group)
                    .collect(),
            )
        }
    })
}

fn equal_shares(subtask: &Subtask) -> Vec<Member> {
    let share = subtask.points / subtask.tests.len() as f64;
    subtask
        .tests
        .iter()
        .map(|&test| Member::test(test, share))
        .collect()
}

const SHAPE: &str = "each subtask needs its points, and a number of tests, a regular expression or a list of tests, as in [[40, 5], [60, 10]]";

/// CMS names the tests `000`, `001` and so on.
fn listed_subtasks(items: &[Value], tests: usize) -> Result<Vec<Subtask>, String> {
    if items.len() > MAX_SUBTASKS {
        return Err(format!(
            "there are more subtasks than the limit of {MAX_SUBTASKS}"
        ));
    }
    let items: Vec<(&str, &Value)> = items
        .iter()
        .map(points_and_selection)
        .collect::<Option<_>>()
        .ok_or(SHAPE)?;
    // `"007"` is a pattern for one test, and 7 is a number of tests.
    let count = |selection: &Value| {
        let text = selection
            .0
            .text()
            .filter(|text| text.len() == 1 || !text.starts_with('0'));
        text?.parse::<usize>().ok()
    };
    let counts: Option<Vec<usize>> = items
        .iter()
        .map(|(_, selection)| count(selection))
        .collect();
    let (mut subtasks, mut next) = (Vec::new(), 0usize);
    for (index, (points, selection)) in items.into_iter().enumerate() {
        let selected = match &counts {
            Some(counts) => {
                let start = next;
                next = next.saturating_add(counts[index]);
                if next > tests {
                    return Err(format!(
                        "these subtasks have more tests than the task's {tests}"
                    ));
                }
                (start..next).collect()
            }
            None => matching(selection, tests)?,
        };
        subtasks.push(Subtask {
            name: (index + 1).to_string(),
            points: parse_points(points)?,
            tests: selected,
        });
    }
    Ok(subtasks)
}

fn points_and_selection(subtask: &Value) -> Option<(&str, &Value)> {
    let (points, selection) = match &subtask.0 {
        Node::List(pair) => (pair.first()?, pair.get(1)?),
        _ => (subtask.get("max_score")?, subtask.get("testcases")?),
    };
    Some((points.0.text()?, selection))
}

fn matching(selection: &Value, tests: usize) -> Result<Vec<usize>, String> {
    match &selection.0 {
        Node::Text(pattern) => {
            let mut builder = RegexBuilder::new(&format!("^(?:{pattern})"));
            let regex = builder.unicode(false).size_limit(1 << 20).build();
            let regex = regex
                .map_err(|_| format!("judge cannot read the regular expression {pattern:?}"))?;
            let matches = |test: &usize| regex.is_match(format!("{test:03}").as_bytes());
            Ok((0..tests).filter(matches).collect())
        }
        Node::List(names) => {
            let index = |name: &Value| {
                let name = name.0.text().ok_or(SHAPE)?;
                let index = name.parse().ok().filter(|&index| index < tests);
                index.ok_or_else(|| format!("no test is called {name:?}"))
            };
            let mut indices = names.iter().map(index).collect::<Result<Vec<usize>, _>>()?;
            indices.sort_unstable();
            indices.dedup();
            Ok(indices)
        }
        Node::Map(_) => Err(SHAPE.to_owned()),
    }
}
