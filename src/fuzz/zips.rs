//! Any zip is refused, or unpacked with nothing beside it and no link that leads out.

use std::io::{Cursor, Write};

use zip::CompressionMethod::{self, Deflated, Stored};
use zip::write::SimpleFileOptions;

use super::bundle::{self, Scratch};
use crate::archive::{self, OnBadEntry};
use crate::cache::Cache;

const FILES: &[u8] =
    b"@top/\n@top/1.in\n1 2\n@top\\1.ans\n3\n@top/a/2.in\n->../1.in\n@top/b\n->a\n";

pub(super) fn seeds() -> Vec<Vec<u8>> {
    vec![FILES.into(), zipped(FILES, Stored), zipped(FILES, Deflated)]
}

/// Leaves out what the writer refuses.
fn zipped(bundle: &[u8], method: CompressionMethod) -> Vec<u8> {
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
    let [whole, rest] =
        [OnBadEntry::Stop, OnBadEntry::Skip].map(|policy| archive::unpack(&path, &cache, policy));
    assert_eq!(folder.root.read_dir().unwrap().count(), 2);
    let rest = match rest {
        Ok(rest) => rest,
        Err(error) => {
            // One contestant's entry must not cost the others theirs.
            assert!(!is_bundle && whole.is_err(), "{error}");
            return false;
        }
    };
    assert!(whole.is_err() || rest.skipped.is_empty(), "{rest:?}");
    for entry in walkdir::WalkDir::new(&rest.folder) {
        let end = entry.unwrap().path().canonicalize().unwrap();
        assert!(end.starts_with(&rest.folder), "{end:?}");
    }
    whole.is_ok()
}
