//! Any archive is refused, or unpacked with nothing beside it and no link that leads out.

use std::io::{Cursor, Write};

use zip::CompressionMethod::{self, Deflated, Stored};
use zip::write::SimpleFileOptions;

use super::bundle::{self, Scratch};
use crate::archive::{self, Archive};
use crate::cache::Cache;

const FILES: &[u8] =
    b"@top/\n@top/1.in\n1 2\n@top\\1.ans\n3\n@top/a/2.in\n->../1.in\n@top/b\n->a\n";

pub(super) fn zips() -> Vec<Vec<u8>> {
    vec![FILES.into(), zipped(FILES, Stored), zipped(FILES, Deflated)]
}

/// Leaves out what the writer refuses.
pub(super) fn zipped(bundle: &[u8], method: CompressionMethod) -> Vec<u8> {
    let options = SimpleFileOptions::default().compression_method(method);
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in bundle::entries(bundle) {
        let name = String::from_utf8_lossy(name);
        if let Some(target) = bundle::link_target(&content) {
            let _ = zip.add_symlink(name, target, options);
        } else if zip.start_file(name, options).is_ok() {
            zip.write_all(&content).unwrap();
        }
    }
    zip.finish().unwrap().into_inner()
}

/// A bundle is zipped first, since a changed link would seldom get past its checksum.
pub(super) fn check(data: &[u8]) -> bool {
    let is_bundle = data.starts_with(b"@");
    let folder = Scratch::new();
    let path = match is_bundle {
        true => folder.write("a.zip", &zipped(data, Stored)),
        false => folder.write("a.zip", data),
    };
    let cache = Cache::at(&folder.root.join("cache")).unwrap();
    let whole = archive::unpack(&path, &cache);
    let root = folder.root.join("cache/content");
    let rest = Archive::open(&path, None, 1000).map(|mut archive| {
        let mut entries = std::mem::take(&mut archive.entries);
        archive.skip_oversized(&mut entries);
        archive.entries = entries;
        // One contestant's entry must not cost the others theirs.
        archive.extract(&root).unwrap();
        archive
    });
    assert_eq!(folder.root.read_dir().unwrap().count(), 2);
    let Ok(rest) = rest else {
        assert!(whole.is_err());
        return false;
    };
    for entry in &rest.entries {
        assert!(root.join(&entry.name).exists(), "{entry:?}");
    }
    for entry in walkdir::WalkDir::new(&root) {
        let end = entry.unwrap().path().canonicalize().unwrap();
        assert!(end.starts_with(&root), "{end:?}");
    }
    whole.is_ok()
}

pub(super) fn tars() -> Vec<Vec<u8>> {
    let tar = tarred(FILES);
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    gzip.write_all(&tar).unwrap();
    vec![tar, gzip.finish().unwrap()]
}

/// Leaves out what the writer refuses.
pub(super) fn tarred(bundle: &[u8]) -> Vec<u8> {
    let mut tar = tar::Builder::new(Vec::new());
    for (name, content) in bundle::entries(bundle) {
        let name = String::from_utf8_lossy(name);
        let mut header = tar::Header::new_gnu();
        header.set_size(0);
        if let Some(target) = bundle::link_target(&content) {
            header.set_entry_type(tar::EntryType::Symlink);
            let _ = tar.append_link(&mut header, &*name, target);
        } else {
            header.set_size(content.len() as u64);
            let _ = tar.append_data(&mut header, &*name, &*content);
        }
    }
    tar.into_inner().unwrap()
}
