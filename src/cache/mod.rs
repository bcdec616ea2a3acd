//! Keeps builds, generated tests and results between runs.
//!
//! An entry's key is a hash of the sources, tests and settings that it was made from. An installed
//! toolchain is identified by its size and modification time, and the libraries that it loads are
//! not part of the key.
//!
//! An entry is a directory of files and a checksum of them. It appears by one rename, so judges
//! can share a cache and can be killed at any moment. The checksum is verified on every use, and
//! a damaged entry is made again.

mod key;
mod lease;
mod size;
mod store;
mod trim;

pub(crate) use key::{Key, hash};
pub(crate) use store::Cache;
pub use store::CacheError;
pub(crate) use trim::Usage;
