//! Each course site's download, with no flag.

use super::class::*;

const USES_HELPER: &[u8] = b"source \"$(dirname \"$0\")/add.sh\"\n";

#[test]
fn moodle_is_read_in_all_its_layouts() {
    for (before, after) in [("", "/"), ("", "_/"), ("", "_"), ("CS1-Sums-4/", "/")] {
        let name = |student: &str, kind: &str, file: &str| {
            format!("{before}{student}_assignsubmission_{kind}{after}{file}")
        };
        let fixture = class(&[
            (&name("Ada Roe_11", "file", "my_sum.sh"), RIGHT),
            (
                &name("Ada Roe_11", "onlinetext", "onlinetext.html"),
                b"Hello",
            ),
            (&name("Ada Roe_12", "file", "sums.sh"), WRONG),
            (&name("Zoe\u{308} Li_13", "file", "sums.sh"), USES_HELPER),
            (&name("Zoe\u{308} Li_13", "file", "add.sh"), RIGHT),
            (&name("Zoe\u{308} Li_13", "file", "sums.pdf"), b"%PDF"),
            (
                &name("Cy Orr_14", "onlinetext", "onlinetext.html"),
                b"Sorry",
            ),
            (&name("Di Fox_15", "file", "report.docx"), b"PK"),
        ]);
        let board = judged_both_ways(&fixture, &[]);
        assert_eq!(board["site"], "moodle");
        assert_eq!(
            grades(&board),
            [
                "Ada Roe (11)|11|100",
                "Ada Roe (12)|12|0",
                "Cy Orr|14|0",
                "Di Fox|15|0",
                "Zoë Li|13|100"
            ]
        );
        assert_notices(
            &board,
            &[
                "Cy Orr_14_assignsubmission_file: no file was handed in",
                "Di Fox_15_",
            ],
        );
        assert!(notices(&board)[1].contains("only report.docx"));
    }
}

#[test]
fn canvas_names_are_restored_unless_they_were_meant() {
    let reads_data = b"read a b; echo $((a + b + $(cat \"data-1.txt\")))\n";
    let fixture = class(&[
        ("roeada_LATE_21_900_sums-2.sh", USES_HELPER),
        ("roeada_LATE_21_901_add-1.sh", RIGHT),
        ("li_zoe_22_902_main.sh", reads_data),
        ("li_zoe_22_903_data-1.txt", b"0"),
        ("orrcy_23_904_main.sh", WRONG),
        ("orrcy_23_905_main-1.sh", RIGHT),
        ("late_anon_x7Yz2_906_a.sh", RIGHT),
        ("foxdi_late_24_link.html", b""),
    ]);
    let board = judged_both_ways(&fixture, &[]);
    assert_eq!(board["site"], "canvas");
    assert_eq!(
        grades(&board),
        [
            "anon|x7Yz2|100|late",
            "foxdi|24|0|late",
            "li_zoe|22|100",
            "orrcy|23|100",
            "roeada|21|100|late"
        ]
    );
    assert_notices(
        &board,
        &[
            "foxdi_late_24: no file",
            "orrcy_23_904_main.sh: it was not used",
        ],
    );
    fixture
        .judge(&["contest", "subs.zip", "-p", "sums"])
        .says("Read as a Canvas download: 5 students")
        .says("roeada (late)");
}

#[test]
fn blackboard_receipts_give_the_names_and_the_latest_attempt_counts() {
    let receipt = "Naam: Adá Roe (a_roe)\r\nOpmerkingen:\r\nGeen\r\n\r\nBestanden:\r\n\
        \tOorspronkelijke bestandsnaam: C:\\work\\add.sh\r\n\tBestandsnaam: 9f3c.sh\r\n\r\n";
    let utf16: Vec<u8> = format!("\u{FEFF}{receipt}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    for receipt in [receipt.as_bytes(), &utf16] {
        let fixture = class(&[
            ("Lab 1_2_a_roe_poging_2030-03-04-09-00-00_sums.sh", WRONG),
            ("Lab 1_2_a_roe_poging_2030-03-04-21-00-00.txt", receipt),
            (
                "Lab 1_2_a_roe_poging_2030-03-04-21-00-00_sums.sh",
                USES_HELPER,
            ),
            ("9f3c.sh", RIGHT),
            ("Lab 1_2_z_li_poging_2030-03-01-09-00-00_x.sh", RIGHT),
            ("Lab 1_2_z_li_poging_2030-03-02-09-00-00_x.sh", WRONG),
            ("Lab 1_2_1234_poging_2030-03-01-09-00-00_x.sh", RIGHT),
            (
                "Lab 1_2_1234_poging_2030-03-02-09-00-00_report.pdf",
                b"%PDF",
            ),
        ]);
        let board = judged_both_ways(&fixture, &[]);
        assert_eq!(board["site"], "blackboard");
        assert_eq!(
            grades(&board),
            ["1234|1234|100", "Adá Roe|a_roe|100", "z_li|z_li|0"]
        );
        assert_notices(
            &board,
            &["Lab 1_2_1234_poging_2030-03-02-09-00-00: this attempt holds no code"],
        );
    }
}

#[test]
fn brightspace_attempts_are_ordered_by_time_and_not_by_name() {
    for separator in ["/", " - "] {
        let name = |attempt: &str| format!("{attempt}{separator}my - work.sh");
        let fixture = class(&[
            ("index.html", b""),
            (&name("31-500 - Ada Roe-Li - Oct 9, 2030 1159 AM"), WRONG),
            (&name("31-500 - Ada Roe-Li - Oct 9, 2030 105 PM"), RIGHT),
            (&name("31-500 - Ada Roe-Li - Sep 30, 2030 1100 PM"), WRONG),
            (
                &name("32-500 - N0042 - Cy Orr - 2 October, 2030 1205 AM"),
                WRONG,
            ),
            (
                &name("32-500 - N0042 - Cy Orr - 2 October, 2030 100 AM"),
                RIGHT,
            ),
        ]);
        let board = judged_both_ways(&fixture, &[]);
        assert_eq!(board["site"], "brightspace");
        assert_eq!(grades(&board), ["Ada Roe-Li|31|100", "Cy Orr|32|100"]);
        assert_notices(&board, &[]);
    }
}

#[test]
fn gradescope_gives_each_member_of_a_group_a_row() {
    let metadata = b"---\nsubmission_1:\n  :submitters:\n  - :name: Ada Roe\n    :sid: 0042\n  - :name: Zoe Li\n    :sid:\n    :email: li@example.org\n  \
        :created_at: &1 2030-03-04 10:00:00.123456000 Z\n  :results: {score: 1.0}\n  :history:\n  - :created_at: *1\n\
        submission_2:\n  :submitters:\n  - :name: Cy Orr\n    :sid: '7'\n";
    let fixture = class(&[
        ("assignment_5_export/submission_metadata.yml", metadata),
        ("assignment_5_export/submission_1/work.sh", RIGHT),
        ("assignment_5_export/submission_2/work.sh", WRONG),
    ]);
    let board = judged_both_ways(&fixture, &[]);
    assert_eq!(board["site"], "gradescope");
    assert_eq!(
        grades(&board),
        [
            "Ada Roe|0042|100",
            "Cy Orr|7|0",
            "Zoe Li|li@example.org|100"
        ]
    );
    assert_notices(&board, &[]);
    fixture.write(
        "subs/assignment_5_export/submission_metadata.yml",
        "submission_1: [",
    );
    fixture
        .judge(&["contest", "subs", "-p", "sums"])
        .exits(2)
        .says("submission_metadata.yml: ");
}

#[test]
fn clones_go_by_their_logins_and_teams_keep_their_names() {
    let layouts: [&Files; 3] = [
        &[
            ("lab-3-submissions/lab-3-ada/x.sh", RIGHT),
            ("lab-3-submissions/lab-3-z-li/x.sh", WRONG),
        ],
        &[
            ("lab-3-ada/x.sh", RIGHT),
            ("lab-3-ada/.git/HEAD", b""),
            ("lab-3-z-li/x.sh", WRONG),
            ("lab-3-z-li/.git/HEAD", b""),
        ],
        &[("sums-ada/x.sh", RIGHT), ("sums-z-li/x.sh", WRONG)],
    ];
    for files in layouts {
        let board = judged_both_ways(&class(files), &[]);
        assert_eq!(board["site"], "repositories");
        assert_eq!(grades(&board), ["ada|ada|100", "z-li|z-li|0"]);
    }
    let teams = class(&[
        ("team-red/sums.sh", RIGHT),
        ("team-blue/sums.sh", WRONG),
        ("run_1_2_a.sh", RIGHT),
    ]);
    let board = judged_both_ways(&teams, &[]);
    assert!(board["site"].is_null());
    assert_eq!(grades(&board), ["team-blue|-|0", "team-red|-|100"]);
}

#[test]
fn a_folder_around_the_class_is_told_from_a_class_of_one() {
    let alone = ["ada|-|100"];
    let pair = ["ada|-|100", "bob|-|0"];
    let layouts: [(&Files, &[&str]); 9] = [
        (
            &[
                ("spring/ada/x.sh", RIGHT),
                ("spring/bob/y.sh", WRONG),
                ("notes.txt", b""),
            ],
            &pair,
        ),
        (
            &[
                ("cs1/sums/ada/sums.sh", RIGHT),
                ("cs1/sums/bob/a.sh", WRONG),
            ],
            &pair,
        ),
        (&[("submissions/ada/x.sh", RIGHT)], &alone),
        (&[("ada/x.sh", RIGHT)], &alone),
        (
            &[
                ("ada/main.sh", RIGHT),
                ("ada/model/a.txt", b""),
                ("ada/view/a.txt", b""),
                ("ada/assets/a.txt", b""),
            ],
            &alone,
        ),
        (&[("ada/src/main.sh", RIGHT)], &alone),
        (&[("ada/lab3/sums.sh", RIGHT)], &alone),
        (&[("ada/sums/sums.sh", RIGHT)], &alone),
        (
            &[
                ("ada/src/main.sh", RIGHT),
                ("ada/images/a.png", b""),
                ("ada/tests/a.txt", b""),
            ],
            &alone,
        ),
    ];
    for (files, expected) in layouts {
        assert_eq!(
            grades(&judged_both_ways(&class(files), &["--any-name"])),
            expected,
            "{}",
            files[0].0
        );
    }
}

#[test]
fn a_download_inside_the_named_folder_is_no_contestant() {
    let download = zip_of(&[(". Roe_7_assignsubmission_file/x.sh", RIGHT)]);
    let fixture = class(&[("week1.zip", &download)]);
    fixture
        .judge(&["contest", "subs", "-p", "sums"])
        .exits(2)
        .says("week1.zip: it is a Moodle download");
    assert_eq!(
        grades(&judged(&fixture, "subs/week1.zip", &[])),
        [". Roe|7|100"]
    );
}

#[test]
fn ids_and_lateness_survive_shards() {
    let packed = zip_of(&[("work/x.sh", RIGHT)]);
    let fixture = class(&[
        ("roeada_LATE_21_900_work.zip", &packed),
        ("li_22_902_x-1.sh", RIGHT),
        ("orr_23_903_x.zip", b""),
    ]);
    for (shard, path) in [("1/2", "subs"), ("2/2", "subs.zip")] {
        judged(
            &fixture,
            path,
            &["--late-penalty", "25", "--shard", shard, "--out", "shards"],
        );
    }
    let board = fixture
        .judge(&["merge", "shards", "--json"])
        .exits(0)
        .json();
    assert_eq!(board["site"], "canvas");
    assert_eq!(
        grades(&board),
        ["li|22|100", "orr|23|0", "roeada|21|75|late"]
    );
}
