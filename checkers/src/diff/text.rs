//! The diffs that take a line as it is: `bytes`, `exact` and `lines`.

use std::io;

use super::pair::{Difference, Pair};
use crate::scan::{common_prefix, is_blank, is_space, span};
use crate::stream::Stream;

pub(super) fn compare_bytes(pair: &mut Pair) -> io::Result<Option<Difference>> {
    pair.skip_common(common_prefix)?;
    Ok(difference_unless_both_ended(pair.peek()?))
}

pub(super) fn compare_exact(pair: &mut Pair) -> io::Result<Option<Difference>> {
    loop {
        pair.skip_common(common_prefix)?;
        let next = pair.peek()?;
        // A shared CR that is half a line end on one side is text on the other.
        if pair.answer.previous() == b'\r' && matches!(next, (Some(b'\n'), _) | (_, Some(b'\n'))) {
            return Ok(Some(Difference::Text));
        }
        if !(skip_line_end(&mut pair.answer)? && skip_line_end(&mut pair.output)?) {
            break;
        }
        pair.skip_steps(up_to_crlf)?;
    }
    for stream in [&mut pair.answer, &mut pair.output] {
        while skip_line_end(stream)? {
            stream.skip(|byte| byte == b'\n')?;
        }
    }
    Ok(difference_unless_both_ended(pair.peek()?))
}

pub(super) fn compare_lines(pair: &mut Pair) -> io::Result<Option<Difference>> {
    loop {
        pair.skip_common(common_prefix)?;
        if pair.skip(is_blank)? != (Some(b'\n'), Some(b'\n')) {
            return Ok(difference_unless_both_ended(pair.skip(is_space)?));
        }
        pair.advance(1);
        pair.skip_steps(up_to_trailing_blanks)?;
    }
}

/// From the start of a line to the end of the next where one text has LF and the other CRLF.
#[inline]
fn up_to_crlf(a: &[u8], b: &[u8]) -> Option<(usize, usize)> {
    let same = common_prefix(a, b);
    match (&a[same..], &b[same..]) {
        _ if a[..same].ends_with(b"\r") => None,
        ([b'\n', ..], [b'\r', b'\n', ..]) => Some((same + 1, same + 2)),
        ([b'\r', b'\n', ..], [b'\n', ..]) => Some((same + 2, same + 1)),
        _ => None,
    }
}

/// To the end of the next line that differs, if it does so only in trailing whitespace.
#[inline]
fn up_to_trailing_blanks(a: &[u8], b: &[u8]) -> Option<(usize, usize)> {
    let same = common_prefix(a, b);
    let past_line_end = |text: &[u8]| {
        let end = same + span(&text[same..], is_blank);
        (text.get(end) == Some(&b'\n')).then_some(end + 1)
    };
    Some((past_line_end(a)?, past_line_end(b)?))
}

fn skip_line_end(stream: &mut Stream) -> io::Result<bool> {
    let length = match stream.window(2)? {
        [b'\n', ..] => 1,
        [b'\r', b'\n', ..] => 2,
        _ => return Ok(false),
    };
    stream.advance(length);
    Ok(true)
}

fn difference_unless_both_ended(next: (Option<u8>, Option<u8>)) -> Option<Difference> {
    (next != (None, None)).then_some(Difference::Text)
}
