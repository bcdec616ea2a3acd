//! A solution's output for one case, as data that a report can draw.
//!
//! Sizes are bounded by the problem's limits, every number is finite, and every
//! index is within its list.

use serde::{Deserialize, Serialize};

use crate::board::{Board, Square};
use crate::geometry::Point;

/// One case of a problem with a special checker.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Figure {
    /// Students on a mat.
    Mat(MatFigure),
    /// Routes among houses.
    Routes(RoutesFigure),
    /// A knight's path over a board.
    Tour(TourFigure),
}

impl Figure {
    /// The number of the case, counted from 1.
    pub fn case(&self) -> usize {
        match self {
            Self::Mat(mat) => mat.case,
            Self::Routes(routes) => routes.case,
            Self::Tour(tour) => tour.case,
        }
    }

    /// The number of items that it shows.
    pub(crate) fn size(&self) -> usize {
        match self {
            Self::Mat(mat) => mat.circles.len(),
            Self::Routes(routes) => routes.routes.iter().map(Vec::len).sum(),
            Self::Tour(tour) => tour.path.len(),
        }
    }
}

/// Students on a mat that spans from (0, 0) to (`width`, `length`).
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct MatFigure {
    /// The number of the case, counted from 1.
    pub case: usize,
    /// The mat's size along x.
    pub width: f64,
    /// The mat's size along y. One side may be 10⁹ times the other.
    pub length: f64,
    /// The students in order, as far as the output could be read.
    pub circles: Vec<Circle>,
    /// The indices in `circles` of one student off the mat, or two who overlap.
    pub faulty: Vec<usize>,
}

/// A student's circle. A centre far off the mat is clamped to one mat's length from its edge.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Circle {
    /// The x coordinate of the centre.
    pub x: f64,
    /// The y coordinate of the centre.
    pub y: f64,
    /// The radius, which is at least 1.
    pub radius: f64,
}

/// Closed routes among houses.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct RoutesFigure {
    /// The number of the case, counted from 1.
    pub case: usize,
    /// The houses, in input order.
    pub houses: Vec<Point>,
    /// Each route as indices in `houses`, as far as the output could be read. A route may be empty.
    pub routes: Vec<Vec<usize>>,
    /// The indices of the houses that are missed, visited twice, or alone on a route.
    pub faulty_houses: Vec<usize>,
    /// Two edges of different routes that touch, each as two indices in `houses`.
    pub faulty_edges: Vec<[usize; 2]>,
}

/// A knight's path.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct TourFigure {
    /// The number of the case, counted from 1.
    pub case: usize,
    /// The board that the path is on.
    pub board: Board,
    /// The squares in order; empty for `impossible`. A square off the board is clamped to just
    /// beyond its edge.
    pub path: Vec<Square>,
    /// The index in `path` of the first square that the knight must not go to.
    pub faulty_step: Option<usize>,
    /// The squares that a path of legal moves leaves out.
    pub missed: Vec<Square>,
}
