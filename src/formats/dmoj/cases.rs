//! The tests and batches of `init.yml`, in judging order, before their files are looked for.

use super::data::Data;
use super::patterns::{self, Pair};
use super::settings::{Read, Scope, Setting};
use super::unsupported::{CASE_KEYS, UnknownKeys, unsupported};

/// What earns points as one: a batch, or a test that is in none.
pub(super) struct Unit<'a> {
    pub is_batch: bool,
    pub points: f64,
    /// The numbers, from 1, of the batches that must pass first.
    pub dependencies: Vec<usize>,
    pub cases: Vec<Case<'a>>,
}

pub(super) struct Case<'a> {
    pub scope: Scope<'a>,
    /// The names of its input and its answer.
    pub files: Pair,
}

/// The pretests, and then the tests.
pub(super) fn read<'a>(
    top: Setting<'a>,
    data: &Data,
    unknown: &mut UnknownKeys,
) -> Read<Vec<Unit<'a>>> {
    let mut units = Vec::new();
    for entry in top
        .read("pretest_test_cases", Setting::list)?
        .unwrap_or_default()
    {
        let mut unit = listed(top, entry, &units, unknown)?;
        // DMOJ means to do this to a batch too, but its tests keep the points that they inherited.
        if !unit.is_batch {
            unit.points = 0.0;
        }
        units.push(unit);
    }
    let pretests = units.len();
    match top.get("test_cases") {
        Some(list) if !list.is_map() => {
            for entry in list.list()? {
                units.push(listed(top, entry, &units, unknown)?);
            }
        }
        Some(formats) => {
            unknown.check(formats, "input_format output_format case_points")?;
            units.extend(matched(top, formats, data)?);
        }
        None => units.extend(matched(top, top, data)?),
    }
    if units.len() == pretests {
        let place = top.get("test_cases").unwrap_or(top);
        return Err(place.error("there are no tests; list them under `test_cases`"));
    }
    Ok(units)
}

fn listed<'a>(
    top: Setting<'a>,
    entry: Setting<'a>,
    earlier: &[Unit],
    unknown: &mut UnknownKeys,
) -> Read<Unit<'a>> {
    let mut scope_of = |outer: &Scope<'a>, entry: Setting<'a>| {
        if !entry.is_map() {
            return Err(entry.must_be("a list of tests, such as {in: 1.in, out: 1.out}"));
        }
        unknown
            .check(entry, CASE_KEYS)
            .map(|()| outer.within(entry))
    };
    let scope = scope_of(&Scope::new(top), entry)?;
    let Some(batched) = entry.get("batched") else {
        return Ok(Unit {
            is_batch: false,
            points: scope.points()?,
            dependencies: Vec::new(),
            cases: vec![Case::of(scope)?],
        });
    };
    let mut cases = Vec::new();
    for inner in batched.list()? {
        if inner.get("batched").is_some() {
            return Err(inner.error("a batch cannot hold another"));
        }
        cases.push(Case::of(scope_of(&scope, inner)?)?);
    }
    let first = cases
        .first()
        .ok_or_else(|| batched.error("this batch has no tests"))?;
    let points = first.scope.points()?;
    for case in &cases {
        if case.scope.points()? != points {
            return Err(unsupported(
                case.scope.innermost(),
                "a batch whose tests have different points",
            ));
        }
    }
    let dependencies = dependencies(&scope, earlier)?;
    if points == 0.0 && !dependencies.is_empty() {
        return Err(unsupported(
            entry,
            "a batch with `dependencies` and no points",
        ));
    }
    Ok(Unit {
        is_batch: true,
        points,
        dependencies,
        cases,
    })
}

fn dependencies(scope: &Scope, earlier: &[Unit]) -> Read<Vec<usize>> {
    let Some(list) = scope.get("dependencies") else {
        return Ok(Vec::new());
    };
    let batches = 1..=earlier.iter().filter(|unit| unit.is_batch).count();
    let number = |item: Setting| {
        let number = item.text()?.parse().ok().filter(|it| batches.contains(it));
        number.ok_or_else(|| item.must_be("the numbers of earlier batches, counted from 1"))
    };
    list.short_list()?.into_iter().map(number).collect()
}

fn matched<'a>(top: Setting<'a>, formats: Setting<'a>, data: &Data) -> Read<Vec<Unit<'a>>> {
    let names = data.archived_names()?.ok_or_else(|| {
        formats.error("without an `archive`, `test_cases` must be a list of tests")
    })?;
    let (scope, found) = (Scope::new(top), patterns::pair(&names, formats)?);
    let stated = formats
        .read("case_points", Setting::list)?
        .unwrap_or_default();
    if (1..found.len()).contains(&stated.len()) {
        let what = format!(
            "a list with points for each of the {} tests or batches",
            found.len()
        );
        return Err(stated[0].must_be(&what));
    }
    let unit = |(index, matched): (usize, patterns::Matched)| {
        let case = |files| Case {
            scope: scope.clone(),
            files,
        };
        Ok(Unit {
            is_batch: matched.is_batch,
            points: stated
                .get(index)
                .map_or_else(|| scope.points(), |it| it.number())?,
            dependencies: Vec::new(),
            cases: matched.pairs.into_iter().map(case).collect(),
        })
    };
    found.into_iter().enumerate().map(unit).collect()
}

impl<'a> Case<'a> {
    fn of(scope: Scope<'a>) -> Read<Self> {
        let name = |key| {
            let name = scope.get(key).map(Setting::text).transpose();
            name.map(|name| name.filter(|name| !name.is_empty()))
        };
        let files = [name("in")?, name("out")?];
        Ok(Self { scope, files })
    }
}
