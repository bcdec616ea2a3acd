//! Shares work between builds: a precompiled header, a compiler's class archive, a library's objects.
//!
//! A product is made by a build of its own, which sees no submission's code but the headers that it
//! is made of, and is a cache entry like any other. The builds that use it can only read it. It
//! only saves time, so where it cannot be made or used, the build goes without.

mod demand;
mod includes;
mod inputs;
mod product;
mod recipe;

pub(crate) use demand::Demand;
