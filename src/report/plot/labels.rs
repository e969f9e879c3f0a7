//! Finds places for labels where they touch neither each other nor a line that matters.

use super::canvas::{Rect, between, distance};
use crate::calc::plot::Point;

/// How far from its point a label may stand, and in which directions, the best first. Falling curves leave room
/// above on the right and below on the left.
const DISTANCES: [f64; 8] = [5.0, 9.0, 14.0, 20.0, 28.0, 38.0, 50.0, 70.0];
const DIRECTIONS: [Point; 6] = [(0.7, -1.0), (-0.7, 1.0), (0.0, -1.0), (0.0, 1.0), (0.7, 1.0), (-0.7, -1.0)];
/// The step between the places that are tried along a line.
const STRIDE: f64 = 3.0;
const AIR: f64 = 1.0;

pub struct Placer {
    area: Rect,
    taken: Vec<Rect>,
    lines: Vec<(Point, Point)>,
    labels: Vec<Rect>,
}

impl Placer {
    pub fn new(area: Rect) -> Self {
        Self { area: area.grown(-AIR), taken: Vec::new(), lines: Vec::new(), labels: Vec::new() }
    }

    pub fn avoid(&mut self, rect: Rect) {
        self.taken.push(rect);
    }

    pub fn avoid_line(&mut self, line: &[Point]) {
        self.lines.extend(line.windows(2).map(|pair| (pair[0], pair[1])));
    }

    fn is_free(&self, place: Rect) -> bool {
        let with_air = place.grown(AIR);
        place.corners().into_iter().all(|corner| self.area.holds(corner))
            && !self.taken.iter().chain(&self.labels).any(|taken| taken.overlaps(with_air))
            && self.lines.iter().all(|&(from, to)| with_air.cut(from, to).is_none())
    }

    /// A place of this width and height near a point, with a free way for a leader. `None` if there is no room.
    pub fn beside(&mut self, at: Point, (width, height): Point) -> Option<Rect> {
        let place = |distance: f64, (x, y): Point| {
            let side = if x == 0.0 { 0.0 } else { x.signum() };
            let middle = (at.0 + x * distance + 0.5 * side * width, at.1 + y * (distance + 0.5 * height));
            Rect::around(middle, 0.5 * width, 0.5 * height)
        };
        let mut places =
            DISTANCES.into_iter().flat_map(|distance| DIRECTIONS.map(|direction| place(distance, direction)));
        let is_reached = |place: Rect| self.labels.iter().all(|label| label.cut(at, place.nearest(at)).is_none());
        let found = places.find(|&place| self.is_free(place) && is_reached(place))?;
        self.lines.push((at, found.nearest(at)));
        self.labels.push(found);
        Some(found)
    }

    /// A place on the line itself, as near to its end as there is room.
    pub fn along(&mut self, line: &[Point], (width, height): Point) -> Option<Rect> {
        let middles = line.windows(2).rev().flat_map(|pair| {
            let steps = (distance(pair[0], pair[1]) / STRIDE).ceil() as u16;
            (0..steps).map(move |step| between(pair[1], pair[0], f64::from(step) / f64::from(steps)))
        });
        let found =
            middles.map(|middle| Rect::around(middle, 0.5 * width, 0.5 * height)).find(|&place| self.is_free(place))?;
        self.labels.push(found);
        Some(found)
    }
}
