//! Measures runs of bytes: quickly for the usual short run, and by whole blocks for a long one.

/// A run up to this long is measured byte by byte.
const SHORT: usize = 16;
/// A block of this size is tested without a branch, so that the compiler vectorises it.
const BLOCK: usize = 64;

/// Whitespace as C and Kattis define it. `u8::is_ascii_whitespace` leaves out the vertical tab.
#[inline]
pub(crate) fn is_space(byte: u8) -> bool {
    (byte == b' ') | (byte.wrapping_sub(b'\t') <= b'\r' - b'\t')
}

/// Whitespace within a line.
#[inline]
pub(crate) fn is_blank(byte: u8) -> bool {
    is_space(byte) & (byte != b'\n')
}

/// Part of a token.
#[inline]
pub(crate) fn is_text(byte: u8) -> bool {
    !is_space(byte)
}

/// How many bytes at the start are `wanted`.
#[inline]
pub(crate) fn span(bytes: &[u8], wanted: impl Fn(u8) -> bool + Copy) -> usize {
    let short = bytes.iter().take(SHORT).position(|&byte| !wanted(byte));
    short.unwrap_or_else(|| {
        let whole = BLOCK * whole_blocks(bytes.as_chunks().0.iter(), wanted);
        let rest = bytes[whole..].iter();
        whole + rest.take_while(|&&byte| wanted(byte)).count()
    })
}

/// How many bytes at the end are `wanted`.
#[inline]
pub(crate) fn span_back(bytes: &[u8], wanted: impl Fn(u8) -> bool + Copy) -> usize {
    let backwards = || bytes.iter().rev();
    let short = backwards().take(SHORT).position(|&byte| !wanted(byte));
    short.unwrap_or_else(|| {
        let whole = BLOCK * whole_blocks(bytes.as_rchunks().1.iter().rev(), wanted);
        let rest = backwards().skip(whole);
        whole + rest.take_while(|&&byte| wanted(byte)).count()
    })
}

fn whole_blocks<'a>(
    blocks: impl Iterator<Item = &'a [u8; BLOCK]>,
    wanted: impl Fn(u8) -> bool,
) -> usize {
    blocks
        .take_while(|block| {
            block
                .iter()
                .map(|&byte| u8::from(!wanted(byte)))
                .sum::<u8>()
                == 0
        })
        .count()
}

/// How many bytes at the start are the same in both.
#[inline]
pub(crate) fn common_prefix(a: &[u8], b: &[u8]) -> usize {
    const NEAR: usize = 256;
    let near = a.len().min(NEAR);
    let same = common_prefix_by_words(&a[..near], b);
    if same < NEAR {
        return same;
    }
    let pages = a.chunks_exact(4 * NEAR).zip(b.chunks_exact(4 * NEAR));
    let whole = 4 * NEAR * pages.take_while(|(a, b)| a == b).count();
    whole + common_prefix_by_words(&a[whole..], &b[whole..])
}

#[inline]
fn common_prefix_by_words(a: &[u8], b: &[u8]) -> usize {
    let mut same = 0;
    for (&a, &b) in a.as_chunks().0.iter().zip(b.as_chunks().0) {
        let differing = u64::from_le_bytes(a) ^ u64::from_le_bytes(b);
        if differing != 0 {
            return same + differing.trailing_zeros() as usize / 8;
        }
        same += 8;
    }
    let rest = a[same..].iter().zip(&b[same..]);
    same + rest.take_while(|(a, b)| a == b).count()
}

/// How many bytes at the start are the same in both, but for the case of ASCII letters.
pub(crate) fn common_prefix_ignoring_case(a: &[u8], b: &[u8]) -> usize {
    let blocks = a.chunks_exact(BLOCK).zip(b.chunks_exact(BLOCK));
    let whole = BLOCK
        * blocks
            .take_while(|(a, b)| a.eq_ignore_ascii_case(b))
            .count();
    let rest = a[whole..].iter().zip(&b[whole..]);
    whole + rest.take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn white_space_is_that_of_c() {
        let spaces: Vec<u8> = (0..=u8::MAX).filter(|&byte| is_space(byte)).collect();
        assert_eq!(spaces, b"\t\n\x0B\x0C\r ");
    }

    #[test]
    fn a_run_may_end_anywhere() {
        let plain = vec![b'a'; 2200];
        for end in 0..plain.len() {
            let mut text = plain.clone();
            text[end] = b' ';
            assert_eq!(span(&text, is_text), end);
            assert_eq!(span(&text[..end], is_text), end);
            assert_eq!(span_back(&text, is_text), text.len() - end - 1);
            assert_eq!(span_back(&text[..end], is_text), end);
            assert_eq!(common_prefix(&text, &plain), end);
            assert_eq!(common_prefix(&plain, &plain[..end]), end);
            text.make_ascii_uppercase();
            assert_eq!(common_prefix_ignoring_case(&text, &plain), end);
        }
    }
}
