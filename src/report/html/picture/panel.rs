//! What every kind of picture is drawn as.

use maud::Markup;

/// One drawing.
pub(super) struct Panel {
    /// In pixels at full size.
    pub width: f64,
    pub height: f64,
    /// Also its text for screen readers.
    pub caption: String,
    pub shapes: Markup,
}

/// The value of a `points` attribute.
pub(super) fn points(corners: impl IntoIterator<Item = (f64, f64)>) -> String {
    corners
        .into_iter()
        .map(|(x, y)| format!("{x},{y} "))
        .collect()
}
