use fastrand::Rng;

use super::*;

const START: &str = "2030-03-04T10:00:00+01:00";
const UNIX_START: u64 = 1_898_845_200;

fn parsed(log: impl Into<Vec<u8>>, start: Option<&str>) -> Result<Vec<Line>, String> {
    let start = start.map(|start| Start::parse(start).unwrap());
    sheet::read(&text::plain(log.into()), None)
        .and_then(|sheet| lines(sheet, start))
        .map_err(|error| error.to_string())
}

fn seconds(times: &[&str], start: Option<&str>) -> Result<Vec<u64>, String> {
    let rows: Vec<String> = times.iter().map(|time| format!("ada;A;{time}\n")).collect();
    let lines = parsed(format!("contestant;problem;time\n{}", rows.concat()), start)?;
    Ok(lines.iter().map(|line| line.seconds).collect())
}

#[test]
fn times_are_read_in_every_clear_spelling() {
    let spans = ["75", "75.5", "75,50", "1:15:30", "01:15:30.9", "26:00:00"];
    assert_eq!(
        seconds(&spans, None).unwrap(),
        [4500, 4530, 4530, 4530, 4530, 93600]
    );
    for time in [
        "75",
        "11:15",
        "11:15:00\u{202F}AM",
        "2030-03-04T10:15:00Z",
        "2030-03-04 05:45:00 -0430",
        "2030/03/04 12:15:00 pm GMT+2",
        "3/4/2030 11:15",
        "04.03.30 11:15:00",
        "4-Mar-30 11:15",
        "March 4, 2030, 11:15 a.m.",
        "1898849700",
        "2030 MAR 04 15:45:00,5 +5:30",
        "2030-3-4t10:15 utc",
    ] {
        assert_eq!(seconds(&[time], Some(START)), Ok(vec![4500]), "{time}");
    }
}

#[test]
fn an_unclear_time_is_refused_with_its_row() {
    for (time, start, reason) in [
        ("1:15", None, "h:mm:ss"),
        ("1:15:00 AM", None, "time of day"),
        ("1,234", None, "thousands"),
        ("47546.46875", None, "day number"),
        ("-5", None, "is not minutes"),
        ("1:75:00", None, "is not minutes"),
        ("1:00:60", None, "is not minutes"),
        ("13:15 PM", Some(START), "is not minutes"),
        ("11:15 +24:00", Some(START), "is not minutes"),
        ("2030-03-04 11:15", None, "--start"),
        ("1898849700", Some("2030-03-04 10:00"), "zone"),
        ("2030-03-04T11:15Z", Some("2030-03-04 10:00"), "zone"),
        ("2030-03-04 11:15", Some("10:00"), "has a date"),
        ("2030-02-30 11:15", Some(START), "is not minutes"),
        ("0:15:00", Some(START), "before"),
        ("5/6/2030 11:15", Some(START), "month"),
        ("99999999", None, "a year"),
    ] {
        let error = seconds(&["5", time], start).unwrap_err();
        assert!(
            error.starts_with("row 3: ") && error.contains(reason),
            "{error}"
        );
    }
    assert!(
        seconds(&["0.03125", "0.0625"], None)
            .unwrap_err()
            .contains("fraction of a day")
    );
    assert!(Start::parse("3/4/2030 10:00").is_err());
}

#[test]
fn an_unclear_row_is_refused_with_its_number() {
    for (rows, reason) in [
        (&b"ada,A,7,5,a.c"[..], "more cells"),
        (b"ada,,7,a.c", "problem is missing"),
        (b"Jos\xE9,A,7,a.c", "UTF-8"),
        (b"ada,A,7,\"a.c\nbob,A,8,b.c\n", "never closed"),
    ] {
        let log = [b"Finals\n\nteam,problem,time,file\n,,,\n\n", rows].concat();
        let error = parsed(log, None).unwrap_err();
        assert!(
            error.starts_with("row 6: ") && error.contains(reason),
            "{error}"
        );
    }
    assert!(
        parsed("ada,A,7,a.c\n", None)
            .unwrap_err()
            .contains("no header")
    );
    assert!(
        parsed("team,problem,time,Time\n", None)
            .unwrap_err()
            .contains("two columns")
    );
}

#[test]
fn a_heading_can_give_the_date_or_the_unit() {
    let dated = "Date,Time,Team,Task\n5 Mar 2030,10:00:30,ada,A\n";
    assert_eq!(parsed(dated, Some(START)).unwrap()[0].seconds, 86_430);
    assert_eq!(
        parsed("team,task,Time (s)\nada,A,90", None).unwrap()[0].seconds,
        90
    );
}

fn spelt_time(seconds: u64, spelling: usize) -> String {
    let clock = |hour: u64| format!("{hour}:{:02}:{:02}", seconds / 60 % 60, seconds % 60);
    let hour = 10 + seconds / 3600;
    let half = if hour < 12 { "AM" } else { "PM" };
    match spelling {
        0 => format!("{},{}", seconds / 60, seconds % 60 / 6),
        1 => clock(seconds / 3600),
        2 => format!("2030-03-04 {}", clock(hour)),
        3 => format!("3/4/2030 {} {half}", clock((hour - 1) % 12 + 1)),
        4 => format!("04.03.2030 {}", clock(hour)),
        5 => format!("2030-03-04T{}Z", clock(hour - 1)),
        _ => (UNIX_START + seconds).to_string(),
    }
}

/// A log as some spreadsheet might save it, the start that it needs, and what it says.
fn random_log(random: &mut Rng) -> (Vec<u8>, Option<&'static str>, Vec<Line>) {
    const NAMES: &[&str] = &[
        "ada",
        "Zoë Ünal",
        "O'Neil, Jr.",
        "a;b|c",
        "the \"A\" team",
        "李雷",
    ];
    let (delimiter, spelling) = (random.choice([",", ";", "\t"]).unwrap(), random.usize(..7));
    let (turn, quote_all) = (random.usize(..5), random.usize(..3) == 0);
    let joined = |mut cells: [&str; 5]| {
        cells.rotate_left(turn);
        let quoted = cells.map(|cell| {
            match quote_all || cell.contains(delimiter) || cell.contains(['"', '\n']) {
                true => format!("\"{}\"", cell.replace('"', "\"\"")),
                false => cell.to_owned(),
            }
        });
        quoted.join(delimiter)
    };
    let mut rows = Vec::new();
    for _ in 0..random.usize(..3) {
        rows.push(
            random
                .choice(["", "Finals, day 1; time for a problem", "sep=;"])
                .unwrap()
                .to_owned(),
        );
    }
    rows.push(joined([
        random
            .choice(["contestant", "Team Name", " USER "])
            .unwrap(),
        random.choice(["problem", "Task"]).unwrap(),
        random.choice(["time", "Submitted at", "TIME"]).unwrap(),
        random.choice(["file", "File name"]).unwrap(),
        "Notes",
    ]));
    let mut lines = Vec::new();
    for number in 0..random.usize(..8) {
        for _ in 0..random.usize(..5) / 3 {
            rows.push(delimiter.repeat(random.choice([0, 4]).unwrap()));
        }
        let (name, problem) = (
            *random.choice(NAMES).unwrap(),
            random.choice(["A", "journey"]).unwrap(),
        );
        let (seconds, file) = (6 * random.usize(..3000) as u64, format!("{number}.c"));
        let note = random.choice(["", "two\nlines", "5\" disk"]).unwrap();
        rows.push(joined([
            name,
            problem,
            &spelt_time(seconds, spelling),
            &file,
            note,
        ]));
        lines.push(Line {
            row: rows.len(),
            contestant: name.to_owned(),
            problem: problem.to_owned(),
            seconds,
            file: Some(file),
        });
    }
    let end = random.choice(["\n", "\r\n"]).unwrap();
    let text = rows.join(end) + random.choice(["", end]).unwrap();
    let marked = format!("\u{FEFF}{text}");
    let bytes = match random.usize(..4) {
        0 => text.into_bytes(),
        1 => marked.into_bytes(),
        2 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        _ => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    };
    (bytes, (spelling > 1).then_some(START), lines)
}

#[test]
fn every_way_of_saving_a_log_gives_the_same_lines() {
    for seed in 0..400 {
        let (bytes, start, lines) = random_log(&mut Rng::with_seed(seed));
        assert_eq!(parsed(bytes, start), Ok(lines), "seed {seed}");
    }
}

#[test]
fn a_mangled_log_gives_lines_or_an_error_with_a_row() {
    for seed in 0..1000 {
        let mut random = Rng::with_seed(seed);
        let (mut bytes, start, _) = random_log(&mut random);
        for _ in 0..=random.usize(..4) {
            let place = random.usize(..bytes.len());
            bytes[place] = *random.choice(b"\",;:./-+ 09TZ\n\r\0\xFF\xC3").unwrap();
        }
        match parsed(bytes, start) {
            Ok(lines) => assert!(lines.is_sorted_by(|one, next| one.row < next.row)),
            Err(error) => assert!(error.starts_with("row "), "seed {seed}: {error}"),
        }
    }
}
