//! Drives the real binary as a user would. One module for each topic.

mod checker_programs;
mod contest;
mod expect;
mod interactive;
mod new;
mod reports;
mod run;
mod support;
mod verify;
