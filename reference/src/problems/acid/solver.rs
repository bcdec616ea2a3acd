//! The limits and the parts of a page, and how to paint one.

use std::collections::HashMap;

use checkers::input::{InputError, Reader};

pub(super) const MAX_FILES: usize = 100;
pub(super) const MAX_FILE_NAME: usize = 1000;
pub(super) const MAX_FILE_SIDE: usize = 100;
pub(super) const MAX_ENTRIES: usize = 500;
pub(super) const MAX_LAYER: usize = 1_000_000;
pub(super) const MAX_SCREEN_SIDE: usize = 1000;
/// A scenario of a dozen lines can ask for a megabyte, so a small input could fill the memory.
pub(super) const MAX_TOTAL_PIXELS: u64 = 100_000_000;
pub(super) const TRANSPARENT: u8 = b'.';
pub(super) const FILE_NAME: &str = "a file name (letters, digits, dots)";

/// At least one row; all rows have the same length.
pub(super) type Picture = Vec<Vec<u8>>;

/// The index of each picture, by the name of its file.
pub(super) type Files<'a> = HashMap<&'a [u8], usize>;

/// An entry of the style sheet, with its position worked out.
pub(super) struct Graphic {
    pub(super) left: usize,
    pub(super) top: usize,
    pub(super) picture: usize,
    pub(super) layer: usize,
}

pub(crate) struct Page {
    pub(super) pictures: Vec<Picture>,
    pub(super) graphics: Vec<Graphic>,
}

pub(super) fn is_name_character(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'.'
}

pub(super) fn repeated(input: &Reader, what: &str, name: &[u8]) -> InputError {
    input.error(format_args!(
        "expected a new {what}, found \"{}\" again",
        name.escape_ascii()
    ))
}

impl Page {
    pub(super) fn width_and_height(&self) -> (usize, usize) {
        self.graphics
            .iter()
            .fold((0, 0), |(width, height), graphic| {
                let picture = &self.pictures[graphic.picture];
                (
                    width.max(graphic.left + picture[0].len()),
                    height.max(graphic.top + picture.len()),
                )
            })
    }

    pub(super) fn paint(&self) -> Picture {
        let (width, height) = self.width_and_height();
        let mut screen = vec![vec![b' '; width]; height];
        let mut graphics: Vec<&Graphic> = self.graphics.iter().collect();
        graphics.sort_by_key(|graphic| graphic.layer);
        for graphic in graphics {
            let rows = &self.pictures[graphic.picture];
            for (line, row) in screen[graphic.top..].iter_mut().zip(rows) {
                for (shown, &pixel) in line[graphic.left..].iter_mut().zip(row) {
                    *shown = if pixel == TRANSPARENT { *shown } else { pixel };
                }
            }
        }
        screen
    }
}
