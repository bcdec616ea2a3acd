//! Damaged files never make a special checker panic, or draw what a report cannot.

use checkers::{Figure, visible};
use fastrand::Rng;

use crate::{Test, knight, mat, mtsp};

fn damage(text: &str, random: &mut Rng) -> Vec<u8> {
    let long = [b'0'; 300];
    let pieces: [&[u8]; 14] = [
        b"", b" ", b"\n", b"0", b"1", b"3", b"255", b"-", b"e308", b"Z", b"A1", b"\xFF", b"\x1B",
        &long,
    ];
    let mut text = text.as_bytes().to_vec();
    for _ in 0..random.usize(1..4) {
        let at = random.usize(..=text.len());
        let removed = at..text.len().min(at + random.usize(..3));
        text.splice(removed, random.choice(pieces).unwrap().iter().copied());
    }
    text
}

fn can_be_drawn(figure: &Figure) -> bool {
    match figure {
        Figure::Mat(mat) => {
            mat.circles
                .iter()
                .all(|circle| circle.x.hypot(circle.y) < 1e10)
                && mat
                    .faulty
                    .iter()
                    .all(|&student| student < mat.circles.len())
        }
        Figure::Routes(town) => {
            let edges = town.faulty_edges.iter().flatten();
            let mut houses = town
                .routes
                .iter()
                .flatten()
                .chain(&town.faulty_houses)
                .chain(edges);
            houses.all(|&house| house < town.houses.len())
        }
        Figure::Tour(tour) => {
            tour.path
                .iter()
                .all(|square| square.row <= tour.board.rows + 1)
                && tour.faulty_step.is_none_or(|step| step < tour.path.len())
        }
    }
}

#[test]
fn a_damaged_output_gets_a_printable_decision() {
    let mut random = Rng::with_seed(3);
    for (test, right) in samples() {
        for _ in 0..5_000 {
            let output = damage(&right, &mut random);
            let message = test.check(&output).unwrap().message;
            assert!(
                message == visible(message.as_bytes()) && message.len() < 250,
                "{message}"
            );
            assert!(test.figure(&output).iter().all(can_be_drawn), "{message}");
        }
    }
}

#[test]
fn a_damaged_input_is_read_or_reported() {
    let mut random = Rng::with_seed(4);
    for (mut test, right) in samples() {
        let sound = test.input.clone();
        for _ in 0..5_000 {
            test.input = String::from_utf8_lossy(&damage(&sound, &mut random)).into_owned();
            match test.check(&right) {
                Ok(decision) => assert!(decision.score.is_none_or(f64::is_finite)),
                Err(fault) => assert!(!fault.to_string().contains(char::is_control)),
            }
        }
    }
}

fn samples() -> [(Test, String); 3] {
    [
        (knight::sample(), knight::sample().answer),
        (mat::sample(), mat::text("0 0 7 0 12 0")),
        (mtsp::sample(), mtsp::text("2 1 2/2 3 4/0")),
    ]
}
