use std::fs;
use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};

use zip::write::SimpleFileOptions;

use super::cached::Unpacked;
use super::entry::MAX_DEPTH;
use super::*;
use crate::cache::Cache;
use crate::files::{self, FileError};
use crate::name_encoding::NameEncoding;

/// A content that starts with `->` makes a link.
fn zip_of(entries: &[(&str, &str)]) -> Vec<u8> {
    let options = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in entries {
        if let Some(target) = content.strip_prefix("->") {
            zip.add_symlink(*name, target, options).unwrap();
        } else {
            zip.start_file(*name, options).unwrap();
            zip.write_all(content.as_bytes()).unwrap();
        }
    }
    zip.finish().unwrap().into_inner()
}

/// As a problem's zip is unpacked.
fn whole(home: &Path, zip: &[u8]) -> Result<Unpacked, FileError> {
    fs::write(home.join("a.zip"), zip).unwrap();
    unpack(
        &home.join("a.zip"),
        &Cache::at(&home.join("cache")).unwrap(),
    )
}

struct Rest {
    folder: PathBuf,
    skipped: Vec<BadEntry>,
}

/// As submissions are unpacked.
fn rest(home: &Path, zip: &[u8]) -> Rest {
    fs::write(home.join("a.zip"), zip).unwrap();
    let mut archive = Archive::open(&home.join("a.zip"), None, 100).unwrap();
    let mut entries = std::mem::take(&mut archive.entries);
    archive.skip_oversized(&mut entries);
    archive.entries = entries;
    let folder = tempfile::tempdir_in(home)
        .unwrap()
        .keep()
        .canonicalize()
        .unwrap();
    archive.extract(&folder).unwrap();
    Rest {
        folder,
        skipped: archive.skipped,
    }
}

fn listing(folder: &Path) -> Vec<String> {
    let files = files::list(folder, 100).unwrap();
    files
        .iter()
        .map(|file| file.display().to_string())
        .collect()
}

#[test]
fn ignored_files_and_the_top_folder_go_and_inner_links_stay() {
    let home = tempfile::tempdir().unwrap();
    let zip = zip_of(&[
        ("top\\tests\\1.in", "one"),
        ("./top/2.in", "->3.in"),
        ("top/3.in", "->tests/1.in"),
        ("top/.timelimit", "1"),
        ("__MACOSX/top/._1.in", ""),
        (".DS_Store", ""),
    ]);
    let top = whole(home.path(), &zip).unwrap().inside_top_folder();
    assert_eq!(listing(&top), ["2.in", "3.in", "tests/1.in"]);
    assert_eq!(fs::read_to_string(top.join("2.in")).unwrap(), "one");
    assert!(top.join(TIME_LIMIT_FILE).is_file());
}

#[test]
fn a_bad_entry_stops_everything_or_only_itself() {
    let home = tempfile::tempdir().unwrap();
    let outside = home.path().join("outside");
    fs::create_dir(&outside).unwrap();
    let (absolute, link) = (
        format!("{}/x", outside.display()),
        format!("->{}", outside.display()),
    );
    let (deep, long) = ("d/".repeat(MAX_DEPTH) + "x", "n".repeat(300));
    let bad = [
        ("ada/../../x", "x"),
        ("..\\x", "x"),
        ("C:\\x", "x"),
        (&absolute, "x"),
        (&deep, "x"),
        (&long, "x"),
        ("nul\0", "x"),
        ("link", &link),
        ("loop", "->loop"),
        ("bob/good.c/x", "longer"),
    ];
    for entry in bad {
        let zip = zip_of(&[("bob/good.c", "good"), entry]);
        assert!(whole(home.path(), &zip).is_err(), "{entry:?}");
        let rest = rest(home.path(), &zip);
        assert_eq!(listing(&rest.folder), ["bob/good.c"], "{entry:?}");
        assert_eq!(rest.skipped.len(), 1, "{entry:?}");
    }
    let through = zip_of(&[("link", &link), ("link/x", "x"), ("link/y", "->x")]);
    assert_eq!(rest(home.path(), &through).skipped[0].name, "link");
    assert_eq!(fs::read_dir(outside).unwrap().count(), 0);
}

#[test]
fn of_two_entries_with_one_name_neither_is_taken() {
    let home = tempfile::tempdir().unwrap();
    // The writer refuses a repeated name, so it is put in afterwards.
    let mut zip = zip_of(&[("twin1", "a"), ("twin2", "b"), ("other", "c")]);
    while let Some(at) = memchr::memmem::find(&zip, b"twin2") {
        zip[at..at + 5].copy_from_slice(b"twin1");
    }
    assert!(whole(home.path(), &zip).is_err());
    let rest = rest(home.path(), &zip);
    assert_eq!(listing(&rest.folder), ["other"]);
    assert_eq!(rest.skipped[0].name, "twin1");
}

#[test]
fn the_size_in_the_index_is_limited_and_binding() {
    const SIZE_IN_INDEX: usize = 24;
    let home = tempfile::tempdir().unwrap();
    for (claim, reason) in [(2 << 30, "limit of 1024 MiB"), (3u32, "damaged")] {
        let mut zip = zip_of(&[("big", "0123456789"), ("small", "1")]);
        let at = memchr::memmem::find(&zip, b"PK\x01\x02").unwrap() + SIZE_IN_INDEX;
        zip[at..at + 4].copy_from_slice(&claim.to_le_bytes());
        let rest = rest(home.path(), &zip);
        assert_eq!(listing(&rest.folder), ["small"]);
        assert!(
            rest.skipped[0].reason.contains(reason),
            "{:?}",
            rest.skipped
        );
    }
}

#[test]
fn only_the_largest_demands_are_cut() {
    let bytes = |bytes| Budget { entries: 1, bytes };
    let share = |demands: [u64; 4]| {
        Budget {
            entries: 10,
            bytes: 100,
        }
        .share_for(&demands.map(bytes))
        .bytes
    };
    assert_eq!(share([10, 20, 30, 40]), 40);
    assert_eq!(share([10, u64::MAX, 30, 5]), 55);
    assert_eq!(share([10, 500, 600, 20]), 35);
    assert_eq!(share([500; 4]), 25);
}

#[test]
fn legacy_names_are_guessed_as_a_whole() {
    let classes: [(&str, &[&str]); 6] = [
        ("gbk", &["王小明", "李华"]),
        ("shift_jis", &["山田", "表太郎"]),
        ("euc-kr", &["김민수", "이서연", "박지훈"]),
        ("cp866", &["Иванов Пётр", "Смирнова Анна"]),
        ("cp850", &["José Núñez", "Zoë Müller"]),
        ("windows-1252", &["José Núñez", "Zoë Müller"]),
    ];
    for (label, names) in classes {
        let encoding: NameEncoding = label.parse().unwrap();
        let encode = |name: &&str| match encoding {
            NameEncoding::Standard(encoding) => encoding.encode(name).0.into_owned(),
            NameEncoding::Dos(page) => {
                oem_cp::encode_string_lossy(name, oem_cp::code_table::ENCODING_TABLE_CP_MAP[&page])
            }
        };
        let encoded: Vec<Vec<u8>> = names.iter().map(encode).collect();
        let guess = NameEncoding::guess(encoded.iter().map(Vec::as_slice));
        let decoded: Vec<String> = encoded.iter().map(|name| guess.decode(name)).collect();
        assert_eq!(decoded, names, "{label} was taken for {guess}");
    }
    assert!("utf-16".parse::<NameEncoding>().is_err());
}
