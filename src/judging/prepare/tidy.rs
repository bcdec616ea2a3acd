//! Removes the whitespace that typing or pasting leaves in an input.

type Tidying = fn(&[u8]) -> Vec<u8>;

/// The gentlest first, since a format may give some whitespace a meaning.
pub(super) const TIDYINGS: [Tidying; 4] = [
    without_last_empty_lines,
    without_trailing_spaces,
    with_single_spaces,
    without_empty_lines,
];

fn without_last_empty_lines(text: &[u8]) -> Vec<u8> {
    let mut lines: Vec<&[u8]> = lines(text).collect();
    while lines.pop_if(|line| line.trim_ascii().is_empty()).is_some() {}
    joined(lines)
}

fn without_trailing_spaces(text: &[u8]) -> Vec<u8> {
    joined(lines(text).map(<[u8]>::trim_ascii_end))
}

fn with_single_spaces(text: &[u8]) -> Vec<u8> {
    joined(lines(text).map(|line| {
        let words = line.split(u8::is_ascii_whitespace);
        let words: Vec<&[u8]> = words.filter(|word| !word.is_empty()).collect();
        words.join(&b' ')
    }))
}

fn without_empty_lines(text: &[u8]) -> Vec<u8> {
    joined(lines(text).filter(|line| !line.is_empty()))
}

fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    let lines = text.split_inclusive(|&byte| byte == b'\n');
    lines.map(|line| line.strip_suffix(b"\n").unwrap_or(line))
}

fn joined(lines: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Vec<u8> {
    let mut text = Vec::new();
    for line in lines {
        text.extend(line.as_ref());
        text.push(b'\n');
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_step_removes_one_kind_of_white_space() {
        let mut text = b" 1\t 2 \n\n3 \n \n\n".to_vec();
        let steps = [" 1\t 2 \n\n3 \n", " 1\t 2\n\n3\n", "1 2\n\n3\n", "1 2\n3\n"];
        for (tidy, expected) in TIDYINGS.into_iter().zip(steps) {
            text = tidy(&text);
            assert_eq!(text, expected.as_bytes());
        }
    }
}
