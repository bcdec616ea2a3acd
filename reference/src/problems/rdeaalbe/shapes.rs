//! The size is about the number of words in the dictionary.

use std::collections::HashSet;

use super::solver::{
    Dictionary, MAX_READINGS, MAX_SENTENCE_LENGTH, MAX_SENTENCES, MAX_WORD_LENGTH, MAX_WORDS,
    inner_letters,
};
use crate::generate::Shape;
use crate::random::Random;

pub(super) const ALL: &[Shape] = &[
    Shape {
        name: "random",
        write: few_letters,
    },
    Shape {
        name: "anagrams",
        write: anagrams,
    },
    Shape {
        name: "near-misses",
        write: near_misses,
    },
    Shape {
        name: "late-zero",
        write: late_zero,
    },
    Shape {
        name: "long-words",
        write: long_words,
    },
    Shape {
        name: "long-sentences",
        write: long_sentences,
    },
];

/// All letters but `z`, which is kept for words that no dictionary has.
const LETTERS: &[u8] = b"abcdefghijklmnopqrstuvwxyABCDEFGHIJKLMNOPQRSTUVWXYZ";

type Text = Vec<u8>;

/// A dictionary, and the sentences that can be made from it.
struct Vocabulary {
    words: Vec<Text>,
    dictionary: Dictionary,
}

impl Vocabulary {
    /// Up to `size` different words: each `stem` is scrambled `family` times.
    fn new(
        random: &mut Random,
        size: usize,
        family: usize,
        mut stem: impl FnMut(&mut Random) -> Text,
    ) -> Self {
        let size = size.min(MAX_WORDS);
        let mut words = Vec::new();
        while words.len() < size {
            let stem = stem(random);
            words.extend((0..family).map(|_| scrambled(random, &stem)));
        }
        words.truncate(size);
        let mut seen = HashSet::new();
        words.retain(|word| seen.insert(word.clone()));
        random.shuffle(&mut words);
        let dictionary = Dictionary::new(&words);
        Self { words, dictionary }
    }

    fn known_word(&self, random: &mut Random) -> Text {
        let word = random.pick(&self.words);
        scrambled(random, word)
    }

    /// One to `most` known words, as many as the limits on length and readings allow.
    fn sentence(&self, random: &mut Random, most: usize) -> Text {
        let mut sentence = self.known_word(random);
        let mut readings = self.dictionary.readings(&sentence);
        for _ in 1..most {
            let word = self.known_word(random);
            let gap = if random.one_in(8) {
                random.size(2..=3)
            } else {
                1
            };
            let product = readings * self.dictionary.readings(&word);
            if product <= MAX_READINGS && sentence.len() + gap + word.len() <= MAX_SENTENCE_LENGTH {
                readings = product;
                sentence.resize(sentence.len() + gap, b' ');
                sentence.extend(word);
            }
        }
        sentence
    }

    /// Writes the dictionary and `count` sentences, a few with spaces around them.
    fn scenario(
        &self,
        random: &mut Random,
        count: usize,
        mut sentence: impl FnMut(&mut Random) -> Text,
    ) -> String {
        let sentences: Vec<Text> = (0..count.min(MAX_SENTENCES))
            .map(|_| {
                let mut sentence = sentence(random);
                for place in [sentence.len(), 0] {
                    if sentence.len() < MAX_SENTENCE_LENGTH && random.one_in(10) {
                        sentence.insert(place, b' ');
                    }
                }
                sentence
            })
            .collect();
        counted_lines(&self.words) + &counted_lines(&sentences)
    }
}

fn counted_lines(lines: &[Text]) -> String {
    let mut text = format!("{}\n", lines.len());
    for line in lines {
        text += &String::from_utf8_lossy(line);
        text.push('\n');
    }
    text
}

fn any_word(random: &mut Random, letters: &[u8], shortest: usize, longest: usize) -> Text {
    (0..random.size(shortest..=longest))
        .map(|_| *random.pick(letters))
        .collect()
}

fn scrambled(random: &mut Random, word: &[u8]) -> Text {
    let mut word = word.to_vec();
    random.shuffle(inner_letters(&mut word));
    word
}

/// Short words of three letters, where every kind of coincidence is common.
fn few_letters(random: &mut Random, size: usize) -> String {
    let longest = 3 + size.min(MAX_WORDS).ilog(4) as usize;
    let word = |random: &mut Random| any_word(random, b"abA", 1, longest);
    let words = random.size(0..=size.min(MAX_WORDS));
    let count = random.size(0..=size.min(MAX_SENTENCES));
    let vocabulary = Vocabulary::new(random, words, 2, word);
    vocabulary.scenario(random, count, |random| {
        if words == 0 || random.one_in(3) {
            [word(random), word(random)].join(&b' ')
        } else {
            vocabulary.sentence(random, 3)
        }
    })
}

/// Large families of words, and products up to the limit.
fn anagrams(random: &mut Random, size: usize) -> String {
    let family = 1 + size.min(MAX_WORDS).isqrt();
    let vocabulary = Vocabulary::new(random, size, family, |random| {
        any_word(random, LETTERS, 4, 8)
    });
    vocabulary.scenario(random, size, |random| {
        vocabulary.sentence(random, size.min(12))
    })
}

/// Words that a careless key or hash takes for known ones.
fn near_misses(random: &mut Random, size: usize) -> String {
    let vocabulary = Vocabulary::new(random, size, 3, |random| any_word(random, b"bcdBC", 4, 7));
    vocabulary.scenario(random, size, |random| {
        let mut word = vocabulary.known_word(random);
        let last = word.len() - 1;
        match random.below(7) {
            0 => word.swap(0, last),
            1 => word.swap(0, 1),
            2 => word.swap(last - 1, last),
            3 => word[random.below(last + 1)] ^= b'a' ^ b'A',
            // The same set of letters.
            4 => word.insert(1, word[1]),
            // The same sum of letters.
            5 => (word[1], word[2]) = (word[1] - 1, word[2] + 1),
            _ => {}
        }
        word
    })
}

/// A product that outgrows integers, and at full length floating point, before an unknown word.
fn late_zero(random: &mut Random, size: usize) -> String {
    let vocabulary = Vocabulary::new(random, size, 12, |random| any_word(random, LETTERS, 5, 5));
    let words = size.saturating_mul(4).min((MAX_SENTENCE_LENGTH - 1) / 6);
    vocabulary.scenario(random, size.min(10), |random| {
        let mut sentence: Vec<Text> = (0..words).map(|_| vocabulary.known_word(random)).collect();
        sentence.push(b"z".to_vec());
        sentence.join(&b' ')
    })
}

/// The longest words that a dictionary may have, and far longer ones in sentences.
fn long_words(random: &mut Random, size: usize) -> String {
    let longest = size.min(MAX_WORD_LENGTH);
    let vocabulary = Vocabulary::new(random, size, 4, |random| {
        any_word(random, &LETTERS[..3], longest - longest / 20, longest)
    });
    vocabulary.scenario(random, size.div_ceil(4).min(2000), |random| {
        let mut sentence = vocabulary.sentence(random, 3);
        if random.one_in(20) {
            let extra = size.min(MAX_SENTENCE_LENGTH - sentence.len());
            sentence.extend(any_word(random, LETTERS, 1, extra));
        }
        sentence
    })
}

/// So many words to look up that searching the dictionary for each is too slow.
fn long_sentences(random: &mut Random, size: usize) -> String {
    let vocabulary = Vocabulary::new(random, size, 1, |random| {
        any_word(random, &LETTERS[..25], 5, 5)
    });
    vocabulary.scenario(random, size.div_ceil(20).min(500), |random| {
        vocabulary.sentence(random, size.min(MAX_SENTENCE_LENGTH / 6))
    })
}
