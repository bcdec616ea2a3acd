use super::shapes::PageOptions;
use super::solver::TRANSPARENT;
use super::*;
use crate::problem::Reference;
use crate::problem::small_scenarios;
use crate::random::Random;

/// Two entries; `#a` is on lines 6 to 12, and `#b` on lines 13 to 19.
const TIDY: &str = "1\n1\nf 1 2\nx.\n2\n\
    #a {\npos-x : -1 px ;\npos-y : 1 px ;\nposition : relative = b ;\nfile : f ;\nlayer : 0 ;\n}\n\
    #b {\npos-x : 2 px ;\npos-y : 0 px ;\nposition : absolute ;\nfile : f ;\nlayer : 7 ;\n}\n";

/// Asks of each pixel which graphic shows there.
fn by_pixel(page: &Page) -> Picture {
    let covering = |x: usize, y: usize| {
        page.graphics
            .iter()
            .enumerate()
            .filter_map(move |(index, graphic)| {
                let row = page.pictures[graphic.picture].get(y.checked_sub(graphic.top)?)?;
                Some((
                    graphic.layer,
                    index,
                    *row.get(x.checked_sub(graphic.left)?)?,
                ))
            })
    };
    let shown = |x, y| {
        let opaque = covering(x, y).filter(|&(_, _, pixel)| pixel != TRANSPARENT);
        opaque.max().map_or(b' ', |(_, _, pixel)| pixel)
    };
    let covered = |x, y| covering(x, y).next().is_some();
    let last_x = (0..30).rfind(|&x| (0..30).any(|y| covered(x, y))).unwrap();
    let last_y = (0..30).rfind(|&y| (0..30).any(|x| covered(x, y))).unwrap();
    (0..=last_y)
        .map(|y| (0..=last_x).map(|x| shown(x, y)).collect())
        .collect()
}

#[test]
fn agrees_with_deciding_each_pixel() {
    for page in small_scenarios::<Acid>(40, 14) {
        assert_eq!(page.paint(), by_pixel(&page));
    }
}

#[test]
fn references_lead_to_the_positions_that_they_were_made_from() {
    let mut random = Random::new(1);
    for size in 1..=40 {
        let plan = PageOptions::new(size);
        let page = plan.page(&mut random);
        let input = format!("1\n{}", plan.write(&mut random, &page));
        assert_eq!(
            Acid.solve(input.as_bytes()),
            Ok(Acid::answer(1, &page)),
            "{input}"
        );
    }
}

#[test]
fn white_space_in_entries_is_free() {
    let (files, sheet) = TIDY.split_at(TIDY.find('#').unwrap());
    for gap in ["", " ", "\t", " \t "] {
        let lines = sheet
            .lines()
            .map(|line| format!(" {line} \n").replace(' ', gap));
        let input = files.to_owned() + &lines.collect::<String>();
        assert_eq!(Acid.validate(input.as_bytes()), Ok(()), "{input}");
        let saved_elsewhere = format!("\u{feff}{}", input.replace('\n', "\r\n\r\n"));
        for input in [input, saved_elsewhere] {
            let output = Acid.solve(input.as_bytes()).unwrap();
            assert_eq!(output, "Scenario #1:\n  x \n x  \n\n");
        }
    }
}

#[test]
fn a_broken_promise_is_blamed_on_its_line() {
    for (from, to, line, fault) in [
        ("1\nf 1 2\nx.", "2\nf 1 1\nx\nf 1 1\nx", 5, "\"f\" again"),
        ("x.", "x", 4, "a picture row of 2 characters"),
        ("#b", "#a", 13, "\"a\" again"),
        ("#a", "# a", 6, "extra white space"),
        ("-1 px", "-1000000 px", 7, "from -999999 to 999999"),
        ("-1 px", "-1", 7, "\"px\""),
        ("= b", "= c", 9, "identifier of an entry, found \"c\""),
        ("= b", "= a", 9, "a circle"),
        ("absolute", "relative=a", 9, "a circle"),
        ("absolute", "fixed", 16, "found \"fixed\""),
        (": f", ": g", 10, "name of a file, found \"g\""),
        ("-1 px", "-3 px", 9, "x = -1, y = 1"),
        ("2 px", "999 px", 16, "x = 999, y = 0"),
        (": 1 px", ": 1000 px", 9, "x = 1, y = 1000"),
    ] {
        let error = Acid
            .validate(TIDY.replacen(from, to, 1).as_bytes())
            .unwrap_err();
        assert!(
            error.line == line && error.message.contains(fault),
            "{to}: {error}"
        );
    }
}

#[test]
fn a_small_input_cannot_ask_for_a_huge_output() {
    let full_screen = TIDY[2..]
        .replace("2 px", "998 px")
        .replace(": 1 px", ": 999 px");
    let validate =
        |count| Acid.validate(format!("{count}\n{}", full_screen.repeat(count)).as_bytes());
    assert_eq!(validate(100), Ok(()));
    assert!(
        validate(101)
            .unwrap_err()
            .message
            .ends_with("found 101000000")
    );
}
