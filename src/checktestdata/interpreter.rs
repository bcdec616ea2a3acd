//! Runs a script's commands on an input.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::sync::Arc;

use super::budget::{Budget, Step, Stop};
use super::evaluate::State;
use super::input::Input;
use super::pattern::Pattern;
use super::syntax::{Action, Bounds, Command, Expression, Length, Loop, Notation, Program};
use super::value::{Value, quoted};

pub(super) struct Interpreter<'a> {
    program: &'a Program,
    pub state: State<'a>,
    /// Of the command that is being run.
    pub line: usize,
    patterns: HashMap<Arc<[u8]>, Pattern>,
}

impl<'a> Interpreter<'a> {
    pub fn new(program: &'a Program, input: &'a [u8], budget: Budget) -> Self {
        Self {
            program,
            state: State::new(&program.names, Input::new(input), budget),
            line: 1,
            patterns: HashMap::new(),
        }
    }

    pub fn run(&mut self) -> Step {
        self.block(&self.program.commands)
    }

    fn block(&mut self, commands: &[Command]) -> Step {
        commands.iter().try_for_each(|it| self.command(it))
    }

    fn command(&mut self, command: &Command) -> Step {
        self.line = command.line;
        let state = &mut self.state;
        state.budget.spend(1)?;
        match &command.action {
            Action::Space if state.input.take(b" ") => Ok(()),
            Action::Space => state.input.expected("a space"),
            Action::Newline if state.input.take(b"\n") => Ok(()),
            Action::Newline => state.input.expected("a line end"),
            Action::Eof if state.input.rest().is_empty() => Ok(()),
            Action::Eof => state.input.expected("the end of the file"),
            Action::Integer(bounds, target) => {
                let text = state.input.integer()?;
                let value = self.number(text, Value::integer(text)?, bounds)?;
                self.state.set(target.as_ref(), value)
            }
            Action::Float {
                bounds,
                decimals,
                notation,
                target,
            } => {
                let text = self.decimal(decimals.as_ref(), *notation)?;
                let value = self.number(text, Value::float(text)?, bounds)?;
                self.state.set(target.as_ref(), value)
            }
            Action::Text(text) => match state.value(text)?.into_text()? {
                text if state.input.take(&text) => Ok(()),
                text => state.input.expected(&quoted(&text)),
            },
            Action::Regex(pattern, target) => {
                let text = self.matched(pattern)?;
                self.state.set(target.as_ref(), Value::Text(text.into()))
            }
            Action::Assert(condition) if state.holds(condition)? => Ok(()),
            Action::Assert(_) => Err(Stop::Invalid("an ASSERT fails".to_owned())),
            Action::Set(assignments) => assignments.iter().try_for_each(|(variable, value)| {
                let value = state.value(value)?;
                state.set(Some(variable), value)
            }),
            Action::Unset(names) => {
                names.iter().for_each(|&name| state.unset(name));
                state.budget.spend(names.len())
            }
            Action::Loop(repetition) => self.repeat(repetition, command.line),
            Action::If(condition, then, _) if state.holds(condition)? => self.block(then),
            Action::If(_, _, otherwise) => self.block(otherwise),
        }
    }

    /// Reads past `text`, if its `value` is within the `bounds`.
    fn number(&mut self, text: &[u8], value: Value, bounds: &Bounds) -> Step<Value> {
        let (least, greatest) = (self.state.value(&bounds[0])?, self.state.value(&bounds[1])?);
        if value.compare(&least)?.is_lt() || value.compare(&greatest)?.is_gt() {
            let wanted = format!("a number from {least} to {greatest}");
            return self.state.input.expected(&wanted);
        }
        self.state.input.advance(text.len());
        self.state.budget.spend(value.size())?;
        Ok(value)
    }

    fn decimal(&mut self, decimals: Option<&Bounds>, notation: Notation) -> Step<&'a [u8]> {
        let state = &mut self.state;
        let number = state.input.decimal(notation)?;
        if let Some([least, most]) = decimals {
            let (least, most) = (
                state.value(least)?.into_count()?,
                state.value(most)?.into_count()?,
            );
            if !(least..=most).contains(&number.decimals) {
                return (state.input).expected(&format!("from {least} to {most} decimals"));
            }
            if !number.is_normalised {
                return (state.input).expected("one digit from 1 to 9 before the point");
            }
        }
        Ok(number.text)
    }

    fn matched(&mut self, pattern: &Expression) -> Step<&'a [u8]> {
        let state = &mut self.state;
        let text = state.value(pattern)?.into_text()?;
        let pattern = match self.patterns.entry(Arc::clone(&text)) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => place.insert(Pattern::new(&text, &mut state.budget)?),
        };
        let rest = state.input.rest();
        let Some(length) = pattern.longest(rest, &mut state.budget)? else {
            return (state.input).expected(&format!("a match of {}", quoted(&text)));
        };
        state.input.advance(length);
        Ok(&rest[..length])
    }

    fn repeat(&mut self, repetition: &Loop, line: usize) -> Step {
        let times = match &repetition.length {
            Length::Times(count) => self.state.value(count)?.into_count()?,
            Length::While(_) => usize::MAX,
        };
        for done in 0..=times {
            self.line = line;
            self.state.budget.spend(1)?;
            (self.state).set(repetition.counter.as_ref(), Value::Integer(done.into()))?;
            match &repetition.length {
                Length::While(condition) if !self.state.holds(condition)? => break,
                _ if done == times => break,
                _ => {}
            }
            if let Some(separator) = repetition.separator.as_ref().filter(|_| done > 0) {
                self.command(separator)?;
            }
            self.block(&repetition.body)?;
        }
        Ok(())
    }
}
