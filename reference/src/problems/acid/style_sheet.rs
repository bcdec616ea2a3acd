//! Parses the style sheet, and turns its references into positions on the screen.

use std::collections::HashMap;

use checkers::input::{InputError, Place, Reader};

use super::solver::{
    FILE_NAME, Files, Graphic, MAX_ENTRIES, MAX_LAYER, MAX_SCREEN_SIDE, Picture, is_name_character,
    repeated,
};

const MAX_OFFSET: i64 = 999_999;
const ID: &str = "an identifier (letters, digits, dots)";

struct StyleEntry<'a> {
    x: i64,
    y: i64,
    relative_to: Option<&'a [u8]>,
    /// The `position` line, at which a bad reference or position is reported.
    place: Place,
    picture: usize,
    layer: usize,
}

pub(super) fn read(
    input: &mut Reader,
    files: &Files,
    pictures: &[Picture],
) -> Result<Vec<Graphic>, InputError> {
    let count = input.count("the number of entries", 1..=MAX_ENTRIES)?;
    input.end_line()?;
    let mut ids = HashMap::new();
    let entries = input.list(count, |input, index| {
        input.blanks();
        input.symbol("#")?;
        let id = input.bare_word(ID, is_name_character)?;
        if ids.insert(id, index).is_some() {
            return Err(repeated(input, "identifier", id));
        }
        read_entry(input, files)
    })?;

    let blame = |entry: &StyleEntry, message: String| input.error_at(entry.place, message);
    let anchors = entries
        .iter()
        .map(|entry| anchor(entry, &ids).map_err(|message| blame(entry, message)))
        .collect::<Result<Vec<_>, _>>()?;
    (entries.iter().enumerate())
        .map(|(index, entry)| {
            position(index, &entries, &anchors)
                .and_then(|position| on_screen(entry, position, &pictures[entry.picture]))
                .map_err(|message| blame(entry, message))
        })
        .collect()
}

/// Reads what follows an entry's identifier.
fn read_entry<'a>(input: &mut Reader<'a>, files: &Files) -> Result<StyleEntry<'a>, InputError> {
    finish_line(input, "{")?;
    let x = attribute(input, "pos-x", read_offset)?;
    let y = attribute(input, "pos-y", read_offset)?;
    let relative_to = attribute(input, "position", read_reference)?;
    let place = input.place();
    let picture = attribute(input, "file", |input| {
        let name = input.bare_word(FILE_NAME, is_name_character)?;
        let index = files.get(name).copied();
        index.ok_or_else(|| input.error(unknown("the name of a file", name)))
    })?;
    let layer = attribute(input, "layer", |input| {
        input.bare_int("the layer", 0..=MAX_LAYER)
    })?;
    finish_line(input, "}")?;
    Ok(StyleEntry {
        x,
        y,
        relative_to,
        place,
        picture,
        layer,
    })
}

/// Reads the line `key : value ;`.
fn attribute<'a, T>(
    input: &mut Reader<'a>,
    key: &str,
    read_value: impl FnOnce(&mut Reader<'a>) -> Result<T, InputError>,
) -> Result<T, InputError> {
    spaced(input, key)?;
    spaced(input, ":")?;
    let value = read_value(input)?;
    finish_line(input, ";")?;
    Ok(value)
}

fn read_offset(input: &mut Reader) -> Result<i64, InputError> {
    let offset = input.bare_int("a coordinate", -MAX_OFFSET..=MAX_OFFSET)?;
    spaced(input, "px")?;
    Ok(offset)
}

fn read_reference<'a>(input: &mut Reader<'a>) -> Result<Option<&'a [u8]>, InputError> {
    const KINDS: &str = r#""absolute" or "relative""#;
    match input.bare_word(KINDS, is_name_character)? {
        b"absolute" => Ok(None),
        b"relative" => {
            spaced(input, "=")?;
            input.bare_word(ID, is_name_character).map(Some)
        }
        other => Err(input.error(unknown(KINDS, other))),
    }
}

fn spaced(input: &mut Reader, symbol: &str) -> Result<(), InputError> {
    input.blanks();
    input.symbol(symbol)?;
    input.blanks();
    Ok(())
}

fn finish_line(input: &mut Reader, symbol: &str) -> Result<(), InputError> {
    spaced(input, symbol)?;
    input.end_line()
}

fn unknown(expected: &str, found: &[u8]) -> String {
    const SHOWN: usize = 60;
    let more = if found.len() > SHOWN { "…" } else { "" };
    let shown = found[..found.len().min(SHOWN)].escape_ascii();
    format!("expected {expected}, found \"{shown}{more}\"")
}

/// The index of the entry that `entry` is relative to.
fn anchor(entry: &StyleEntry, ids: &HashMap<&[u8], usize>) -> Result<Option<usize>, String> {
    let index = |id| {
        ids.get(id)
            .copied()
            .ok_or_else(|| unknown("the identifier of an entry", id))
    };
    entry.relative_to.map(index).transpose()
}

fn position(
    mut index: usize,
    entries: &[StyleEntry],
    anchors: &[Option<usize>],
) -> Result<(i64, i64), String> {
    let (mut x, mut y) = (0, 0);
    // A chain without a circle visits no entry twice.
    for _ in entries {
        x += entries[index].x;
        y += entries[index].y;
        match anchors[index] {
            Some(anchor) => index = anchor,
            None => return Ok((x, y)),
        }
    }
    Err("expected references that end at an absolute entry, found a circle".to_owned())
}

fn on_screen(entry: &StyleEntry, (x, y): (i64, i64), picture: &Picture) -> Result<Graphic, String> {
    let (width, height) = (picture[0].len(), picture.len());
    match (usize::try_from(x), usize::try_from(y)) {
        (Ok(left), Ok(top)) if (left + width).max(top + height) <= MAX_SCREEN_SIDE => Ok(Graphic {
            left,
            top,
            picture: entry.picture,
            layer: entry.layer,
        }),
        _ => Err(format!(
            "expected a graphic within the screen of {MAX_SCREEN_SIDE} × {MAX_SCREEN_SIDE}, \
             found one {width} wide and {height} high at x = {x}, y = {y}"
        )),
    }
}
