//! Splits a script into tokens.

use super::budget::Stop;
use super::value::{Value, quoted};

const SYMBOLS: &str = "&& || <= >= == != < > = ! + - * / % ^ ( ) [ ] ,";

/// A line of the script, and what is wrong there.
pub(super) type SyntaxError = (usize, String);

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Token<'s> {
    /// A keyword or a symbol.
    Word(&'s str),
    Name(&'s str),
    Constant(Value),
    End,
}

/// Each token with its line. The last is [`Token::End`].
pub(super) fn tokens(mut rest: &[u8]) -> Result<Vec<(Token<'_>, usize)>, SyntaxError> {
    let (mut tokens, mut line) = (Vec::new(), 1);
    while !rest.is_empty() {
        let (token, length) = next(rest).map_err(|message| (line, message))?;
        tokens.extend(token.map(|token| (token, line)));
        line += rest[..length].iter().filter(|&&byte| byte == b'\n').count();
        rest = &rest[length..];
    }
    let last_line = tokens.last().map_or(1, |(_, line)| *line);
    tokens.push((Token::End, last_line));
    Ok(tokens)
}

/// The token at the start of `text`, unless that is a space or a comment, and its length.
fn next(text: &[u8]) -> Result<(Option<Token<'_>>, usize), String> {
    let run = |fits: fn(&u8) -> bool| text.iter().take_while(|byte| fits(byte)).count();
    let word = |length| str::from_utf8(&text[..length]).unwrap_or_default();
    let (token, length) = match text {
        [b' ' | b'\t' | b'\r' | b'\n', ..] => return Ok((None, 1)),
        [b'#', ..] => return Ok((None, run(|&byte| byte != b'\n'))),
        [b'"', ..] => string(text)?,
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => number(text)?,
        [b'A'..=b'Z', ..] => {
            let length = run(u8::is_ascii_uppercase);
            (Token::Word(word(length)), length)
        }
        [b'a'..=b'z', ..] => {
            let length = run(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit());
            (Token::Name(word(length)), length)
        }
        _ => match SYMBOLS
            .split(' ')
            .find(|it| text.starts_with(it.as_bytes()))
        {
            Some(symbol) => (Token::Word(symbol), symbol.len()),
            None => return Err(format!("{} has no meaning here", quoted(&text[..1]))),
        },
    };
    Ok((Some(token), length))
}

fn number(text: &[u8]) -> Result<(Token<'_>, usize), String> {
    let digits_end = |from| {
        from + text[from..]
            .iter()
            .take_while(|it| it.is_ascii_digit())
            .count()
    };
    let whole = digits_end(0);
    let mut end = match text[whole..] {
        [b'.', ..] => digits_end(whole + 1),
        _ => whole,
    };
    if let [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] =
        text[end..]
    {
        end = digits_end(end + 2);
    }
    let read = if end == whole {
        Value::integer
    } else {
        Value::float
    };
    match read(&text[..end]) {
        Ok(value) => Ok((Token::Constant(value), end)),
        Err(Stop::Error(message) | Stop::Invalid(message)) => Err(message),
    }
}

fn string(text: &[u8]) -> Result<(Token<'_>, usize), String> {
    let (mut bytes, mut at) = (Vec::new(), 1);
    loop {
        let (byte, length) = match &text[at..] {
            [] => return Err("this string has no closing quote".to_owned()),
            [b'"', ..] => return Ok((Token::Constant(Value::Text(bytes.into())), at + 1)),
            [b'\\', b'\n', ..] => (None, 2),
            [b'\\', b'n', ..] => (Some(b'\n'), 2),
            [b'\\', b't', ..] => (Some(b'\t'), 2),
            [b'\\', b'r', ..] => (Some(b'\r'), 2),
            [b'\\', b'b', ..] => (Some(0x08), 2),
            [b'\\', b'f', ..] => (Some(0x0c), 2),
            [b'\\', escaped @ (b'"' | b'\\'), ..] => (Some(*escaped), 2),
            [b'\\', rest @ ..] if matches!(rest, [b'0'..=b'7', ..]) => {
                let digits = (rest.iter().take(3)).take_while(|digit| matches!(digit, b'0'..=b'7'));
                let code =
                    (digits.clone()).fold(0, |code, digit| code * 8 + u32::from(digit - b'0'));
                let byte = u8::try_from(code).map_err(|_| "an octal escape is at most \\377")?;
                (Some(byte), 1 + digits.count())
            }
            [byte, ..] => (Some(*byte), 1),
        };
        bytes.extend(byte);
        at += length;
    }
}
