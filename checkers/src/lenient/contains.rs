//! The `contains` diff: the answer's tokens must appear in the output, in order.
//!
//! A token of the answer is a sequence of lexemes, which must be adjacent in the output too.
//! Taking the earliest match of each token never rules out a match for the later ones.

use std::io;

use super::lexeme::{Lexeme, LexemeKind};
use super::lexer::Lexer;
use super::rejection::Rejection;
use crate::decision::Decision;
use crate::diff::TokenRules;
use crate::visible::quote;

/// A token of more lexemes than this is searched for in pieces, one after another.
const LONGEST_PATTERN: usize = u64::BITS as usize;

/// A search of the output for the answer's tokens.
#[derive(Default)]
pub(super) struct Search {
    /// The first `length` lexemes are the token being searched for.
    pattern: Vec<Lexeme>,
    length: usize,
    /// How many tokens have been found.
    found: u64,
    /// Whether a number in the output ends the search.
    stops_at_numbers: bool,
}

pub(super) enum SearchResult {
    /// Every token was found.
    Found,
    /// The output ended before a token was found.
    Missing,
    /// The output is marked at this number, which ended the search.
    Number(Lexeme),
}

pub(super) fn check(
    rules: &TokenRules,
    answer: &mut Lexer,
    output: &mut Lexer,
) -> io::Result<Decision> {
    let mut search = Search::default();
    Ok(match search.run(rules, answer, output)? {
        SearchResult::Found if search.found == 0 => Decision {
            message: "the answer is empty, so any output contains it".to_owned(),
            ..Decision::accept()
        },
        SearchResult::Found => Decision::accept(),
        _ => {
            let rejection = Rejection::at_marks(answer, output)?;
            let message = search.describe_missing(&rejection);
            rejection.into_decision(message)
        }
    })
}

impl Search {
    pub fn stopping_at_numbers() -> Self {
        Self {
            stops_at_numbers: true,
            ..Self::default()
        }
    }

    /// Leaves the answer marked at the last token sought, and the output after the last match.
    pub fn run(
        &mut self,
        rules: &TokenRules,
        answer: &mut Lexer,
        output: &mut Lexer,
    ) -> io::Result<SearchResult> {
        let mut lexeme = Lexeme::default();
        while self.read_pattern(answer)? {
            // Bit `n` is set if the latest `n + 1` lexemes match the start of the pattern.
            let mut matches = 0u64;
            while matches >> (self.length - 1) == 0 {
                let Some(kind) = output.peek()? else {
                    return Ok(SearchResult::Missing);
                };
                let may_stop = self.stops_at_numbers && kind == LexemeKind::Number;
                if may_stop {
                    output.mark();
                }
                output.read(kind, &mut lexeme)?;
                if may_stop && !lexeme.is_ambiguous {
                    return Ok(SearchResult::Number(lexeme));
                }
                matches = self.extend(matches, &lexeme, rules);
            }
            output.mark();
            self.found += 1;
        }
        Ok(SearchResult::Found)
    }

    /// Says which token is missing, after [`run`](Self::run) has returned that result.
    pub fn describe_missing(&self, rejection: &Rejection) -> String {
        let lexemes = self.pattern[..self.length].iter();
        let token = quote(&lexemes.flat_map(Lexeme::text).copied().collect::<Vec<_>>());
        let wanted = format!("{token} (line {} of the answer)", rejection.answer.line);
        match self.found {
            0 if rejection.output.has_no_line() => {
                format!("the output is empty; expected {wanted}")
            }
            0 => format!("the output does not contain {wanted}"),
            _ => format!(
                "the output does not contain {wanted} after the previous token's match on line {}",
                rejection.output.line
            ),
        }
    }

    /// Reads the answer's next token. False if there is none.
    fn read_pattern(&mut self, answer: &mut Lexer) -> io::Result<bool> {
        self.length = 0;
        while self.length < LONGEST_PATTERN
            && let Some(kind) = answer.peek()?
            && (self.length == 0 || !answer.is_at_token_start())
        {
            if self.length == 0 {
                answer.mark();
            }
            if self.length == self.pattern.len() {
                self.pattern.push(Lexeme::default());
            }
            answer.read(kind, &mut self.pattern[self.length])?;
            self.length += 1;
        }
        Ok(self.length > 0)
    }

    /// The partial matches that `found` starts or continues.
    fn extend(&self, matches: u64, found: &Lexeme, rules: &TokenRules) -> u64 {
        let mut candidates = if found.starts_token {
            1
        } else {
            matches << 1 | 1
        };
        let mut extended = 0;
        while candidates != 0 {
            let index = candidates.trailing_zeros();
            candidates &= candidates - 1;
            let expected = &self.pattern[index as usize];
            let is_match = expected.is_joined == found.is_joined
                && (expected.has_same_text(found, rules.ignore_case)
                    || rules.has_tolerance() && expected.has_same_value(found, rules));
            extended |= u64::from(is_match) << index;
        }
        extended
    }
}
