use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;

use super::*;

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

fn unpacked(home: &Path, zip: &[u8], policy: OnBadEntry) -> Result<Unpacked, FileError> {
    fs::write(home.join("a.zip"), zip).unwrap();
    unpack(
        &home.join("a.zip"),
        &Cache::at(&home.join("cache")).unwrap(),
        policy,
    )
}

fn listing(folder: &Path) -> Vec<String> {
    let files = files::list(folder, 100).unwrap();
    files
        .iter()
        .map(|file| file.display().to_string())
        .collect()
}

#[test]
fn litter_and_the_top_folder_go_and_inner_links_stay() {
    let home = tempfile::tempdir().unwrap();
    let zip = zip_of(&[
        ("top\\tests\\1.in", "one"),
        ("./top/2.in", "->3.in"),
        ("top/3.in", "->tests/1.in"),
        ("top/.timelimit", "1"),
        ("__MACOSX/top/._1.in", ""),
        (".DS_Store", ""),
    ]);
    let top = unpacked(home.path(), &zip, OnBadEntry::Stop)
        .unwrap()
        .inside_top_folder();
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
        assert!(
            unpacked(home.path(), &zip, OnBadEntry::Stop).is_err(),
            "{entry:?}"
        );
        for _cached in [false, true] {
            let rest = unpacked(home.path(), &zip, OnBadEntry::Skip).unwrap();
            assert_eq!(listing(&rest.folder), ["bob/good.c"], "{entry:?}");
            assert_eq!(rest.skipped.len(), 1, "{entry:?}");
        }
    }
    let through = zip_of(&[("link", &link), ("link/x", "x"), ("link/y", "->x")]);
    assert_eq!(
        unpacked(home.path(), &through, OnBadEntry::Skip)
            .unwrap()
            .skipped[0]
            .name,
        "link"
    );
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
    assert!(unpacked(home.path(), &zip, OnBadEntry::Stop).is_err());
    let rest = unpacked(home.path(), &zip, OnBadEntry::Skip).unwrap();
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
        let rest = unpacked(home.path(), &zip, OnBadEntry::Skip).unwrap();
        assert_eq!(listing(&rest.folder), ["small"]);
        assert!(
            rest.skipped[0].reason.contains(reason),
            "{:?}",
            rest.skipped
        );
    }
}
