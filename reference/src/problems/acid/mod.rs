//! An entry's position is the sum of the offsets along its chain of references, which
//! may lead to later entries. Place every entry that way, sort the entries by layer,
//! keeping their order within a layer, and paint them onto a screen of spaces.
//! O(m² + m h w) for m entries, besides the size of the screen.

mod shapes;
mod style_sheet;

use std::collections::HashMap;

use checkers::input::{InputError, Reader};

use crate::generate::Shape;
use crate::problem::{Problem, scenario_block};

const MAX_FILES: usize = 100;
const MAX_FILE_NAME: usize = 1000;
const MAX_FILE_SIDE: usize = 100;
const MAX_ENTRIES: usize = 500;
const MAX_LAYER: usize = 1_000_000;
const MAX_SCREEN_SIDE: usize = 1000;
/// A scenario of a dozen lines can ask for a megabyte, so a small input could fill the memory.
const MAX_TOTAL_PIXELS: u64 = 100_000_000;
const TRANSPARENT: u8 = b'.';
const FILE_NAME: &str = "a file name (letters, digits, dots)";

/// At least one row; all rows have the same length.
type Picture = Vec<Vec<u8>>;

/// The index of each picture, by the name of its file.
type Files<'a> = HashMap<&'a [u8], usize>;

/// An entry of the style sheet, with its position worked out.
struct Graphic {
    left: usize,
    top: usize,
    picture: usize,
    layer: usize,
}

pub(crate) struct Page {
    pictures: Vec<Picture>,
    graphics: Vec<Graphic>,
}

pub(crate) struct Acid;

impl Problem for Acid {
    const NAME: &'static str = "acid";
    const MAX_SCENARIOS: usize = 10_000;
    const SHAPES: &'static [Shape] = shapes::ALL;

    type Scenario = Page;

    fn read(input: &mut Reader) -> Result<Page, InputError> {
        let count = input.count("the number of files", 1..=MAX_FILES)?;
        input.end_line()?;
        let mut files = Files::new();
        let pictures = input.list(count, |input, index| {
            let name = input.word(FILE_NAME, 1..=MAX_FILE_NAME, is_name_character)?;
            if files.insert(name, index).is_some() {
                return Err(repeated(input, "file name", name));
            }
            read_picture(input)
        })?;
        let graphics = style_sheet::read(input, &files, &pictures)?;
        Ok(Page { pictures, graphics })
    }

    fn answer(number: usize, page: &Page) -> String {
        scenario_block(number, String::from_utf8_lossy(&page.paint().join(&b'\n')))
    }

    fn check_totals(pages: &[Page]) -> Result<(), String> {
        let sizes = pages.iter().map(Page::width_and_height);
        let pixels: u64 = sizes.map(|(width, height)| (width * height) as u64).sum();
        if pixels > MAX_TOTAL_PIXELS {
            return Err(format!(
                "expected results of at most {MAX_TOTAL_PIXELS} characters in all, found {pixels}"
            ));
        }
        Ok(())
    }
}

fn read_picture(input: &mut Reader) -> Result<Picture, InputError> {
    let height = input.count("the height", 1..=MAX_FILE_SIDE)?;
    let width = input.count("the width", 1..=MAX_FILE_SIDE)?;
    input.end_line()?;
    input.list(height, |input, _| {
        let row = input.row("a picture row", width, |byte| byte.is_ascii_graphic())?;
        input.end_line()?;
        Ok(row.to_vec())
    })
}

fn is_name_character(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'.'
}

fn repeated(input: &Reader, what: &str, name: &[u8]) -> InputError {
    input.error(format_args!(
        "expected a new {what}, found \"{}\" again",
        name.escape_ascii()
    ))
}

impl Page {
    fn width_and_height(&self) -> (usize, usize) {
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

    fn paint(&self) -> Picture {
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

#[cfg(test)]
mod tests;
