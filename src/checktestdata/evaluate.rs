//! The values of expressions and conditions, at one point in the input.

use dashu_int::IBig;

use super::budget::{Budget, Step, error};
use super::input::Input;
use super::syntax::{Condition, Expression, Variable};
use super::value::Value;
use super::variables::{Array, are_unique};

pub(super) struct State<'a> {
    pub input: Input<'a>,
    pub budget: Budget,
    names: &'a [String],
    /// One for each of `names`.
    arrays: Vec<Array>,
}

impl<'a> State<'a> {
    pub fn new(names: &'a [String], input: Input<'a>, budget: Budget) -> Self {
        Self {
            input,
            budget,
            names,
            arrays: names.iter().map(|_| Array::default()).collect(),
        }
    }

    pub fn value(&mut self, expression: &Expression) -> Step<Value> {
        let value = match expression {
            Expression::Constant(value) => value.clone(),
            Expression::Variable(variable) => self.variable(variable)?,
            Expression::Length(text) => Value::Integer(self.value(text)?.into_text()?.len().into()),
            Expression::Operations(first, rest) => {
                let mut value = self.value(first)?;
                for (operator, operand) in rest {
                    value = value.apply(*operator, self.value(operand)?)?;
                    self.budget.spend(value.size())?;
                }
                value
            }
        };
        self.budget.spend(1 + value.size())?;
        Ok(value)
    }

    fn variable(&mut self, variable: &Variable) -> Step<Value> {
        let indices = self.indices(variable)?;
        if let Some(value) = self.arrays[variable.name].get(&indices) {
            return Ok(value.clone());
        }
        let shown = |index| Value::Integer(index).to_string();
        let indices: Vec<String> = indices.into_iter().map(shown).collect();
        let name = &self.names[variable.name];
        match indices.is_empty() {
            true => error(format!("`{name}` has no value")),
            false => error(format!("`{name}[{}]` has no value", indices.join(","))),
        }
    }

    fn indices(&mut self, variable: &Variable) -> Step<Vec<IBig>> {
        let index = |index| {
            let value = self.value(index)?;
            match value.size() > 64 {
                true => error(format!("{value} cannot be an index")),
                false => value.into_integer(),
            }
        };
        variable.indices.iter().map(index).collect()
    }

    pub fn set(&mut self, variable: Option<&Variable>, value: Value) -> Step {
        let Some(variable) = variable else {
            return Ok(());
        };
        let indices = self.indices(variable)?;
        self.arrays[variable.name].set(indices, value, &mut self.budget)
    }

    pub fn unset(&mut self, name: usize) {
        self.arrays[name].clear(&mut self.budget);
    }

    pub fn holds(&mut self, condition: &Condition) -> Step<bool> {
        self.budget.spend(1)?;
        Ok(match condition {
            Condition::Not(inner) => !self.holds(inner)?,
            Condition::All(conditions) => !self.any_is(false, conditions)?,
            Condition::Any(conditions) => self.any_is(true, conditions)?,
            Condition::Compare(left, orders, right) => {
                orders.contains(&self.value(left)?.compare(&self.value(right)?)?)
            }
            Condition::IsEof => self.input.rest().is_empty(),
            Condition::Match(set) => {
                let set = self.value(set)?.into_text()?;
                (self.input.rest().first()).is_some_and(|next| set.contains(next))
            }
            Condition::Unique(names) => {
                let arrays: Vec<&Array> = names.iter().map(|&name| &self.arrays[name]).collect();
                are_unique(&arrays, &mut self.budget)?
            }
            Condition::InArray(value, name) => {
                let value = self.value(value)?;
                self.arrays[*name].contains(&value)
            }
        })
    }

    /// Evaluates none after the first that is `wanted`.
    fn any_is(&mut self, wanted: bool, conditions: &[Condition]) -> Step<bool> {
        for condition in conditions {
            if self.holds(condition)? == wanted {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
