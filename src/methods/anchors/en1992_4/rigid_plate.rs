//! A rigid plate on anchors and concrete: the plane of strain that holds a load.
//!
//! Anchors that only pull and concrete that only pushes make the strain energy convex, so Newton's method with a line
//! search finds the one equilibrium from any start.

use smallvec::SmallVec;

use super::projection::Rectangle;
use super::terms::both_axes;
use crate::calc::drawing::Point;

const MOST_ITERATIONS: usize = 200;
const MOST_HALVINGS: usize = 100;
/// The shares of the load that may stay out of balance: what is aimed at, and what is accepted.
const AIM: f64 = 1e-13;
const ACCEPTED: f64 = 1e-9;
/// A force below this share of the load is the solver's noise.
const NOISE: f64 = 1e-8;

type Vector = [f64; 3];
type Matrix = [Vector; 3];
pub type PerAnchor<T> = SmallVec<[T; 16]>;

#[derive(Debug, Clone, Copy)]
pub struct Plate<'a> {
    pub anchors: &'a [Point],
    /// E_s A_s of one anchor.
    pub stiffness: f64,
    /// Where the plate lies on concrete, and E_c. Without it, the anchors take compression too.
    pub bearing: Option<(Rectangle, f64)>,
}

#[derive(Debug, Clone, Default)]
pub struct Solution {
    /// The strain at the origin, and its slopes in x and in y. Tension is positive.
    pub plane: Vector,
    pub forces: PerAnchor<f64>,
    pub zone: Option<Zone>,
}

/// The compressed concrete.
#[derive(Debug, Clone)]
pub struct Zone {
    pub corners: SmallVec<[Point; 5]>,
    pub area: f64,
    pub force: f64,
    /// Where the force acts.
    pub centre: Point,
}

impl Solution {
    pub fn strain(&self, [x, y]: Point) -> f64 {
        let terms = [self.plane[0], self.plane[1] * x, self.plane[2] * y];
        without_noise(terms.iter().sum(), terms.iter().map(|term| term.abs()).sum())
    }
}

/// 0 for a value that is only rounding or the solver's noise beside values of this size.
pub fn without_noise(value: f64, size: f64) -> f64 {
    if value.abs() <= NOISE * size { 0.0 } else { value }
}

impl Plate<'_> {
    /// `None` where no equilibrium exists.
    pub fn solve(&self, n: f64, mx: f64, my: f64) -> Option<Solution> {
        let reach = self.reach();
        let size = n.abs() + (mx.abs() + my.abs()) / reach;
        if size == 0.0 {
            return Some(Solution { forces: self.anchors.iter().map(|_| 0.0).collect(), ..Solution::default() });
        }
        let scaled = Scaled {
            anchors: self.anchors.iter().map(|point| point.map(|at| at / reach)).collect(),
            bearing: self.bearing.map(|(area, modulus)| {
                (area.corners().map(|point| point.map(|at| at / reach)), modulus * reach * reach / self.stiffness)
            }),
            load: [n / size, -my / reach / size, mx / reach / size],
        };
        let plane = scaled.equilibrium()?;
        let force = |point: &Point| without_noise(dot(plane, basis(*point)), 1.0) * size;
        let least = if self.bearing.is_some() { 0.0 } else { f64::NEG_INFINITY };
        let tilt = plane.iter().map(|part| part.abs()).sum();
        let [level, in_x, in_y] = plane.map(|part| without_noise(part, tilt) * size / self.stiffness);
        Some(Solution {
            plane: [level, in_x / reach, in_y / reach],
            forces: scaled.anchors.iter().map(|point| force(point).max(least)).collect(),
            zone: scaled.zone(plane).map(|zone| Zone {
                corners: zone.corners.iter().map(|point| point.map(|at| without_noise(at, 1.0) * reach)).collect(),
                area: zone.area * reach * reach,
                force: zone.force * size,
                centre: zone.centre.map(|at| without_noise(at, 1.0) * reach),
            }),
        })
    }

    fn reach(&self) -> f64 {
        let corners = self.bearing.into_iter().flat_map(|(area, _)| area.corners());
        self.anchors.iter().copied().chain(corners).flatten().fold(1.0, |reach, at| at.abs().max(reach))
    }
}

/// The problem with lengths, the load and an anchor's stiffness all about 1.
struct Scaled {
    anchors: PerAnchor<Point>,
    bearing: Option<([Point; 4], f64)>,
    /// N, ΣN x and ΣN y.
    load: Vector,
}

impl Scaled {
    fn equilibrium(&self) -> Option<Vector> {
        let mut plane = [0.0; 3];
        let (mut stiffness, mut excess) = self.state(plane);
        for _ in 0..MOST_ITERATIONS {
            if norm(excess) <= AIM * norm(plane).max(1.0) {
                break;
            }
            let step = solve(stiffness, excess.map(|part| -part));
            let slope = -dot(excess, step);
            // The energy's slope along the step only rises, so halving finds where it is nearly level.
            let (start, mut short, mut long, mut share) = (plane, 0.0, 1.0, 1.0);
            for _ in 0..MOST_HALVINGS {
                plane = [0, 1, 2].map(|axis| start[axis] + share * step[axis]);
                (stiffness, excess) = self.state(plane);
                match dot(excess, step) {
                    now if now > 0.01 * slope => long = share,
                    now if now < -0.5 * slope && share < 1.0 => short = share,
                    _ => break,
                }
                share = (short + long) / 2.0;
            }
        }
        // Rounding lets a mechanism seem to hold once it has tilted without bound.
        (norm(excess) <= ACCEPTED && norm(plane) < 1.0 / NOISE).then_some(plane)
    }

    /// The stiffness of all that acts under this strain, and its forces less the load.
    fn state(&self, plane: Vector) -> (Matrix, Vector) {
        let (mut stiffness, mut excess) = ([[0.0; 3]; 3], self.load.map(|part| -part));
        let mut spring = |point: Point, weight: f64| {
            let (shape, strain) = (basis(point), dot(plane, basis(point)));
            for row in 0..3 {
                excess[row] += weight * strain * shape[row];
                for column in 0..3 {
                    stiffness[row][column] += weight * shape[row] * shape[column];
                }
            }
        };
        for &anchor in &self.anchors {
            if self.bearing.is_none() || dot(plane, basis(anchor)) >= 0.0 {
                spring(anchor, 1.0);
            }
        }
        if let Some((outline, modulus)) = self.bearing {
            quadrature(&compressed(outline, plane), |point, area| spring(point, modulus * area));
        }
        (stiffness, excess)
    }

    fn zone(&self, plane: Vector) -> Option<Zone> {
        let (outline, modulus) = self.bearing?;
        let mut corners = compressed(outline, plane);
        let (mut area, mut sums) = (0.0, [0.0; 3]);
        quadrature(&corners, |point, part| {
            area += part;
            let force = -modulus * part * dot(plane, basis(point));
            sums = [sums[0] + force, sums[1] + force * point[0], sums[2] + force * point[1]];
        });
        corners.dedup_by(|a, b| (a[0] - b[0]).abs() + (a[1] - b[1]).abs() < NOISE);
        let [force, x, y] = sums;
        (force > NOISE).then(|| Zone { corners, area, force, centre: [x / force, y / force] })
    }
}

/// The part of the outline without tensile strain.
#[inline(always)]
fn compressed(outline: [Point; 4], plane: Vector) -> SmallVec<[Point; 5]> {
    let (mut corners, strains) = (SmallVec::new(), outline.map(|corner| dot(plane, basis(corner))));
    for (index, &from) in outline.iter().enumerate() {
        let to = outline[(index + 1) % 4];
        let (a, b) = (strains[index], strains[(index + 1) % 4]);
        if a <= 0.0 {
            corners.push(from);
        }
        if (a < 0.0 && b > 0.0) || (a > 0.0 && b < 0.0) {
            corners.push(both_axes(|axis| from[axis] + (to[axis] - from[axis]) * a / (a - b)));
        }
    }
    corners
}

/// Points and their areas that integrate a quadratic exactly over a convex polygon: the midpoints of its triangles' sides.
fn quadrature(corners: &[Point], mut add: impl FnMut(Point, f64)) {
    let Some((&a, rest)) = corners.split_first() else { return };
    for pair in rest.windows(2) {
        let (b, c) = (pair[0], pair[1]);
        let area = triangle_area([a, b, c]);
        for (from, to) in [(a, b), (b, c), (c, a)] {
            add([(from[0] + to[0]) / 2.0, (from[1] + to[1]) / 2.0], area / 3.0);
        }
    }
}

pub fn triangle_area([a, b, c]: [Point; 3]) -> f64 {
    ((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])).abs() / 2.0
}

/// Gaussian elimination. A trace of stiffness is added, so that a plate that is free to tilt has a step to take.
fn solve(mut matrix: Matrix, mut right: Vector) -> Vector {
    let trace = 1e-12 * (1.0 + matrix[0][0]);
    for pivot in 0..3 {
        matrix[pivot][pivot] = matrix[pivot][pivot].max(0.0) + trace;
        for row in pivot + 1..3 {
            let factor = matrix[row][pivot] / matrix[pivot][pivot];
            matrix[row] = [0, 1, 2].map(|column| matrix[row][column] - factor * matrix[pivot][column]);
            right[row] -= factor * right[pivot];
        }
    }
    let mut unknown = [0.0; 3];
    for row in (0..3).rev() {
        unknown[row] = (right[row] - dot(matrix[row], unknown)) / matrix[row][row];
    }
    unknown
}

fn basis([x, y]: Point) -> Vector {
    [1.0, x, y]
}

fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn norm(vector: Vector) -> f64 {
    dot(vector, vector).sqrt()
}
