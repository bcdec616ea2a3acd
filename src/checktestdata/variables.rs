//! A script's variables. Each is an array, and a plain `x` is its element with no indices.

use std::collections::{HashMap, HashSet};

use dashu_int::IBig;
use dashu_int::ops::BitTest;

use super::budget::{Budget, Step, Stop};
use super::value::Value;

/// About what an element takes in the tables below, beside its indices and its value.
const ELEMENT_SIZE: usize = 160;

#[derive(Default)]
pub(super) struct Array {
    elements: HashMap<Vec<IBig>, Value>,
    /// How often each value occurs. It is kept only from the first search on.
    occurrences: Option<HashMap<Value, usize>>,
    size: usize,
}

impl Array {
    pub fn get(&self, indices: &[IBig]) -> Option<&Value> {
        self.elements.get(indices)
    }

    pub fn set(&mut self, indices: Vec<IBig>, value: Value, budget: &mut Budget) -> Step {
        let index_size = |index: &IBig| size_of::<IBig>() + index.bit_len() / 8;
        let place = ELEMENT_SIZE + indices.iter().map(index_size).sum::<usize>();
        budget.hold(place + value.size())?;
        self.size += place + value.size();
        if let Some(occurrences) = &mut self.occurrences {
            *occurrences.entry(value.to_key()).or_default() += 1;
        }
        let Some(old) = self.elements.insert(indices, value) else {
            return Ok(());
        };
        budget.release(place + old.size());
        self.size -= place + old.size();
        if let Some(occurrences) = &mut self.occurrences {
            let key = old.to_key();
            if let Some(count @ 2..) = occurrences.remove(&key) {
                occurrences.insert(key, count - 1);
            }
        }
        Ok(())
    }

    pub fn clear(&mut self, budget: &mut Budget) {
        budget.release(std::mem::take(self).size);
    }

    pub fn contains(&mut self, value: &Value) -> bool {
        let count = || {
            let mut occurrences = HashMap::new();
            for value in self.elements.values() {
                *occurrences.entry(value.to_key()).or_default() += 1;
            }
            occurrences
        };
        (self.occurrences.get_or_insert_with(count)).contains_key(&value.to_key())
    }
}

/// Whether the tuples that the `arrays` have at each index all differ.
pub(super) fn are_unique(arrays: &[&Array], budget: &mut Budget) -> Step<bool> {
    let unlike = || Stop::Invalid("the variables in UNIQUE have different indices".to_owned());
    let first = &arrays[0].elements;
    if arrays.iter().any(|it| it.elements.len() != first.len()) {
        return Err(unlike());
    }
    let size = arrays.iter().map(|array| array.size / 2).sum();
    budget.hold(size)?;
    budget.release(size);
    let mut seen = HashSet::new();
    for indices in first.keys() {
        let tuple = arrays
            .iter()
            .map(|array| Some(array.get(indices)?.to_key()));
        let tuple: Vec<Value> = tuple.collect::<Option<_>>().ok_or_else(unlike)?;
        budget.spend(tuple.iter().map(|value| 1 + value.size() / 64).sum())?;
        if !seen.insert(tuple) {
            return Ok(false);
        }
    }
    Ok(true)
}
