//! Drives the real binary as a user would. One module for each topic.

mod contest;
mod run;
mod support;
