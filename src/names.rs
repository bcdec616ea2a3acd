//! Sorts names in natural order, and suggests corrections for mistyped ones.

use std::cmp::Ordering;

use unicode_normalization::UnicodeNormalization;

/// Compares runs of digits by value and letters without case: `2` comes before `10`.
pub(crate) fn natural_order(one: &str, other: &str) -> Ordering {
    fn pieces(name: &str) -> impl Iterator<Item = &[u8]> {
        name.as_bytes()
            .chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit())
    }
    fn key(piece: &[u8]) -> (u8, usize, &[u8]) {
        if !piece[0].is_ascii_digit() {
            return (piece[0].to_ascii_lowercase(), 0, &[]);
        }
        let digits = &piece[piece.iter().take_while(|&&digit| digit == b'0').count()..];
        (b'0', digits.len(), digits)
    }
    pieces(one)
        .map(key)
        .cmp(pieces(other).map(key))
        .then_with(|| one.cmp(other))
}

/// Normalises a name for comparison: lower case, and NFC, since macOS stores accents decomposed.
pub(crate) fn folded(name: &str) -> String {
    name.to_lowercase().nfc().collect()
}

/// The candidate that `typed` is most likely a typo for.
pub(crate) fn closest<'a>(
    typed: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    // Comparing two names takes time and memory in the product of their lengths.
    const LONGEST: usize = 255;
    if typed.len() > LONGEST {
        return None;
    }
    let typed = typed.to_lowercase().replace('_', "-");
    let candidates = candidates.into_iter().filter(|name| name.len() <= LONGEST);
    let scored = candidates.map(|candidate| {
        let lower = candidate.to_lowercase();
        let contains =
            typed.len().min(lower.len()) >= 3 && (typed.contains(&lower) || lower.contains(&typed));
        let similarity = strsim::normalized_damerau_levenshtein(&typed, &lower);
        (
            if contains {
                similarity.max(0.6)
            } else {
                similarity
            },
            candidate,
        )
    });
    scored
        .filter(|(similarity, _)| *similarity >= 0.55)
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, candidate)| candidate)
}

/// A "did you mean" suggestion for `typed`, or else `advice`.
pub(crate) fn guess_or<'a>(
    typed: &str,
    known: impl IntoIterator<Item = &'a str>,
    advice: String,
) -> String {
    closest(typed, known).map_or(advice, |guess| format!("did you mean {guess:?}?"))
}

/// A "did you mean" suggestion for `typed`, or else a list of the known names.
pub(crate) fn guess_or_list(typed: &str, known: &[&str]) -> String {
    guess_or(
        typed,
        known.iter().copied(),
        format!("there are {}", known.join(", ")),
    )
}

/// A count with its noun, such as `1 test` or `2 tests`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_sort_by_value() {
        let mut names = [
            "10",
            "b1",
            "2",
            "A10",
            "a9",
            "02x",
            "1",
            "99999999999999999999999",
        ];
        names.sort_by(|a, b| natural_order(a, b));
        assert_eq!(
            names,
            [
                "1",
                "2",
                "02x",
                "10",
                "99999999999999999999999",
                "a9",
                "A10",
                "b1"
            ]
        );
    }

    #[test]
    fn typos_get_a_suggestion_and_nonsense_gets_none() {
        let names = ["journey", "time", "memory"];
        assert_eq!(closest("jouney", names), Some("journey"));
        assert_eq!(closest("time_limit", names), Some("time"));
        assert_eq!(closest("xyzzy", names), None);
    }

    #[test]
    fn very_long_names_are_not_compared() {
        let long = "time".repeat(100);
        assert_eq!(closest(&long, ["time"]), None);
        assert_eq!(closest("time", [long.as_str()]), None);
    }
}
