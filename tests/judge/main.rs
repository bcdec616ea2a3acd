//! Drives the real binary as a user would. One module for each topic.

mod checker_programs;
mod contest;
mod detection;
mod docs;
mod expect;
mod folders;
mod gradebook;
mod help;
mod interactive;
mod kattis;
mod languages;
mod library;
mod limits;
mod new;
mod polygon;
mod prompts;
mod released;
mod reports;
mod run;
mod sandbox;
mod stress;
mod support;
mod survivors;
mod user;
mod verify;
mod watch;
