//! Two words can be scrambled into each other exactly when they are equal once their
//! inner letters are sorted. Count the dictionary's words by that sorted form; a
//! sentence then has the product of its words' counts as its number of readings. The
//! product saturates, because a zero factor may still follow one that overflows.
//! O(L log w) for L letters in words of length w.

mod shapes;
mod solver;

use std::collections::HashSet;

use checkers::input::{InputError, Reader};

use self::solver::{
    Dictionary, MAX_READINGS, MAX_SENTENCE_LENGTH, MAX_SENTENCES, MAX_WORD_LENGTH, MAX_WORDS,
};
use crate::generate::Shape;
use crate::problem::Problem;

pub(crate) struct Rdeaalbe;

impl Problem for Rdeaalbe {
    const NAME: &'static str = "rdeaalbe";
    const MAX_SCENARIOS: usize = 100_000;
    const SHAPES: &'static [Shape] = shapes::ALL;

    /// The number of readings of each sentence. The statement puts a limit on these,
    /// so to check an input is already to solve it.
    type Scenario = Vec<u64>;

    fn read(input: &mut Reader) -> Result<Vec<u64>, InputError> {
        let dictionary = read_dictionary(input)?;
        let count = input.count("the number of sentences", 0..=MAX_SENTENCES)?;
        input.end_line()?;
        input.list(count, |input, _| {
            let readings = dictionary.readings(read_sentence(input)?);
            if readings > MAX_READINGS {
                return Err(input.error(format_args!(
                    "expected a sentence with at most {MAX_READINGS} readings, found one with more"
                )));
            }
            Ok(readings)
        })
    }

    fn answer(number: usize, readings: &Vec<u64>) -> String {
        // Not `scenario_block`: without sentences, there is no line before the blank one.
        let lines: String = readings.iter().map(|count| format!("{count}\n")).collect();
        format!("Scenario #{number}:\n{lines}\n")
    }
}

fn read_dictionary(input: &mut Reader) -> Result<Dictionary, InputError> {
    let count = input.count("the number of words", 0..=MAX_WORDS)?;
    input.end_line()?;
    let mut seen = HashSet::new();
    let words = input.list(count, |input, _| {
        let word = input.word("a word (letters only)", 1..=MAX_WORD_LENGTH, |byte| {
            byte.is_ascii_alphabetic()
        })?;
        if !seen.insert(word) {
            return Err(input.error(format_args!(
                "expected a new word, found \"{}\" again",
                word.escape_ascii()
            )));
        }
        input.end_line()?;
        Ok(word)
    })?;
    Ok(Dictionary::new(&words))
}

fn read_sentence<'a>(input: &mut Reader<'a>) -> Result<&'a [u8], InputError> {
    let sentence = input.line("a sentence")?;
    let allowed = |byte: u8| {
        byte.is_ascii_alphabetic() || byte == b' ' || (byte == b'\t' && !input.is_strict())
    };
    let found = if let Some(byte) = sentence.iter().find(|&&byte| !allowed(byte)) {
        format!("\"{}\"", byte.escape_ascii())
    } else if sentence.trim_ascii().is_empty() {
        "no word".to_owned()
    } else if sentence.len() > MAX_SENTENCE_LENGTH {
        sentence.len().to_string()
    } else {
        return Ok(sentence);
    };
    Err(input.error(format_args!(
        "expected a sentence of up to {MAX_SENTENCE_LENGTH} letters and spaces, found {found}"
    )))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Reference;

    fn is_scramble(a: &str, b: &str) -> bool {
        let same_count = |letter| a.matches(letter).count() == b.matches(letter).count();
        a.len() == b.len()
            && a.chars().next() == b.chars().next()
            && a.chars().last() == b.chars().last()
            && a.chars().all(same_count)
    }

    fn by_comparing_words(input: &str) -> String {
        let lines: Vec<&str> = input.lines().collect();
        let (words, rest) = lines[2..].split_at(lines[1].parse().unwrap());
        let mut output = "Scenario #1:\n".to_owned();
        for sentence in &rest[1..] {
            let factors: Vec<usize> = sentence
                .split_whitespace()
                .map(|seen| words.iter().filter(|word| is_scramble(word, seen)).count())
                .collect();
            let readings: usize = if factors.contains(&0) {
                0
            } else {
                factors.iter().product()
            };
            output += &format!("{readings}\n");
        }
        output + "\n"
    }

    #[test]
    fn agrees_with_comparing_every_two_words() {
        for size in (1..=60).map(|size| size.to_string()) {
            for shape in Rdeaalbe::SHAPES {
                let input = Rdeaalbe.generate(&[&size, &size, "1", shape.name]).unwrap();
                assert_eq!(Rdeaalbe.validate(input.as_bytes()), Ok(()), "{input}");
                let output = Rdeaalbe.solve(input.as_bytes()).unwrap();
                assert_eq!(output, by_comparing_words(&input), "{input}");
            }
        }
    }

    #[test]
    fn only_the_final_product_has_to_fit() {
        let solve = |doublings: usize, last: &str| {
            let input = format!("1\n2\nabcd\nacbd\n1\n{}{last}\n", "abcd ".repeat(doublings));
            Rdeaalbe.solve(input.as_bytes()).map_err(|error| error.line)
        };
        assert_eq!(solve(30, "").unwrap(), "Scenario #1:\n1073741824\n\n");
        assert_eq!(solve(31, ""), Err(6));
        assert_eq!(solve(64, ""), Err(6));
        assert_eq!(solve(100, "x").unwrap(), "Scenario #1:\n0\n\n");
    }

    #[test]
    fn the_validator_rules_out_what_the_statement_leaves_open() {
        let too_long = format!("1\n0\n1\n{}\n", "a".repeat(MAX_SENTENCE_LENGTH + 1));
        for (input, line, ending) in [
            ("1\n2\nab\nab\n0\n", 4, "found \"ab\" again"),
            ("1\n0\n1\n\n", 4, "found no word"),
            ("1\n0\n1\n  \n", 4, "found no word"),
            ("1\n0\n1\nthe end.\n", 4, "found \".\""),
            ("1\n0\n1\na\tb\n", 4, "found \"\\t\""),
            (&too_long, 4, "found 10001"),
        ] {
            let error = Rdeaalbe.validate(input.as_bytes()).unwrap_err();
            assert!(
                error.line == line && error.message.ends_with(ending),
                "{error}"
            );
        }
    }
}
