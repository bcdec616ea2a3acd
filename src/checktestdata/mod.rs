//! Runs Checktestdata scripts, which describe a valid input in a small language of their own.
//!
//! A script can reach nothing but the input, so the judge interprets it itself, within a [`Budget`].
//! The language is specified in `doc/format-spec.md` of DOMjudge's checktestdata.

mod budget;
mod evaluate;
mod input;
mod interpreter;
mod lexer;
mod parser;
mod pattern;
mod syntax;
#[cfg(test)]
mod tests;
mod value;
mod variables;

pub(crate) use self::budget::Budget;
use self::budget::Stop;
use self::interpreter::Interpreter;
use self::syntax::Program;

/// A script that has been parsed.
pub(crate) struct Script(Program);

/// A mistake in a script, or a limit that it passed.
#[derive(Debug, thiserror::Error)]
#[error("line {line}: {message}")]
pub(crate) struct ScriptError {
    line: usize,
    message: String,
}

impl Script {
    pub fn parse(text: &[u8]) -> Result<Self, ScriptError> {
        let error = |(line, message)| ScriptError { line, message };
        parser::parse(text).map(Self).map_err(error)
    }

    /// Where and why `input` is not valid, if it is not.
    pub fn rejection(&self, input: &[u8], budget: Budget) -> Result<Option<String>, ScriptError> {
        let mut interpreter = Interpreter::new(&self.0, input, budget);
        let result = interpreter.run();
        let (line, place) = (interpreter.line, interpreter.state.input.place());
        match result {
            Ok(()) => Ok(None),
            Err(Stop::Invalid(why)) => Ok(Some(format!("{place}: {why} (script line {line})"))),
            Err(Stop::Error(message)) => Err(ScriptError { line, message }),
        }
    }
}
