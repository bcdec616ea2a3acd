//! Students' own archives, the limits on them, and names that are not UTF-8.

use std::io::Write;

use super::class::*;

/// `work/sums.sh`, with a correct solution, after a file and an empty directory. Made by py7zr.
const SEVEN_ZIP: &[u8] = include_bytes!("work.7z");

fn tar_gz_of(files: &Files) -> Vec<u8> {
    let mut tar = tar::Builder::new(Vec::new());
    for (name, content) in files {
        let mut header = tar::Header::new_gnu();
        header.set_size(content.len() as u64);
        tar.append_data(&mut header, name, *content).unwrap();
    }
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    gzip.write_all(&tar.into_inner().unwrap()).unwrap();
    gzip.finish().unwrap()
}

fn replaced(mut bytes: Vec<u8>, old: &[u8], new: &[u8]) -> Vec<u8> {
    while let Some(at) = memchr::memmem::find(&bytes, old) {
        bytes[at..at + old.len()].copy_from_slice(new);
    }
    bytes
}

#[test]
fn zip_tar_gz_and_7z_are_unpacked_whatever_they_are_called() {
    let files: &Files = &[("work/main.sh", RIGHT), ("__MACOSX/work/._main.sh", WRONG)];
    let (zip, tar) = (zip_of(files), tar_gz_of(files));
    let fixture = class(&[
        ("a_1_1_work.ZIP", &zip),
        ("b_2_1_work.tar-1.gz", &tar),
        ("c_3_1_work.7z", SEVEN_ZIP),
        ("d_4_1_renamed.zip", SEVEN_ZIP),
        ("e_5_1_outer.zip", &zip_of(&[("inner.tgz", &tar)])),
        ("f_6_1_work.zip", &zip),
        ("f_6_2_main.sh", RIGHT),
    ]);
    let board = judged_both_ways(&fixture, &[]);
    assert!(
        grades(&board).iter().all(|grade| grade.ends_with("|100")),
        "{:?}",
        grades(&board)
    );
    assert_notices(&board, &[]);
}

#[test]
fn a_contestant_may_zip_a_problem_or_everything() {
    let fixture = class(&[
        ("ada/sums.zip", &zip_of(&[("x.sh", RIGHT)])),
        ("bob/all.tar.gz", &tar_gz_of(&[("sums.sh", RIGHT)])),
        ("cy.zip", &zip_of(&[("x.sh", RIGHT)])),
    ]);
    assert_eq!(
        grades(&judged_both_ways(&fixture, &[])),
        ["ada|-|100", "bob|-|100"]
    );
    assert_eq!(
        grades(&judged_both_ways(&fixture, &["--any-name"])),
        ["ada|-|100", "bob|-|100", "cy|-|100"]
    );
}

#[test]
fn a_bad_archive_gets_a_notice_and_costs_nobody_else() {
    let good = zip_of(&[("x.sh", RIGHT)]);
    let deep = (0..3).fold(good.clone(), |inner, _| zip_of(&[("z.zip", &inner)]));
    let tar = tar_gz_of(&[("x.sh", RIGHT)]);
    let fixture = class(&[
        ("a_1_1_x.zip", &good),
        ("b_2_1_x.zip", b"Rar!\x1A\x07\0"),
        ("c_3_1_x.tar.xz", b"\xFD7zXZ\0"),
        ("d_4_1_x.zip", &good[..40]),
        ("e_5_1_x.7z", &SEVEN_ZIP[..60]),
        ("f_6_1_x.tgz", &tar[..20]),
        ("g_7_1_x.zip", &deep),
        (
            "h_8_1_x.zip",
            &zip_of(&[("../a_1_1_x.sh", WRONG), ("x.sh", RIGHT)]),
        ),
    ]);
    let board = judged_both_ways(&fixture, &[]);
    assert_eq!(
        grades(&board),
        [
            "a|1|100", "b|2|0", "c|3|0", "d|4|0", "e|5|0", "f|6|0", "g|7|0", "h|8|100"
        ]
    );
    assert_notices(
        &board,
        &[
            "b_2_1_x.zip: it is a RAR archive",
            "c_3_1_x.tar.xz: it is an xz archive",
            "d_4_1_x.zip: it is damaged",
            "e_5_1_x.7z: it is a damaged 7z archive",
            "f_6_1_x.tgz: it is a gzip file that is damaged",
            "g_7_1_x.zip/z.zip/z.zip/z.zip: it lies inside 3 other archives",
            "h_8_1_x.zip/../a_1_1_x.sh: its path leaves",
        ],
    );
}

#[test]
fn what_passes_the_limits_is_left_out_and_the_sources_are_kept() {
    const SIZE_IN_INDEX: usize = 24;
    let mut huge = zip_of(&[("video.bin", b"0"), ("x.sh", RIGHT)]);
    let at = memchr::memmem::find(&huge, b"PK\x01\x02").unwrap() + SIZE_IN_INDEX;
    huge[at..at + 4].copy_from_slice(&(300u32 << 20).to_le_bytes());
    let with_many = |pattern: &str, others: &Files| {
        let names: Vec<String> = (0..2100)
            .map(|number| pattern.replace('*', &number.to_string()))
            .collect();
        let many = names.iter().map(|name| (name.as_str(), &b""[..]));
        zip_of(&many.chain(others.iter().copied()).collect::<Vec<_>>())
    };
    let fixture = class(&[
        ("a_1_1_x.zip", &huge),
        ("b_2_1_x.zip", &with_many("data/*.txt", &[("x.sh", RIGHT)])),
        (
            "c_3_1_x.zip",
            &with_many(
                "python/lib/*.py",
                &[("x.sh", RIGHT), ("python/pyvenv.cfg", b"")],
            ),
        ),
        (
            "d_4_1_x.zip",
            &with_many("p/target/*.txt", &[("p/x.sh", RIGHT), ("p/pom.xml", b"")]),
        ),
    ]);
    let board = judged(&fixture, "subs.zip", &[]);
    assert_eq!(grades(&board), ["a|1|100", "b|2|100", "c|3|100", "d|4|100"]);
    assert_notices(
        &board,
        &[
            "a_1_1_x.zip/video.bin: it was left packed: unpacking would pass the limit",
            "b_2_1_x.zip/data/",
        ],
    );
    assert_eq!(fixture.path("../cache/tmp").read_dir().unwrap().count(), 0);
}

#[test]
fn legacy_names_are_guessed_with_a_warning_or_follow_the_setting() {
    // The second byte of 表 is that of a backslash.
    let zip = zip_of(&[("111111/sums.sh", RIGHT), ("2222/sums.sh", RIGHT)]);
    let zip = replaced(
        replaced(zip, b"111111", b"\x95\x5C\x91\xBE\x98\x59"),
        b"2222",
        b"\x8E\x52\x93\x63",
    );
    let fixture = class(&[]);
    fixture.write("subs.zip", zip);
    let expected = ["山田|-|100", "表太郎|-|100"];
    let guessed = judged(&fixture, "subs.zip", &[]);
    assert_eq!(grades(&guessed), expected);
    assert_notices(
        &guessed,
        &["subs.zip: its file names are not UTF-8, and were read as Shift_JIS"],
    );
    let named = judged(
        &fixture,
        "subs.zip",
        &["--zip-encoding", "cp932", "--fail-on-notice"],
    );
    assert_eq!(grades(&named), expected);
    fixture.write("judge.toml", "[contest]\nzip-encoding = \"gbk\"\n");
    assert_eq!(
        grades(&judged(&fixture, "subs.zip", &[])),
        ["嶳揷|-|100", "昞懢榊|-|100"]
    );
    fixture
        .judge(&["contest", "subs.zip", "--zip-encoding", "klingon"])
        .exits(2)
        .says("such as gbk");
}
