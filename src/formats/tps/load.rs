//! Reads `problem.json`, and puts the parts of a TPS task together into a problem.

use std::path::Path;
use std::sync::Arc;

use serde::Deserialize;
use serde_json::Number;

use super::programs::Folder;
use super::scripts::Scripts;
use super::{gen_data, solutions, subtasks};
use crate::formats::folders::names_in;
use crate::formats::markers::{beside, with_keys};
use crate::formats::olympiad::{self, MAX_PROCESSES, Programs, SolutionRules};
use crate::problem::{
    Answer, Checker, Communication, Problem, ProblemError, ProblemProgram, TaskType,
};

const FILE_NAME: &str = "problem.json";

/// Like TPS, it passes over the keys that it does not know.
#[derive(Deserialize)]
struct Settings {
    name: Option<String>,
    title: Option<String>,
    #[serde(rename = "type")]
    kind: String,
    time_limit: Option<Number>,
    memory_limit: Option<Number>,
    has_grader: Option<bool>,
    grader_name: Option<String>,
    has_checker: Option<bool>,
    has_manager: Option<bool>,
    num_processes: Option<usize>,
    user_io: Option<String>,
}

pub(in crate::formats) fn detect(root: &Path) -> Option<String> {
    let keys = "type+time_limit has_grader has_checker has_manager grader_name";
    with_keys(root, &[FILE_NAME], keys).or_else(|| {
        let others = ["subtasks.json", "solutions.json", "gen/data"];
        beside(root, &[FILE_NAME], &others)
    })
}

pub(in crate::formats) fn load(mut problem: Problem) -> Result<Problem, ProblemError> {
    let root = problem.root.clone();
    let programs = Programs { root: &root };
    let file = programs.open(FILE_NAME)?;
    let settings: Settings = file.parse_json()?;
    let error = |message| ProblemError::from(file.error(None, message));
    let [time, memory] =
        [&settings.time_limit, &settings.memory_limit].map(|it| it.as_ref().map(Number::to_string));
    let limits = olympiad::limits(time.as_deref(), memory.as_deref(), &mut problem.warnings);
    problem.limits = limits.map_err(error)?.into();
    problem.name = settings
        .name
        .clone()
        .filter(|name| !name.is_empty())
        .unwrap_or(problem.name);
    problem.title.clone_from(&settings.title);
    problem.statement = ["index.md", "index.html"]
        .iter()
        .find_map(|name| programs.file(&format!("statement/{name}")).ok());
    problem.task = settings.task_type(programs).map_err(error)?;

    let data = gen_data::read(
        programs,
        matches!(problem.task, TaskType::OutputOnly { .. }),
    )?;
    problem.tests = data.tests;
    let subtasks = subtasks::read(&mut problem, programs, data.subtasks)?;
    problem.checker = match (settings.checker(programs).map_err(error)?, &problem.task) {
        (None, TaskType::Communication(_)) => Checker::ABSENT,
        (checker, _) => olympiad::checker(checker, true),
    };
    if problem.checker.needs_answer() {
        (problem.tests.iter_mut()).for_each(|test| test.answer = Answer::Generated);
    }
    let rules = settings
        .solution_rules(&mut problem, programs)
        .map_err(error)?;
    let (solutions, model) = solutions::read(programs, &rules, &subtasks, &mut problem.warnings)?;
    Ok(Problem {
        build_rules: Some(Arc::new(rules.rules)),
        reference: Some(model.into()),
        solutions,
        ..problem
    })
}

impl Settings {
    fn is_communication(&self) -> bool {
        self.kind == "Communication"
    }

    fn task_type(&self, programs: Programs) -> Result<TaskType, String> {
        let scripts = Scripts(programs);
        let (task, script, starts) = match self.kind.as_str() {
            "Batch" => (TaskType::default(), "batch", 1),
            "OutputOnly" => (TaskType::output_only(Default::default()), "batch", 1),
            "TwoSteps" => (TaskType::TwoSteps, "two-steps", 2),
            "Communication" => (self.communication(programs)?, "communication", 1),
            other => {
                return Err(format!(
                    "judge does not support the task type {other:?}; it has Batch, Communication, OutputOnly and TwoSteps"
                ));
            }
        };
        if self
            .has_manager
            .is_some_and(|has| has != self.is_communication())
        {
            return Err("judge supports a manager in a Communication task, and only there; correct `has_manager` or `type`".to_owned());
        }
        scripts.require_usual_run(script, starts)?;
        scripts.require_no_hooks()?;
        Ok(task)
    }

    fn communication(&self, programs: Programs) -> Result<TaskType, String> {
        let processes = self.num_processes.unwrap_or(1);
        if !(1..=MAX_PROCESSES).contains(&processes) {
            return Err(format!("`num_processes` must be from 1 to {MAX_PROCESSES}"));
        }
        let stated = self
            .user_io
            .as_deref()
            .map(olympiad::connection)
            .transpose()?;
        Ok(TaskType::Communication(Box::new(Communication {
            manager: olympiad::checking(Folder::new(programs, "grader").program("manager")?),
            processes,
            connection: stated.unwrap_or_else(|| Scripts(programs).connection()),
            is_checked: self.has_checker(programs),
        })))
    }

    fn has_checker(&self, programs: Programs) -> bool {
        self.has_checker.unwrap_or_else(|| {
            let is_there = Folder::new(programs, "checker")
                .file_of("checker")
                .is_some();
            !self.is_communication() || is_there && !Scripts(programs).decides_by_manager()
        })
    }

    fn checker(&self, programs: Programs) -> Result<Option<ProblemProgram>, String> {
        if !self.has_checker(programs) {
            return Ok(None);
        }
        let source = Folder::new(programs, "checker").program("checker");
        let source =
            source.map_err(|why| format!("{why}; add it, or set `has_checker` to false"))?;
        Ok(Some(olympiad::checking(source)))
    }

    fn solution_rules<'a>(
        &self,
        problem: &mut Problem,
        programs: Programs<'a>,
    ) -> Result<SolutionRules<'a>, String> {
        if !self
            .has_grader
            .unwrap_or(!matches!(problem.task, TaskType::OutputOnly { .. }))
        {
            return Ok(SolutionRules::without_grader(programs));
        }
        let stem = self.grader_name.as_deref().unwrap_or("grader");
        let mut rules = SolutionRules::with_grader(programs, stem, &problem.name);
        for language in names_in(&programs.root.join("grader")) {
            let folder = format!("grader/{language}");
            if programs
                .root
                .join(format!("{folder}/{stem}.{language}"))
                .exists()
            {
                let path = rules.list_graders_in(&folder, &mut problem.warnings)?;
                rules.rules.included.insert(language, path);
            }
        }
        match rules.rules.included.is_empty() {
            true => Err(format!(
                "there is no grader/cpp/{stem}.cpp, nor a grader in another language; add one, or set `has_grader` to false"
            )),
            false => Ok(rules),
        }
    }
}
