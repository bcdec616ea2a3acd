//! The released API of `local-judge-checkers`. Every pattern and match is exhaustive.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::io;
use std::ops::Range;

use checkers::input::{Count, Counted, Integer, Layout, Number, Outline, Place, Reader, Word};
use checkers::knight::{self, Board, Square};
use checkers::mtsp::{self, Point};
use checkers::{
    Checker, Circle, Decision, Diff, Excerpt, Fault, Figure, InputError, MatFigure, Mismatch,
    Review, RoutesFigure, TokenRules, TourFigure, mat,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::implements;

implements!(Checker, Diff, Decision, Figure, MatFigure: [Debug, Clone, PartialEq, Serialize, DeserializeOwned]);
implements!(Mismatch, Excerpt, RoutesFigure, TourFigure: [Debug, Clone, Eq, Serialize, DeserializeOwned]);
implements!(TokenRules, Circle: [Debug, Copy, PartialEq, Serialize, DeserializeOwned]);
implements!(Diff, TokenRules, Outline: [Default]);
implements!(Fault: [Error, Clone, PartialEq, From<InputError>, From<io::Error>]);
implements!(InputError, Number, Word, mat::Case, mtsp::Case: [Debug, Clone, Eq]);
implements!(Board, Point: [Copy, Eq, Hash]);
implements!(Square: [Copy, Ord, Display]);
implements!(Count, Place, Layout: [Debug, Copy]);
implements!(u8, i64, usize: [Integer]);

const _: [usize; 3] = [knight::MAX_CASES, mat::MAX_CASES, mat::MAX_STUDENTS];
const _: [usize; 3] = [mtsp::MAX_CASES, mtsp::MAX_HOUSES, mtsp::MAX_ROUTES];
const _: (u8, i32) = (knight::MAX_SQUARES, mtsp::MAX_COORDINATE);
const _: [u32; 2] = [mat::MAX_SIDE, mat::MAX_RADIUS];

const _: fn(&[u8]) -> String = checkers::visible;
const _: [fn(&Checker) -> bool; 2] = [Checker::needs_answer, Checker::needs_input];
const _: fn(&Figure) -> usize = Figure::case;
const _: fn(Square, Square) -> bool = Square::attacks;
const _: fn(Board) -> Vec<Square> = |board| board.squares().collect();
const _: fn(&[u32]) -> u64 = mat::least_area;
const _: fn(Point, Point) -> f64 = Point::distance;
const _: fn(&[Point]) -> f64 = mtsp::diameter;
const _: fn(&[Point], &[usize]) -> f64 = mtsp::route_length;
const _: fn(&[Point], &[usize], &[usize]) -> bool = mtsp::routes_touch;
const _: fn([Point; 2], [Point; 2]) -> bool = mtsp::segments_touch;
const _: fn() -> Option<[[usize; 2]; 2]> = || mtsp::touching_edges(&[], &[], &[]);

const _: fn(Checker, Layout, Fault) = |checker, layout, fault| {
    let (Checker::Diff(Diff::Bytes | Diff::Exact | Diff::Lines | Diff::Tokens(_))
    | Checker::KnightPath { any_tour: _ }
    | Checker::MatPlacement
    | Checker::MtspScore { allow_crossing: _ }) = checker;
    let (Layout::Strict | Layout::Lenient) = layout;
    let (Fault::Input(_) | Fault::Answer(_) | Fault::Io(_)) = fault;
};

const _: fn(Figure) -> Figure = |figure| match figure {
    Figure::Mat(mat) => Figure::Mat(MatFigure {
        case: mat.case,
        width: mat.width,
        length: mat.length,
        circles: vec![Circle {
            x: 0.0,
            y: 0.0,
            radius: 1.0,
        }],
        faulty: vec![0usize],
    }),
    Figure::Routes(routes) => Figure::Routes(RoutesFigure {
        case: routes.case,
        houses: vec![Point { x: 0i32, y: 0i32 }],
        routes: vec![vec![0usize]],
        faulty_houses: vec![0usize],
        faulty_edges: vec![[0usize; 2]],
    }),
    Figure::Tour(tour) => Figure::Tour(TourFigure {
        case: tour.case,
        board: tour.board,
        path: vec![Square { column: 1, row: 1 }],
        faulty_step: Some(0usize),
        missed: tour.path,
    }),
};

const _: fn(&mut Reader) -> Result<(), InputError> = |input| {
    let Board { rows, columns } = knight::read_case(input)?;
    let mat::Case {
        width,
        length,
        radii,
    } = mat::read_case(input)?;
    let mtsp::Case { houses, routes } = mtsp::read_case(input)?;
    let _: ([u8; 2], [u32; 2], Vec<u32>) = ([rows, columns], [width, length], radii);
    let _: (Vec<Point>, usize) = (houses, routes);
    let _: [bool; 2] = [input.is_strict(), input.is_at_end()];
    let _: [InputError; 2] = [input.error(""), input.error_at(input.place(), "")];
    let _: &[u8] = input.line("")?;
    let _: &[u8] = input.word("", 1..=2, |_| true)?;
    let _: &[u8] = input.bare_word("", |_| true)?;
    let _: i64 = input.bare_int("", 1..=2)?;
    input.blanks();
    input.symbol("")
};

#[test]
fn a_reader_keeps_its_outline() -> Result<(), InputError> {
    let mut input = Reader::outlining(b"1\n7 a\n");
    let count = input.count("n", 1..=9)?;
    input.end_line()?;
    input.list(count, |input, _| input.int("x", 0..=9))?;
    input.row("row", count, |_| true)?;
    input.end_line()?;
    input.end()?;
    let Outline {
        numbers,
        counts,
        words,
        blanks,
    } = input.into_outline();
    let Counted {
        number,
        lists,
        rows,
    } = &counts[0];
    assert_eq!((number.value, count.get()), (1, 1));
    assert_eq!((&lists[0][..], &rows[..]), (&[2, 3][..], &[4][..]));
    assert_eq!(blanks, Vec::<Range<usize>>::new());
    let (span, name) = (4..5, "row");
    assert_eq!(words, [Word { span, name }]);
    let x = Number {
        span: 2..3,
        name: "x",
        value: 7,
        least: 0,
        most: 9,
    };
    assert_eq!(numbers, [x]);

    let InputError { line, message } = Reader::new(b"?", Layout::Strict).end().unwrap_err();
    assert_eq!((line, message.is_empty()), (1, false));
    Ok(())
}

#[test]
fn a_diff_keeps_its_decision() -> Result<(), Fault> {
    let checker = Checker::Diff(Diff::Tokens(TokenRules {
        ignore_case: false,
        exact_space: false,
        absolute: None,
        relative: None,
    }));
    let excerpt = |line: &str| Excerpt {
        first_line: 1,
        lines: vec![line.to_owned()],
        focus: 0,
    };
    let decision = Decision {
        accepted: false,
        score: None,
        message: r#"line 1: expected "2", found "1""#.to_owned(),
        case: None,
        mismatch: Some(Mismatch {
            expected: excerpt("2"),
            found: excerpt("1"),
            white_space_only: false,
        }),
    };
    assert_eq!(
        checker.check(b"", &mut &b"1"[..], &mut &b"2"[..])?,
        decision
    );
    let figure = None;
    assert_eq!(
        checker.review(b"", &mut &b"1"[..], &mut &b"2"[..])?,
        Review { decision, figure }
    );
    Ok(())
}
