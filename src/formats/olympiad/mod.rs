//! What CMS's and TPS's tasks have in common. Both are judged by CMS in the end.

mod claims;
mod generator;
mod graders;
mod lines;
mod programs;
mod subtasks;
mod task_type;

pub(super) use claims::Outcome;
pub(super) use generator::Generator;
pub(super) use graders::{SolutionRules, is_library};
pub(super) use lines::{Line, lines};
pub(super) use programs::{Programs, system_command};
pub(super) use subtasks::{
    MAX_SUBTASKS, MAX_TESTS, Subtask, lowest_test_scoring, parse_points, require_few_members,
};
pub(super) use task_type::{MAX_PROCESSES, checker, checking, connection, limits};
