//! Compatibility with released versions: their files, their flags and their public API.

mod checkers_api;
mod files;
mod judge_api;
mod reference_api;

/// Compiles only if the type implements all the traits.
macro_rules! implements {
    ($($type:ty),+ : $bounds:tt) => {
        $(implements!(@one $type, $bounds);)+
    };
    (@one $type:ty, [$($bound:path),+]) => {
        const _: () = {
            const fn check<T: $($bound +)+>() {}
            check::<$type>();
        };
    };
}
use implements;
