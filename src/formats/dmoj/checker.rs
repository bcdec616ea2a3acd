//! DMOJ's checkers: each built-in one as a diff, and `bridged` as a checker program.

use checkers::{Diff, ErrorKind, IgnoredLines, LineCredit, LineDiff, LineRule, UnorderedDiff};

use super::settings::{Read, Setting};
use super::unsupported::{UnknownKeys, needs_python};
use crate::names;
use crate::problem::BuiltInChecker;

/// Each checker's name, and the arguments that it takes.
const CHECKERS: [(&str, &str); 12] = [
    ("standard", ""),
    ("easy", ""),
    ("floats", "precision error_mode"),
    ("floatsabs", "precision"),
    ("floatsrel", "precision"),
    ("identical", "pe_allowed"),
    ("linecount", "feedback"),
    ("linematches", "point_distribution filler_lines_required"),
    ("rstripped", "filter_new_line"),
    ("sorted", "split_on"),
    ("unordered", ""),
    (
        "bridged",
        "files lang type flags args_format_string time_limit memory_limit compiler_time_limit \
         feedback cached",
    ),
];

#[derive(Clone)]
pub(super) enum Choice<'a> {
    BuiltIn(BuiltInChecker),
    /// The `args` that describe the program.
    Bridged(Setting<'a>),
}

/// What a checker needs to know of a test.
#[derive(Clone, Copy)]
pub(super) struct Circumstances {
    pub is_binary: bool,
    /// DMOJ's `linecount` rejects a partly right output, yet gives it points. They are lost if that
    /// rejection skips other tests.
    pub keeps_points_when_rejected: bool,
}

pub(super) fn read<'a>(
    setting: Option<Setting<'a>>,
    test: Circumstances,
    unknown: &mut UnknownKeys,
) -> Read<Choice<'a>> {
    let lines = |rule, ignored| {
        let mut diff = LineDiff::new(rule, ignored);
        (diff.cr_ends_line, diff.completes_answer) = (true, !test.is_binary);
        diff
    };
    let standard = lines(LineRule::Tokens, IgnoredLines::Blank);
    let Some(setting) = setting else {
        return Ok(Choice::BuiltIn(BuiltInChecker::Lines(standard)));
    };
    let (name, args) = name_and_arguments(setting, unknown)?;
    let argument = |key| args.and_then(|args| args.get(key));
    let flag = |key, default| argument(key).map_or(Ok(default), Setting::flag);
    let unordered = |diff| Ok(Choice::BuiltIn(BuiltInChecker::Unordered(diff)));
    let floats = |error| {
        let tolerance = tolerance(argument("precision"))?;
        Read::Ok(lines(
            LineRule::Numbers { tolerance, error },
            IgnoredLines::Empty,
        ))
    };
    let diff = match name {
        "bridged" => return setting.require("args").map(Choice::Bridged),
        "easy" => return unordered(UnorderedDiff::Characters),
        "unordered" => return unordered(UnorderedDiff::Tokens),
        "sorted" => {
            let choices = [
                ("lines", UnorderedDiff::Lines),
                ("whitespace", UnorderedDiff::Tokens),
            ];
            return unordered(one_of(argument("split_on"), &choices)?);
        }
        "floats" => {
            let choices = [
                ("default", ErrorKind::Either),
                ("absolute", ErrorKind::Absolute),
                ("relative", ErrorKind::Relative),
            ];
            floats(one_of(argument("error_mode"), &choices)?)?
        }
        "floatsabs" => floats(ErrorKind::Absolute)?,
        "floatsrel" => floats(ErrorKind::Relative)?,
        "identical" if test.is_binary => return Ok(Choice::BuiltIn(Diff::Bytes.into())),
        "identical" => {
            let mut diff = lines(LineRule::Bytes, IgnoredLines::None);
            diff.cr_ends_line = false;
            diff
        }
        "rstripped" => match flag("filter_new_line", false)? {
            true => lines(LineRule::TrimmedEnd, IgnoredLines::Empty),
            false => lines(LineRule::TrimmedEnd, IgnoredLines::None),
        },
        "linecount" => {
            let mut diff = lines(LineRule::Trimmed, IgnoredLines::Empty);
            if test.keeps_points_when_rejected {
                diff.credit = LineCredit::Equal;
            }
            diff
        }
        "linematches" => {
            let mut diff = lines(LineRule::Bytes, IgnoredLines::Empty);
            diff.credit = LineCredit::Weighted {
                weights: argument("point_distribution").map_or(Ok(vec![1.0]), weights)?,
                needs_every_line: flag("filler_lines_required", true)?,
            };
            diff
        }
        _ => standard,
    };
    Ok(Choice::BuiltIn(BuiltInChecker::Lines(diff)))
}

fn name_and_arguments<'a>(
    setting: Setting<'a>,
    unknown: &mut UnknownKeys,
) -> Read<(&'static str, Option<Setting<'a>>)> {
    unknown.check(setting, "name args")?;
    let named = if setting.is_map() {
        setting.require("name")?
    } else {
        setting
    };
    let typed = named.text()?;
    if typed.contains('.') {
        let remedy = "rewrite it as a program for the `bridged` checker";
        return Err(needs_python(named, &format!("the checker {typed}"), remedy));
    }
    let (name, keys) =
        (CHECKERS.into_iter().find(|(name, _)| *name == typed)).ok_or_else(|| {
            let advice = names::guess_or_list(&typed, &CHECKERS.map(|(name, _)| name));
            named.error(format_args!(
                "DMOJ has no checker called {typed:?}; {advice}"
            ))
        })?;
    let args = setting.get("args");
    if let Some(args) = args {
        if !args.is_map() {
            return Err(args.must_be("a map, such as {precision: 4}"));
        }
        unknown.check(args, keys)?;
    }
    Ok((name, args))
}

/// The value that `setting` names. The first is the default.
pub(super) fn one_of<T: Copy>(setting: Option<Setting>, choices: &[(&str, T)]) -> Read<T> {
    let Some(setting) = setting else {
        return Ok(choices[0].1);
    };
    let typed = setting.text()?;
    let found = choices.iter().find(|(name, _)| *name == typed);
    found.map(|&(_, value)| value).ok_or_else(|| {
        let names = Vec::from_iter(choices.iter().map(|&(name, _)| name)).join(", ");
        setting.must_be(&format!("one of {names}; {typed:?} is not supported"))
    })
}

fn tolerance(precision: Option<Setting>) -> Read<f64> {
    const DEFAULT: f64 = 6.0;
    let digits = precision.map_or(Ok(DEFAULT), |setting| {
        let number = setting.text()?.parse::<f64>().ok();
        (number.filter(|number| number.abs() <= 300.0))
            .ok_or_else(|| setting.must_be("a number of digits"))
    })?;
    Ok(10f64.powf(-digits.trunc()))
}

fn weights(setting: Setting) -> Read<Vec<f64>> {
    let weights: Vec<f64> =
        (setting.short_list()?.into_iter().map(Setting::number)).collect::<Read<_>>()?;
    match weights.iter().any(|&weight| weight > 0.0) {
        true => Ok(weights),
        false => Err(setting.must_be("a list with a number above 0")),
    }
}
