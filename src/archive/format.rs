//! Tells an archive's format: that it is one by its name, and which one by its first bytes.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::entry::invalid;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum ArchiveFormat {
    Zip,
    Tar,
    TarGz,
    SevenZip,
}

/// Formats that are not unpacked: their first bytes, their extensions and what to call them.
const UNSUPPORTED: &[(&[u8], &[&str], &str)] = &[
    (b"Rar!", &["rar"], "a RAR archive"),
    (b"\xFD7zXZ", &["xz", "txz"], "an xz archive"),
    (b"BZh", &["bz2", "tbz", "tbz2"], "a bzip2 archive"),
    (b"\x28\xB5\x2F\xFD", &["zst", "tzst"], "a Zstandard archive"),
    (b"LZIP", &["lz"], "an lzip archive"),
    (b"\x04\x22\x4D\x18", &["lz4"], "an LZ4 archive"),
    (b"\x5D\0\0", &["lzma"], "an LZMA archive"),
    (b"MSCF", &["cab"], "a Windows cabinet archive"),
    (b"ALZ\x01", &["alz"], "an ALZ archive"),
    (b"EGGA", &["egg"], "an EGG archive"),
    (b"StuffIt", &["sit", "sitx"], "a StuffIt archive"),
];
const SUPPORTED_EXTENSIONS: &[&str] = &["zip", "zipx", "kpp", "7z", "tar", "gz", "tgz"];
const TAR_BLOCK: usize = 512;
const USE_SUPPORTED: &str =
    "only zip, tar.gz and 7z are unpacked, so unpack it yourself or ask for a zip";

impl ArchiveFormat {
    /// An error says what the file is instead.
    pub fn of(path: &Path) -> io::Result<Self> {
        let head = head(File::open(path)?);
        let extension = path
            .extension()
            .unwrap_or_default()
            .to_string_lossy()
            .to_lowercase();
        if head.starts_with(b"PK") {
            return Ok(Self::Zip);
        } else if head.starts_with(b"7z\xBC\xAF\x27\x1C") {
            return Ok(Self::SevenZip);
        } else if is_tar(&head) {
            return Ok(Self::Tar);
        } else if head.starts_with(b"\x1F\x8B") {
            let inner = self::head(flate2::read::MultiGzDecoder::new(File::open(path)?));
            return is_tar(&inner).then_some(Self::TarGz).ok_or_else(|| {
                invalid(format!(
                    "it is a gzip file that is damaged or holds no tar archive; {USE_SUPPORTED}"
                ))
            });
        }
        let by_content = UNSUPPORTED
            .iter()
            .find(|(magic, ..)| head.starts_with(magic));
        let by_name = || {
            UNSUPPORTED
                .iter()
                .find(|(_, known, _)| known.contains(&&*extension))
        };
        match (by_content.or_else(by_name), &*extension) {
            (Some((.., what)), _) => Err(invalid(format!("it is {what}; {USE_SUPPORTED}"))),
            (None, "7z" | "tar" | "gz" | "tgz") => Err(invalid(format!(
                "it is damaged, or no {extension} archive; make it again"
            ))),
            // A zip is read from its end, and anything may come before it.
            (None, _) => Ok(Self::Zip),
        }
    }
}

/// As much of the first block as can be read.
fn head(reader: impl Read) -> Vec<u8> {
    let mut head = Vec::new();
    let _ = reader.take(TAR_BLOCK as u64).read_to_end(&mut head);
    head
}

/// By the header's checksum, since the oldest kind of tar has no signature.
fn is_tar(head: &[u8]) -> bool {
    let header = (head.len() == TAR_BLOCK).then(|| tar::Header::from_byte_slice(head));
    header.is_some_and(|header| {
        let mut recomputed = header.clone();
        recomputed.set_cksum();
        header.cksum().ok() == recomputed.cksum().ok()
    })
}

/// Whether `path` is a file that is named like a zip.
pub(crate) fn is_archive(path: &Path) -> bool {
    let is_called = |known| {
        path.extension()
            .is_some_and(|extension| extension.eq_ignore_ascii_case(known))
    };
    (is_called("zip") || is_called("kpp")) && path.is_file()
}

/// `name` without its extensions, if it is named like an archive of any format, supported or not.
pub(crate) fn stem(name: &str) -> Option<&str> {
    let (stem, extension) = name.rsplit_once('.')?;
    let unsupported = UNSUPPORTED
        .iter()
        .flat_map(|(_, extensions, _)| *extensions);
    (SUPPORTED_EXTENSIONS.iter().chain(unsupported))
        .find(|known| known.eq_ignore_ascii_case(extension))?;
    let inner = stem
        .rsplit_once('.')
        .filter(|(_, inner)| inner.eq_ignore_ascii_case("tar"));
    Some(inner.map_or(stem, |(stem, _)| stem))
}
