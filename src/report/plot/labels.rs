//! Finds places for labels where they touch neither each other nor a line that matters.

use super::canvas::Rect;
use crate::calc::plot::Point;

/// How far from its point a label may stand, and in which directions, the best first. Falling curves leave room
/// above on the right and below on the left.
const DISTANCES: [f64; 8] = [5.0, 9.0, 14.0, 20.0, 28.0, 38.0, 50.0, 70.0];
const DIRECTIONS: [Point; 6] = [(0.7, -1.0), (-0.7, 1.0), (0.0, -1.0), (0.0, 1.0), (0.7, 1.0), (-0.7, -1.0)];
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
}

/// Places in rising order, at least `gap` apart, within the bounds, and as near to the `wanted` ones as can be.
pub fn stacked(wanted: &[f64], gap: f64, (least, most): (f64, f64)) -> Vec<f64> {
    // Each cluster is a count of labels that touch, and the sum of where each would have the first.
    let mut clusters: Vec<(u16, f64)> = Vec::new();
    let start = |(count, sum): (u16, f64)| (sum / f64::from(count)).min(most - gap * f64::from(count - 1)).max(least);
    for &place in wanted {
        let mut cluster = (1, place);
        while let Some(before) = clusters.pop_if(|before| start(*before) + gap * f64::from(before.0) > start(cluster)) {
            cluster = (before.0 + cluster.0, before.1 + cluster.1 - gap * f64::from(before.0) * f64::from(cluster.0));
        }
        clusters.push(cluster);
    }
    let places = |cluster: (u16, f64)| (0..cluster.0).map(move |index| start(cluster) + gap * f64::from(index));
    clusters.into_iter().flat_map(places).collect()
}
