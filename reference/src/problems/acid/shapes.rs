//! Lays out a page first, and then writes a style sheet that leads to it.
//!
//! The size is the number of entries. The screen reaches its limit together with it.

use std::collections::HashSet;

use super::solver::{
    Graphic, MAX_ENTRIES, MAX_FILE_SIDE, MAX_FILES, MAX_LAYER, MAX_SCREEN_SIDE, Page, Picture,
    TRANSPARENT,
};
use crate::generate::Shape;
use crate::random::Random;

pub(super) const ALL: &[Shape] = &[
    Shape {
        name: "random",
        write: |random, size| PageOptions::new(size).scenario(random),
    },
    Shape {
        name: "tight",
        write: tight,
    },
    Shape {
        name: "loose",
        write: loose,
    },
    Shape {
        name: "chain",
        write: chain,
    },
    Shape {
        name: "stacked",
        write: stacked,
    },
    Shape {
        name: "transparent",
        write: transparent,
    },
    Shape {
        name: "largest",
        write: largest,
    },
];

/// Names that a careless parser takes for something else.
const AWKWARD_NAMES: &[&str] = &[
    "absolute",
    "relative",
    "px",
    "file",
    "layer",
    "position",
    "0",
    "1px",
    ".",
    "constructor",
    "a.rather.long.name.for.1.thing",
];

/// The parameters of a generated page.
pub(super) struct PageOptions {
    files: usize,
    entries: usize,
    screen_side: usize,
    file_side: usize,
    /// Whether every picture, and the screen, is as large as allowed.
    full: bool,
    /// How many pixels in ten are transparent.
    transparent: usize,
    layers: usize,
    /// Whether each entry refers to the next, rather than to any.
    chained: bool,
    /// The choices wherever whitespace is allowed.
    gaps: &'static [&'static str],
}

fn tight(random: &mut Random, size: usize) -> String {
    PageOptions {
        gaps: &[""],
        ..PageOptions::new(size)
    }
    .scenario(random)
}

fn loose(random: &mut Random, size: usize) -> String {
    let gaps = &["", " ", "\t", "   ", "\t\t", " \t ", "\t \t"];
    PageOptions {
        gaps,
        ..PageOptions::new(size)
    }
    .scenario(random)
}

fn chain(random: &mut Random, size: usize) -> String {
    PageOptions {
        chained: true,
        ..PageOptions::new(size)
    }
    .scenario(random)
}

/// A heap of graphics in two layers, where the order of the entries decides.
fn stacked(random: &mut Random, size: usize) -> String {
    let options = PageOptions::new(size);
    let screen_side = options.file_side + 1;
    PageOptions {
        screen_side,
        layers: 2,
        ..options
    }
    .scenario(random)
}

/// Little is visible, so the edges of the result are mostly spaces.
fn transparent(random: &mut Random, size: usize) -> String {
    PageOptions {
        transparent: random.size(9..=10),
        ..PageOptions::new(size)
    }
    .scenario(random)
}

fn largest(random: &mut Random, size: usize) -> String {
    PageOptions {
        full: true,
        ..PageOptions::new(size)
    }
    .scenario(random)
}

impl PageOptions {
    pub fn new(size: usize) -> Self {
        let entries = size.min(MAX_ENTRIES);
        let file_side = (2 + entries / 5).min(MAX_FILE_SIDE);
        Self {
            files: entries.div_ceil(2).min(MAX_FILES),
            entries,
            screen_side: (3 + entries * (entries + 100) / 300).min(MAX_SCREEN_SIDE),
            file_side,
            full: false,
            transparent: 3,
            layers: entries,
            chained: false,
            gaps: &["", " ", " "],
        }
    }

    fn scenario(&self, random: &mut Random) -> String {
        let page = self.page(random);
        self.write(random, &page)
    }

    pub fn page(&self, random: &mut Random) -> Page {
        let pictures: Vec<Picture> = (0..self.files).map(|_| self.picture(random)).collect();
        let top_layer = if self.entries < 20 {
            self.entries
        } else {
            MAX_LAYER
        };
        let mut layers = vec![0, top_layer];
        layers.resize_with(self.layers, || random.size(0..=top_layer));
        let graphics = (0..self.entries)
            .map(|index| {
                let picture = random.below(self.files);
                let mut start = |length: usize| match self.screen_side - length {
                    last if self.full && index == 0 => last,
                    last => random.size(0..=last),
                };
                Graphic {
                    left: start(pictures[picture][0].len()),
                    top: start(pictures[picture].len()),
                    picture,
                    layer: *random.pick(&layers),
                }
            })
            .collect();
        Page { pictures, graphics }
    }

    fn picture(&self, random: &mut Random) -> Picture {
        let shortest = if self.full { self.file_side } else { 1 };
        let width = random.size(shortest..=self.file_side);
        let height = random.size(shortest..=self.file_side);
        let mut pixel = || {
            if random.below(10) < self.transparent {
                TRANSPARENT
            } else {
                b'!' + random.below(usize::from(b'~' - b'!') + 1) as u8
            }
        };
        (0..height)
            .map(|_| (0..width).map(|_| pixel()).collect())
            .collect()
    }

    pub fn write(&self, random: &mut Random, page: &Page) -> String {
        let files = names(random, self.files);
        let mut text = format!("{}\n", self.files);
        for (name, picture) in files.iter().zip(&page.pictures) {
            let rows = picture.join(&b'\n');
            let rows = String::from_utf8_lossy(&rows);
            text += &format!("{name} {} {}\n{rows}\n", picture.len(), picture[0].len());
        }

        let ids = names(random, self.entries);
        text += &format!("{}\n", self.entries);
        for (index, anchor) in self.anchors(random).into_iter().enumerate() {
            let graphic = &page.graphics[index];
            let offset = |of: fn(&Graphic) -> usize| {
                of(graphic) as i64 - anchor.map_or(0, |anchor| of(&page.graphics[anchor])) as i64
            };
            let entry = format!(
                "#{} {{\npos-x : {} px ;\npos-y : {} px ;\nposition : {} ;\nfile : {} ;\nlayer : {} ;\n}}",
                ids[index],
                offset(|graphic| graphic.left),
                offset(|graphic| graphic.top),
                anchor.map_or("absolute".to_owned(), |anchor| format!(
                    "relative = {}",
                    ids[anchor]
                )),
                files[graphic.picture],
                graphic.layer,
            );
            text += &self.respaced(random, &entry);
        }
        text
    }

    /// For each entry, the one that it is relative to.
    fn anchors(&self, random: &mut Random) -> Vec<Option<usize>> {
        // Each refers to one before it in this order, so there is no circle.
        let mut order: Vec<usize> = (0..self.entries).rev().collect();
        if !self.chained {
            random.shuffle(&mut order);
        }
        let mut anchors = vec![None; self.entries];
        for rank in 1..self.entries {
            anchors[order[rank]] = if self.chained {
                Some(order[rank - 1])
            } else {
                (!random.one_in(4)).then(|| *random.pick(&order[..rank]))
            };
        }
        anchors
    }

    /// Puts a gap at both ends of each line, and in place of each space.
    fn respaced(&self, random: &mut Random, entry: &str) -> String {
        let mut text = String::new();
        for line in entry.lines() {
            for piece in line.split(' ').chain(["\n"]) {
                text.extend([*random.pick(self.gaps), piece]);
            }
        }
        text
    }
}

/// Different names, many of them prefixes of each other or alike but for case.
fn names(random: &mut Random, count: usize) -> Vec<String> {
    let mut used = HashSet::new();
    (0..count)
        .map(|_| {
            let stems = if random.one_in(4) {
                AWKWARD_NAMES
            } else {
                &["a", "A", "b"]
            };
            let mut name = (*random.pick(stems)).to_owned();
            while !used.insert(name.clone()) {
                name.push(*random.pick(&['a', 'A', '0', '7', '.']));
            }
            name
        })
        .collect()
}
