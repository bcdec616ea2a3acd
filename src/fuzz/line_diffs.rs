//! The line and unordered diffs agree with one another, and explain every rejection.

use checkers::{Decision, ErrorKind, IgnoredLines, LineCredit, LineDiff, LineRule, UnorderedDiff};

/// From the strictest to the most lenient.
const RULES: [LineRule; 4] = [
    LineRule::Bytes,
    LineRule::TrimmedEnd,
    LineRule::Trimmed,
    LineRule::Tokens,
];
const IGNORED: [IgnoredLines; 5] = [
    IgnoredLines::None,
    IgnoredLines::Empty,
    IgnoredLines::Blank,
    IgnoredLines::BlankAtEnd,
    IgnoredLines::BlankAtBothEnds,
];

/// The answer and the output, with `|` between them.
pub(super) fn seeds() -> Vec<Vec<u8>> {
    [
        "1 2\n\nab 1_0.5\n|1  2 \r\nab 1_0.5",
        "é\n-1e3\n|\n é\n-1e3\n\n",
    ]
    .map(Vec::from)
    .into()
}

/// Returns whether the two texts have the same tokens on each line.
pub(super) fn check(data: &[u8]) -> bool {
    let (answer, output) = data.split_at(memchr::memchr(b'|', data).unwrap_or(0));
    let output = output.get(1..).unwrap_or_default();
    let accepts = |decision: Decision| {
        assert!(decision.accepted || !decision.message.is_empty());
        assert!(!decision.message.contains(char::is_control), "{decision:?}");
        assert!(
            decision
                .score
                .is_none_or(|score| score > 0.0 && score < 1.0)
        );
        decision.accepted
    };
    let by_lines = |diff: &LineDiff| accepts(diff.check(&mut &*output, &mut &*answer).unwrap());
    for ignored in IGNORED {
        let accepted = RULES.map(|rule| by_lines(&LineDiff::new(rule, ignored)));
        assert!(
            accepted.is_sorted() && (accepted[0] || answer != output),
            "{ignored:?}"
        );
        let (tolerance, error) = (0.5, ErrorKind::Either);
        let mut lenient = LineDiff::new(LineRule::Numbers { tolerance, error }, ignored);
        let is_right = by_lines(&lenient);
        lenient.credit = LineCredit::Equal;
        assert!(by_lines(&lenient) || !is_right);
    }
    let has_same_lines = by_lines(&LineDiff::new(LineRule::Tokens, IgnoredLines::Blank));
    let [lines, tokens, characters] = [
        UnorderedDiff::Lines,
        UnorderedDiff::Tokens,
        UnorderedDiff::Characters,
    ]
    .map(|diff| accepts(diff.check(&mut &*output, &mut &*answer).unwrap()));
    assert!([lines || has_same_lines, tokens, characters].is_sorted());
    has_same_lines
}
