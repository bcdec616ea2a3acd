//! The diffs that take a line as it is: `bytes`, `exact` and `lines`.

use std::io;

use super::{Difference, Pair};
use crate::scan::{common_prefix, is_blank, is_space};
use crate::stream::Stream;

pub(super) fn compare_bytes(pair: &mut Pair) -> io::Result<Option<Difference>> {
    pair.pass_alike(common_prefix)?;
    Ok(unless_both_ended(pair.peek()?))
}

pub(super) fn compare_exact(pair: &mut Pair) -> io::Result<Option<Difference>> {
    loop {
        pair.pass_alike(common_prefix)?;
        let next = pair.peek()?;
        // A shared CR that is half a line end on one side is text on the other.
        if pair.answer.previous() == b'\r' && matches!(next, (Some(b'\n'), _) | (_, Some(b'\n'))) {
            return Ok(Some(Difference::Text));
        }
        if !(pass_line_end(&mut pair.answer)? && pass_line_end(&mut pair.output)?) {
            break;
        }
    }
    for stream in [&mut pair.answer, &mut pair.output] {
        while pass_line_end(stream)? {
            stream.skip(|byte| byte == b'\n')?;
        }
    }
    Ok(unless_both_ended(pair.peek()?))
}

pub(super) fn compare_lines(pair: &mut Pair) -> io::Result<Option<Difference>> {
    loop {
        pair.pass_alike(common_prefix)?;
        if pair.skip(is_blank)? != (Some(b'\n'), Some(b'\n')) {
            return Ok(unless_both_ended(pair.skip(is_space)?));
        }
        pair.advance(1);
    }
}

#[inline]
fn pass_line_end(stream: &mut Stream) -> io::Result<bool> {
    let length = match stream.window(2)? {
        [b'\n', ..] => 1,
        [b'\r', b'\n', ..] => 2,
        _ => return Ok(false),
    };
    stream.advance(length);
    Ok(true)
}

fn unless_both_ended(next: (Option<u8>, Option<u8>)) -> Option<Difference> {
    (next != (None, None)).then_some(Difference::Text)
}
