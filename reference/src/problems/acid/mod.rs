//! An entry's position is the sum of the offsets along its chain of references, which
//! may lead to later entries. Place every entry that way, sort the entries by layer,
//! keeping their order within a layer, and paint them onto a screen of spaces.
//! O(m² + m h w) for m entries, besides the size of the screen.

mod shapes;
mod solver;
mod style_sheet;

use checkers::input::{InputError, Reader};

use self::solver::{
    FILE_NAME, Files, MAX_FILE_NAME, MAX_FILE_SIDE, MAX_FILES, MAX_TOTAL_PIXELS, Page, Picture,
    is_name_character, repeated,
};
use crate::generate::Shape;
use crate::problem::{Problem, scenario_block};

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

    fn keeps_promises(pages: &[Page]) -> bool {
        let entries: usize = pages.iter().map(|page| page.graphics.len()).sum();
        entries <= 1500 && pixels(pages) <= 3_000_000
    }

    fn answer(number: usize, page: &Page) -> String {
        scenario_block(number, String::from_utf8_lossy(&page.paint().join(&b'\n')))
    }

    fn check_totals(pages: &[Page]) -> Result<(), String> {
        let pixels = pixels(pages);
        if pixels > MAX_TOTAL_PIXELS {
            return Err(format!(
                "expected results of at most {MAX_TOTAL_PIXELS} characters in all, found {pixels}"
            ));
        }
        Ok(())
    }
}

fn pixels(pages: &[Page]) -> u64 {
    let sizes = pages.iter().map(Page::width_and_height);
    sizes.map(|(width, height)| (width * height) as u64).sum()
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

#[cfg(test)]
mod tests;
