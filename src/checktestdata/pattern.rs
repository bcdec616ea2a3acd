//! POSIX extended regular expressions over bytes, which take the longest match.

use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson;
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

use super::budget::{Budget, Step, Stop, error};
use super::value::quoted;

/// Enough for `[a-z]{1,1000000}`.
const MAX_AUTOMATON: usize = 256 << 20;
const MAX_LENGTH: usize = 100_000;
/// What a backslash escapes within brackets. Before anything else it stands for itself.
const ESCAPED_IN_SET: &[u8] = br"(){}[]*+?|\^.-";

pub(super) struct Pattern {
    automaton: DFA,
    cache: Cache,
}

impl Pattern {
    pub fn new(text: &[u8], budget: &mut Budget) -> Step<Self> {
        let invalid = |why: &str| Stop::Error(format!("the pattern {} {why}", quoted(text)));
        let largest = MAX_AUTOMATON.min(budget.free_memory() / 4);
        let automaton = DFA::builder()
            .configure((DFA::config().match_kind(MatchKind::All)).skip_cache_capacity_check(true))
            .syntax((syntax::Config::new().unicode(false).utf8(false)).dot_matches_new_line(true))
            .thompson((thompson::Config::new().utf8(false)).nfa_size_limit(Some(largest)))
            .build(&translate(text).map_err(invalid)?)
            .map_err(|_| invalid("is not a valid regular expression, or is too large"))?;
        let cache = automaton.create_cache();
        let size = automaton.get_nfa().memory_usage() + cache.memory_usage();
        budget.hold(size + automaton.get_config().get_cache_capacity())?;
        budget.spend(size)?;
        Ok(Self { automaton, cache })
    }

    /// The length of the longest match at the start of `text`. It goes byte by byte, so that the
    /// budget can end it.
    pub fn longest(&mut self, text: &[u8], budget: &mut Budget) -> Step<Option<usize>> {
        let Self { automaton, cache } = self;
        let gave_up = || error("the pattern is too complex");
        let work = 1 + automaton.get_nfa().states().len() / 1024;
        let input = Input::new(text).anchored(Anchored::Yes);
        let mut state = (automaton.start_state_forward(cache, &input)).or_else(|_| gave_up())?;
        let mut longest = None;
        for at in 0..=text.len() {
            budget.spend(work)?;
            let next = match text.get(at) {
                Some(&byte) => automaton.next_state(cache, state, byte),
                None => automaton.next_eoi_state(cache, state),
            };
            state = next.or_else(|_| gave_up())?;
            // The automaton reports a match one byte after its end.
            if state.is_match() {
                longest = Some(at);
            } else if state.is_dead() {
                break;
            }
        }
        Ok(longest)
    }
}

/// Into the syntax of the regex crate, where more characters have a meaning.
fn translate(mut rest: &[u8]) -> Result<String, &'static str> {
    if rest.len() > MAX_LENGTH {
        return Err("is too long");
    }
    let mut translated = String::new();
    loop {
        let (part, length) = match rest {
            [] => return Ok(translated),
            [b'\\', escaped, ..] if !escaped.is_ascii_alphanumeric() => (literal(*escaped), 2),
            [b'\\', ..] => return Err("has an escape that POSIX lacks; use a set, such as [0-9]"),
            [b'[', ..] => set(rest).ok_or("has a `[` with no `]`")?,
            [b'{', ..] => {
                let end = memchr::memchr(b'}', rest).ok_or("has a `{` with no `}`")?;
                let counts = String::from_utf8_lossy(&rest[..=end]);
                (counts.replace("{,", "{0,"), end + 1)
            }
            [b'(', ..] => ("(?:".to_owned(), 1),
            [byte, ..] if b")|*+?.^$".contains(byte) => (char::from(*byte).to_string(), 1),
            [byte, ..] => (literal(*byte), 1),
        };
        translated.push_str(&part);
        rest = &rest[length..];
    }
}

/// The set in brackets that `text` starts with, and its length.
fn set(text: &[u8]) -> Option<(String, usize)> {
    let is_negated = text.get(1) == Some(&b'^');
    let first = 1 + usize::from(is_negated);
    let (mut set, mut at) = (String::from(if is_negated { "[^" } else { "[" }), first);
    let member = |at: usize| match &text[at..] {
        [b'\\', escaped, ..] if ESCAPED_IN_SET.contains(escaped) => {
            Some((literal(*escaped), at + 2))
        }
        rest => Some((literal(*rest.first()?), at + 1)),
    };
    while at == first || *text.get(at)? != b']' {
        let (part, next) = if text[at..].starts_with(b"[:") {
            let end = at + memchr::memmem::find(&text[at..], b":]")? + 2;
            (String::from_utf8_lossy(&text[at..end]).into_owned(), end)
        } else {
            match member(at)? {
                (low, next) if matches!(text[next..], [b'-', high, ..] if high != b']') => {
                    let (high, next) = member(next + 1)?;
                    (format!("{low}-{high}"), next)
                }
                single => single,
            }
        };
        set.push_str(&part);
        at = next;
    }
    Some((set + "]", at + 1))
}

fn literal(byte: u8) -> String {
    format!("\\x{byte:02x}")
}
