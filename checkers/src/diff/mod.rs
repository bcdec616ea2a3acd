//! The four diffs.
//!
//! Each skips identical stretches in bulk and looks closely only where the texts differ. At a
//! difference that counts, it leaves both streams marked for `explain`.

mod excerpt;
mod explain;
mod kind;
mod pair;
mod text;
mod tokens;

use std::io::{self, Read};

pub(crate) use self::excerpt::excerpts;
use self::explain::OutputStart;
pub(crate) use self::explain::errors;
pub use self::kind::Diff;
use self::pair::Pair;
pub use self::tokens::TokenRules;
use crate::decision::Decision;
use crate::stream::Stream;
use crate::visible::byte_order_mark;

impl Diff {
    pub(crate) fn compare(
        &self,
        output: &mut dyn Read,
        answer: &mut dyn Read,
    ) -> io::Result<Decision> {
        let mut pair = Pair {
            answer: Stream::new(answer).with_headers(),
            output: Stream::new(output),
        };
        let start = match pair.windows(3)? {
            (_, []) => OutputStart::Empty,
            (expected, found) => byte_order_mark(found)
                .filter(|&name| byte_order_mark(expected) != Some(name))
                .map_or(OutputStart::Ordinary, OutputStart::ByteOrderMark),
        };
        let difference = match self {
            Self::Bytes => text::compare_bytes(&mut pair)?,
            Self::Exact => text::compare_exact(&mut pair)?,
            Self::Lines => text::compare_lines(&mut pair)?,
            Self::Tokens(rules) => rules.compare(&mut pair)?,
        };
        match difference {
            None => Ok(Decision::accept()),
            Some(difference) => explain::rejection(self, &mut pair, difference, start),
        }
    }
}
