//! Fits a part of the plane into a drawing.

use maud::{Markup, html};

use super::panel::Panel;

/// The longer side of what is shown, in pixels.
const SIDE: f64 = 400.0;
const MARGIN: f64 = 20.0;

/// An upright rectangle in the plane.
#[derive(Clone, Copy)]
pub(super) struct Bounds {
    pub left: f64,
    pub bottom: f64,
    pub right: f64,
    pub top: f64,
}

impl Bounds {
    /// The square that reaches `reach` from a point.
    pub fn around(x: f64, y: f64, reach: f64) -> Self {
        Self {
            left: x - reach,
            bottom: y - reach,
            right: x + reach,
            top: y + reach,
        }
    }

    pub fn with(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            bottom: self.bottom.min(other.bottom),
            right: self.right.max(other.right),
            top: self.top.max(other.top),
        }
    }

    pub fn longer_side(self) -> f64 {
        (self.right - self.left).max(self.top - self.bottom)
    }
}

/// A square drawing with some [`Bounds`] in its middle, undistorted, and y upwards.
pub(super) struct View {
    centre: (f64, f64),
    scale: f64,
}

impl View {
    const SIZE: f64 = SIDE + 2.0 * MARGIN;

    pub fn of(bounds: Bounds) -> Self {
        Self {
            centre: (
                (bounds.left + bounds.right) / 2.0,
                (bounds.bottom + bounds.top) / 2.0,
            ),
            scale: SIDE / bounds.longer_side().max(1.0),
        }
    }

    pub fn point(&self, x: f64, y: f64) -> (f64, f64) {
        let middle = Self::SIZE / 2.0;
        (
            rounded(middle + (x - self.centre.0) * self.scale),
            rounded(middle - (y - self.centre.1) * self.scale),
        )
    }

    pub fn length(&self, length: f64) -> f64 {
        rounded(length * self.scale)
    }

    /// Whether anything within `reach` pixels of a pixel may be seen.
    pub fn shows((x, y): (f64, f64), reach: f64) -> bool {
        let seen = -reach..=Self::SIZE + reach;
        seen.contains(&x) && seen.contains(&y)
    }

    /// Brings a pixel in to just outside the drawing: browsers misplace those that are far off.
    pub fn near((x, y): (f64, f64)) -> (f64, f64) {
        let near = |value: f64| value.clamp(-MARGIN, Self::SIZE + MARGIN);
        (near(x), near(y))
    }

    /// An error's number beside a pixel, kept within the drawing.
    pub fn label((x, y): (f64, f64), number: usize) -> Markup {
        let within = |value: f64| rounded(value.clamp(MARGIN, Self::SIZE - MARGIN));
        html! { text.label x=(within(x)) y=(within(y)) { (number) } }
    }

    pub fn panel(caption: String, shapes: Markup) -> Panel {
        Panel {
            width: Self::SIZE,
            height: Self::SIZE,
            caption,
            shapes,
        }
    }
}

fn rounded(pixels: f64) -> f64 {
    (pixels * 10.0).round() / 10.0
}
