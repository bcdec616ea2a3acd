//! The `numbers` and `contains` diffs.

use std::io::{self, Read};

use checkers::{Decision, LenientDiff, TokenRules};
use fastrand::Rng;

use crate::diff_properties::Trickle;
use crate::naive::BUFFER;

const PLAIN: TokenRules = TokenRules {
    ignore_case: false,
    exact_space: false,
    absolute: None,
    relative: None,
};
const NUMBERS: LenientDiff = LenientDiff::Numbers(PLAIN);
const CONTAINS: LenientDiff = LenientDiff::Contains(PLAIN);

fn check(diff: LenientDiff, answer: &str, output: &str) -> Decision {
    diff.check(&mut output.as_bytes(), &mut answer.as_bytes())
        .unwrap()
}

/// Each row is an answer, the outputs that it accepts, and those that it rejects.
#[track_caller]
fn assert_rows(diff: LenientDiff, rows: &[(&str, &[&str], &[&str])]) {
    for &(answer, accepted, rejected) in rows {
        for (outputs, expected) in [(accepted, true), (rejected, false)] {
            for output in outputs {
                let decision = check(diff, answer, output);
                assert_eq!(
                    decision.accepted, expected,
                    "{answer:.99} / {output:.99}: {}",
                    decision.message
                );
            }
        }
    }
}

#[test]
#[rustfmt::skip]
fn numbers_compares_every_number_and_nothing_else() {
    assert_rows(NUMBERS, &[
        ("5\n",
         &["Enter a number: 5", "sum=5.", "5.0", "+5", "05", "0.5e1", "5cm", "No.5", "wait...5",
           "num1: num2: 5", "结果是5。", "\u{feff}5\r\n", "\x1b[1;32m5\x1b[0m", "a - 5"],
         &["", "five", "-5", "\u{2212}5", "sum-5", "15", "5.1", ".5", "5e1", "5 5", "5,0", "x5",
           "Enter 2 numbers: 5"]),
        ("The sum is -5", &["-5", "=-5.00", "\u{2212}5", "---5"], &["5", "- 5", "3-5"]),
        ("3 4", &["3-4", "3,4", "(3, 4)", "3x4", "3/4", "3.\n4."], &["4 3", "3 -4", "34", "3.4", "3"]),
        ("1 2", &["Enter a value1 2", "value1: value2: 1 2", "value1\nvalue2\nvalue1 2", "Sum = 1Product = 2"],
         &["Enter a value7 2", "Enter a value11 2", "value1: value2: 7 8", "value1: value2: 1 2 2"]),
        ("Enter a value3 4", &["3 4"], &["Enter a value9 4", "4"]),
        ("3.14", &["Enter the radius3.14"], &["Enter the radius3.15", "Enter the radius13.14"]),
        ("1234", &["1234."], &["1,234", "1 234"]),
        ("1,234", &["1,234", "1 234"], &["1234"]),
        ("0", &["-0.0", "0e99"], &["1e-400", "nan"]),
        ("0.5", &["x=.5", "5E-1"], &["0.50000000000000000001", "-.5"]),
        ("9007199254740993", &["9007199254740993.0"], &["9007199254740992"]),
        ("1e999", &["10e998"], &["2e999", "inf"]),
        ("No solution", &["Enter a: No solution.", "value1: No solution"], &["", "Solved", "No solution 0", "1 No solution"]),
        ("", &["", "Enter a number:"], &["0"]),
    ]);
}

#[test]
#[rustfmt::skip]
fn contains_finds_whole_tokens_in_order() {
    assert_rows(CONTAINS, &[
        ("42\n",
         &["Enter 2 numbers: 42", "Result:42", "42.", "(42)", "41 42 43", "答案是42", "\x1b[32m42"],
         &["", "142", "421", "-42", "\u{2212}42", "42.5", "0.42", "42.0", "42e3", "x42", "42x", "4 2"]),
        ("42", &["Enter a value42", "Sum = 42Product = 1", "42The end"], &["Enter a value142", "Enter a value42.5"]),
        ("Player1", &["Winner: Player1."], &["Player12", "Player 1", "Player2"]),
        ("-42", &["x=-42."], &["42", "- 42", "1-42", "-421"]),
        ("1 2 2", &["1, 2, 2", "2 1 x 2\n2"], &["1 2", "2 2 1", "122"]),
        ("prime", &["7 is prime!", "not prime"], &["primes", "Prime", "coprime", "prime2", "primeé"]),
        ("да", &["ответ:да."], &["когда"]),
        ("是", &["结果是对的"], &["否"]),
        ("Sum: 7", &["Sum:7", "The Sum: is 7"], &["Sum 7", "Sum : 7"]),
        ("1/2", &["x=1/2.", "1/1/2"], &["1/3 2", "1 / 2", "11/2", "1/23"]),
        ("a-a-b", &["a-a-a-b"], &["a-a-a"]),
        ("*\n***", &["rows: *\n***"], &["****", "*\n****", "*\n**"]),
        ("3fa9", &["hash=3fa9"], &["3fa9c", "3fa", "a3fa9"]),
        ("", &["", "anything"], &[]),
    ]);
}

#[test]
#[rustfmt::skip]
fn both_take_tolerances_and_ignore_case() {
    let near = TokenRules { absolute: Some(0.01), ignore_case: true, ..PLAIN };
    let exact = TokenRules { relative: Some(0.0), ..PLAIN };
    for diff in [LenientDiff::Numbers, LenientDiff::Contains] {
        assert_rows(diff(near), &[
            ("x=3.14", &["X=3.1416."], &["x=3.2", "x=-3.14", "x=nan"]),
            ("Yes", &["Answer: YES"], &["no"]),
        ]);
        assert_rows(diff(exact), &[("9007199254740993", &["9007199254740993.0"], &["9007199254740992"])]);
    }
}

#[test]
fn every_byte_of_a_long_token_counts() {
    let list: Vec<String> = (0..500).map(|number| number.to_string()).collect();
    for token in ["7".repeat(3 * BUFFER), list.join(",")] {
        let mut changed = token.clone();
        changed.replace_range(token.len() - 2..token.len() - 1, "0");
        let longer = format!("{token}1");
        let labelled = format!("Result={token}.");
        for diff in [NUMBERS, CONTAINS] {
            assert_rows(diff, &[(&token, &[&labelled], &[&changed, &longer])]);
        }
    }
}

#[test]
fn any_count_of_results_may_run_into_their_prompts() {
    let answer = "1\n".repeat(200);
    let [right, short] = [200, 199].map(|count| "Enter a value1\n".repeat(count));
    assert_rows(NUMBERS, &[(&answer, &[&right], &[&short])]);
}

#[test]
fn a_rejection_says_what_is_missing_and_where() {
    let near = LenientDiff::Numbers(TokenRules {
        absolute: Some(0.01),
        ..PLAIN
    });
    #[rustfmt::skip]
    let rows = [
        (NUMBERS, "42", "Hello\nSum: 41\n", r#"line 2: expected the number 42, found 41 in "Sum: 41""#),
        (near, "2.5", "x=2.6", r#"line 1: expected the number 2.5, found 2.6 in "x=2.6"; absolute error 0.1 (tolerance 0.01)"#),
        (NUMBERS, "42", "Enter 2 numbers: 42", r#"line 1: expected the number 42, found 2 in "Enter 2 numbers: 42"; the expected numbers are all there, but every other number counts too, even in a prompt"#),
        (NUMBERS, "1\n2", "a=1", "the output has only 1 number; expected 2 (line 2 of the answer)"),
        (NUMBERS, "1", "", "the output is empty; expected 1 (line 1 of the answer)"),
        (NUMBERS, "1", "1\nexit 0", r#"line 2: surplus number 0 in "exit 0" after the answer's last number"#),
        (NUMBERS, "none", "no", r#"the output does not contain "none" (line 1 of the answer); the answer has no numbers, so its text is compared"#),
        (CONTAINS, "42", "142", r#"the output does not contain "42" (line 1 of the answer)"#),
        (CONTAINS, "Case 1: a\nCase 2: b", "Case 1: a b\nCase 2: c", r#"case 2, the output does not contain "b" (line 2 of the answer) after the previous token's match on line 2"#),
    ];
    for (diff, answer, output, message) in rows {
        assert_eq!(check(diff, answer, output).message, message);
    }
}

#[test]
fn a_long_answer_without_numbers_is_the_jurys_error() {
    let mut answer = io::repeat(b'a').take(BUFFER as u64);
    let error = NUMBERS.check(&mut io::empty(), &mut answer).unwrap_err();
    assert!(error.to_string().contains("no numbers"), "{error}");
}

#[test]
fn a_text_matches_itself_and_no_decision_depends_on_where_a_read_ends() {
    let pieces = "1|20|-|-|.|.|e|E+|a|word|_|,|*| | |\n|\u{2212}|é|是|\x1b[|m|\u{feff}".split('|');
    let pieces: Vec<&[u8]> = pieces.map(str::as_bytes).chain([&b"\xE2"[..]]).collect();
    for seed in 0..3000 {
        let mut random = Rng::with_seed(seed);
        let [answer, noise] = [6, 30].map(|most| {
            let chosen = (0..random.usize(..most)).map(|_| pieces[random.usize(..pieces.len())]);
            chosen.collect::<Vec<_>>().concat()
        });
        let padding = vec![b' '; usize::from(seed % 20 == 0) * (BUFFER - random.usize(..40))];
        let output = [&padding, &noise, &b" "[..], &answer].concat();
        for diff in [NUMBERS, CONTAINS] {
            let whole = |output: &[u8]| diff.check(&mut &*output, &mut &*answer).unwrap();
            assert!(whole(&answer).accepted, "seed {seed}");
            let mut trickles = [&output, &answer].map(|text| Trickle(text, random.fork()));
            let [slow_output, slow_answer] = &mut trickles;
            let decision = diff.check(slow_output, slow_answer).unwrap();
            assert_eq!(decision, whole(&output), "seed {seed}");
            assert_eq!(decision.accepted, whole(&output[padding.len()..]).accepted);
            assert!(decision.accepted || diff == NUMBERS, "seed {seed}");
        }
    }
}
