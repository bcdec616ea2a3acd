//! The limits, and the dictionary that counts the readings of a sentence.

use std::collections::HashMap;

pub(super) const MAX_WORDS: usize = 10_000;
pub(super) const MAX_WORD_LENGTH: usize = 100;
pub(super) const MAX_SENTENCES: usize = 10_000;
pub(super) const MAX_SENTENCE_LENGTH: usize = 10_000;
pub(super) const MAX_READINGS: u64 = i32::MAX as u64;

pub(super) struct Dictionary {
    /// How many words have each sorted form.
    pub(super) counts: HashMap<Vec<u8>, u64>,
}

impl Dictionary {
    pub(super) fn new(words: &[impl AsRef<[u8]>]) -> Self {
        let mut counts = HashMap::new();
        for word in words {
            *counts.entry(sorted_form(word.as_ref())).or_default() += 1;
        }
        Self { counts }
    }

    pub(super) fn readings(&self, sentence: &[u8]) -> u64 {
        sentence
            .split(u8::is_ascii_whitespace)
            .filter(|word| !word.is_empty())
            .map(|word| self.counts.get(&sorted_form(word)).copied().unwrap_or(0))
            .fold(1, u64::saturating_mul)
    }
}

fn sorted_form(word: &[u8]) -> Vec<u8> {
    let mut form = word.to_vec();
    inner_letters(&mut form).sort_unstable();
    form
}

pub(super) fn inner_letters(word: &mut [u8]) -> &mut [u8] {
    match word {
        [_, inner @ .., _] => inner,
        _ => &mut [],
    }
}
