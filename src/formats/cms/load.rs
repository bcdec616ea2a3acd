//! Puts the parts of a CMS task together into a problem.

use std::path::Path;
use std::sync::Arc;

use super::layout::{self, CHECKER, CONTROLLER, GENERATOR, MANAGER, VALIDATOR};
use super::plan::Plan;
use super::settings::{FILE_NAMES, Settings};
use super::{cases_gen, gen_file, scoring, solutions, test_files};
use crate::formats::folders::{first_existing, names_in};
use crate::formats::markers::{beside, with_keys};
use crate::formats::olympiad::{self, MAX_PROCESSES, Programs, SolutionRules, Subtask};
use crate::problem::{
    Answer, Checker, Communication, Connection, Problem, ProblemError, Source, TaskType,
};

const CASES_GEN: &str = "gen/cases.gen";
/// task-maker writes `GEN` from `cases.gen`, for CMS.
const TEST_LISTS: [&str; 2] = [CASES_GEN, "gen/GEN"];

pub(in crate::formats) fn detect(root: &Path) -> Option<String> {
    let keys = "time_limit memory_limit memlimit n_input nome_breve infile+outfile output_only \
                total_value score_type token_mode public_testcases";
    with_keys(root, &FILE_NAMES, keys)
        .or_else(|| beside(root, &FILE_NAMES, &["check", "cor", "sol", "managers"]))
        .or_else(|| {
            let has_input = root.join("input/input0.txt").exists();
            with_keys(root, &FILE_NAMES, "name+title").filter(|_| has_input)
        })
        .or_else(|| first_existing(root, &TEST_LISTS))
}

pub(in crate::formats) fn load(mut problem: Problem) -> Result<Problem, ProblemError> {
    let root = problem.root.clone();
    let programs = Programs { root: &root };
    let settings = Settings::read(programs)?;
    if let Some(name) = settings
        .text(&["name", "nome_breve"])?
        .filter(|_| !settings.is_original)
    {
        problem.name = name.to_owned();
    }
    problem.title = settings.text(&["title", "nome"])?.map(str::to_owned);
    problem.statement = statement(programs);
    problem.task = task_type(programs, &settings)?;
    let is_output_only = matches!(problem.task, TaskType::OutputOnly { .. });
    let mut limit_warnings = Vec::new();
    let limits = olympiad::limits(
        settings.text(&["time_limit", "timeout"])?,
        settings.text(&["memory_limit", "memlimit"])?,
        &mut limit_warnings,
    );
    problem.limits = limits.map_err(|why| settings.general_error(why))?.into();
    problem
        .warnings
        .extend(limit_warnings.into_iter().filter(|_| !is_output_only));

    let mut subtasks = read_tests(&mut problem, programs, &settings)?;
    let checker = match problem.task {
        TaskType::Communication(_) => None,
        _ => layout::find(programs, CHECKER)?.map(olympiad::checking),
    };
    let has_partial_scores = checker.is_some() || problem.task.interactor().is_some();
    problem.scoring = scoring::read(
        &settings,
        &subtasks,
        problem.tests.len(),
        has_partial_scores,
    )?;
    if subtasks.is_empty() {
        // For `@check` comments.
        subtasks.push(Subtask {
            name: "static-testcases".to_owned(),
            points: 0.0,
            tests: (0..problem.tests.len()).collect(),
        });
    }

    let rules = solution_rules(&mut problem, programs)?;
    let (solutions, reference) =
        solutions::read(programs, &rules, &subtasks, &mut problem.warnings)?;
    problem.checker = match problem.task {
        TaskType::Communication(_) => Checker::ABSENT,
        _ => {
            let has_answers = add_answers(
                &mut problem,
                programs,
                reference.as_ref(),
                checker.is_some(),
            )?;
            olympiad::checker(checker, has_answers)
        }
    };
    for test in &mut problem.tests {
        // An output is wanted for every test, and a sample's may be left out.
        test.sample &= !is_output_only;
    }
    Ok(Problem {
        build_rules: Some(Arc::new(rules.rules)),
        reference: reference.map(Into::into),
        solutions,
        ..problem
    })
}

/// Fills in the tests and the validators, and gives the subtasks that `gen/` lists.
fn read_tests(
    problem: &mut Problem,
    programs: Programs,
    settings: &Settings,
) -> Result<Vec<Subtask>, ProblemError> {
    let name = first_existing(programs.root, &TEST_LISTS);
    let file = name
        .as_deref()
        .map(|name| programs.open(name))
        .transpose()?;
    let is_cases_gen = name.as_deref() == Some(CASES_GEN);
    let mut plan = match &file {
        Some(file) if is_cases_gen => cases_gen::parse(file, programs)?,
        Some(file) => gen_file::parse(file)?,
        None => Plan::default(),
    };
    if !is_cases_gen {
        plan.generators
            .extend(layout::only(programs.root, GENERATOR)?);
        if let Some(validator) = layout::find(programs, VALIDATOR)? {
            plan.validators.push(validator.into());
            for (number, subtask) in plan.subtasks.iter_mut().enumerate() {
                subtask.validator = Some(test_files::usual_validator(number));
            }
        }
    }
    let listed = file.as_ref().map(|_| &plan);
    problem.tests = test_files::read(programs, settings, listed, &mut problem.warnings)?;
    let subtasks = plan.resolve_subtasks()?;
    olympiad::require_few_members(&subtasks)
        .map_err(|why| ProblemError::broken(programs.root, why))?;
    test_files::add_validator_calls(&mut problem.tests, &plan, &subtasks);
    problem.validators = plan.validators;
    Ok(subtasks)
}

/// Leaves the missing answers to the `reference`, or else to `output/`. Says whether the tests have answers.
fn add_answers(
    problem: &mut Problem,
    programs: Programs,
    reference: Option<&Source>,
    has_checker: bool,
) -> Result<bool, ProblemError> {
    let tests = &mut problem.tests;
    if reference.is_some() {
        let unanswered = tests
            .iter_mut()
            .filter(|test| test.answer == Answer::Missing);
        unanswered.for_each(|test| test.answer = Answer::Generated);
        return Ok(true);
    }
    for (index, test) in tests.iter_mut().enumerate() {
        let stored = test_files::stored_answer(programs, index);
        test.answer = stored.map_err(|why| ProblemError::broken(programs.root, why))?;
    }
    if has_checker && tests.iter().all(|test| test.answer == Answer::Missing) {
        let warning =
            "the task has neither output/ nor sol/solution.*, so its checker gets empty answers";
        problem.warnings.push(warning.to_owned());
        return Ok(false);
    }
    match tests
        .iter()
        .any(|test| test.answer == Answer::Missing && test.place_for_answer.is_none())
    {
        true => Err(ProblemError::broken(
            &problem.root,
            "nothing makes the answers to this task's tests; add sol/solution.cpp, or one in another language",
        )),
        false => Ok(true),
    }
}

fn has_grader(root: &Path, stem: &str) -> bool {
    let found = layout::candidates(root, &[&format!("sol/{stem}")]);
    found.iter().any(|path| path.contains('.'))
}

fn task_type(programs: Programs, settings: &Settings) -> Result<TaskType, ProblemError> {
    let root = programs.root;
    if settings.is_output_only()? {
        return Ok(TaskType::output_only(settings.named_files()?));
    }
    if let Some(controller) = layout::candidates(root, CONTROLLER).first() {
        return Err(ProblemError::broken(
            root,
            format!(
                "{controller} makes this an Interactive task, whose controller starts the solution's processes, and judge does not support that"
            ),
        ));
    }
    let Some(manager) = layout::find(programs, MANAGER)? else {
        return Ok(TaskType::batch(settings.named_files()?));
    };
    let usual = match has_grader(root, "stub") && !settings.is_original {
        true => Connection::Fifos,
        false => Connection::Streams,
    };
    Ok(TaskType::Communication(Box::new(Communication {
        manager: olympiad::checking(manager),
        processes: settings.count("num_processes", MAX_PROCESSES)?.unwrap_or(1),
        connection: settings
            .parsed("user_io", olympiad::connection)?
            .unwrap_or(usual),
        is_checked: false,
    })))
}

fn solution_rules<'a>(
    problem: &mut Problem,
    programs: Programs<'a>,
) -> Result<SolutionRules<'a>, ProblemError> {
    let stems = match problem.task {
        TaskType::Communication(_) => ["stub", "grader"],
        _ => ["grader", "stub"],
    };
    let Some(stem) = stems
        .into_iter()
        .find(|stem| has_grader(programs.root, stem))
    else {
        return Ok(SolutionRules::without_grader(programs));
    };
    let mut rules = SolutionRules::with_grader(programs, stem, &problem.name);
    let folder = rules.list_graders_in("sol", &mut problem.warnings);
    rules.rules.included_always =
        Some(folder.map_err(|why| ProblemError::broken(programs.root, why))?);
    Ok(rules)
}

/// In English if there is one, and as text if it can be.
fn statement(programs: Programs) -> Option<std::path::PathBuf> {
    const STEMS: [&str; 5] = ["english", "statement", "testo", "italian", "italiano"];
    const EXTENSIONS: [&str; 4] = ["md", "tex", "typ", "pdf"];
    let mut found = Vec::new();
    for folder in ["statement", "testo"] {
        for name in names_in(&programs.root.join(folder)) {
            let (stem, extension) = name.split_once('.').unwrap_or_default();
            let stem = STEMS.iter().position(|known| *known == stem);
            let rank = stem.zip(EXTENSIONS.iter().position(|known| *known == extension));
            found.extend(
                rank.and_then(|rank| {
                    Some((rank, programs.file(&format!("{folder}/{name}")).ok()?))
                }),
            );
        }
    }
    found.into_iter().min().map(|(_, path)| path)
}
