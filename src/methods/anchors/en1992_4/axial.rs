//! The axial force in each anchor, under a rigid fixture (6.2.1).

use smallvec::SmallVec;

use super::group::Group;
use super::inputs::Inputs;
use super::plan::Plan;
use super::projection::{Rectangle, SAME};
use super::resultants::{self, Resultants};
use super::rigid_plate::{Plate, Solution};
use super::terms::{both_axes, nonzero, offset, signed_sum};
use super::{clause, limits};
use crate::calc::{ELASTIC, Expr, GEOMETRY, Phrase, STATICS, Sheet, Val, mpa, newtons, sqrt, sum, words};
use crate::methods::loads::Components;
use crate::methods::resultant::magnitude;
use crate::project::loads::Load;
use crate::project::product::Property;

/// In N/mm².
const STEEL_MODULUS: f64 = 210_000.0;
const CONCRETE_MODULUS: f64 = 30_000.0;

/// What shares out the axial force and the moments.
pub struct Support<'a> {
    inputs: &'a Inputs<'a>,
    plan: &'a Plan<'a>,
    bearing: Option<Bearing>,
    /// Σx² and Σy² about the origin, if x and y are the layout's principal axes through its centroid.
    squares: Option<[Option<Val>; 2]>,
}

#[derive(Clone, Copy)]
pub struct Bearing {
    area: Rectangle,
    size: [Val; 2],
    /// E_s A_s.
    stiffness: Val,
    pub modulus: Val,
}

/// How the force in an anchor is written.
#[derive(Clone, Copy)]
enum Law {
    Unloaded,
    Even(Val),
    /// The anchors alone hold the fixture, about their principal axes.
    Elastic(Components, [Option<Val>; 2]),
    /// The strain at the origin, and its change across the fixture in x and in y.
    Plane(Bearing, [Option<Val>; 3]),
    Solved(Components),
}

pub struct Forces {
    pub solution: Solution,
    pub tension: Option<Tension>,
    law: Law,
    resultants: Resultants,
}

/// The anchors in tension, as a group.
#[derive(Clone, Copy)]
pub struct Tension {
    pub group: Group,
    pub force: Val,
    pub eccentricity: [Option<Val>; 2],
    /// The compression on the concrete, and its distance from the tension.
    pub couple: Option<(Val, Val)>,
}

impl<'a> Support<'a> {
    pub fn work(sheet: &mut Sheet, inputs: &'a Inputs<'a>, plan: &'a Plan<'a>) -> Self {
        let fastening = inputs.fastening;
        let bearing = fastening.plate.zip(inputs.value(Property::StressArea)).map(|(size, area)| {
            let steel = sheet.lookup("E_s", "en1992.steel-modulus", mpa(STEEL_MODULUS), clause("6.2.1"));
            Bearing {
                area: Rectangle::around([0.0; 2], size.map(|side| side.value() / 2.0)).within(plan.member),
                size,
                stiffness: sheet.step("K_s", "en1992.stiffness", steel * area, clause("6.2.1")),
                modulus: sheet.lookup("E_c", "en1992.concrete-modulus", mpa(CONCRETE_MODULUS), clause("6.2.1")),
            }
        });
        if fastening.n.is_some() || bearing.is_some() {
            sheet.assume("rigid_fixture", "en1992.assume-rigid");
        }
        if bearing.is_some() && inputs.demand.overhangs {
            sheet.assume("overhang", "en1992.assume-overhang");
        }
        if fastening.e_1.is_none() && fastening.anchor.loads.any(|load| load.n < 0.0) {
            sheet.assume("compression", "en1992.assume-contact");
        }
        let sums = |term: fn(&[f64; 2]) -> f64| plan.points.iter().map(term).sum::<f64>().abs() < SAME;
        let is_principal = sums(|[x, _]| *x) && sums(|[_, y]| *y) && sums(|[x, y]| x * y);
        let squares = is_principal.then(|| [0, 1].map(|axis| second_moment(sheet, inputs, plan, axis)));
        Self { inputs, plan, bearing, squares }
    }

    /// `None` where no equilibrium exists, which then stands as a broken limit.
    pub fn forces(&self, sheet: &mut Sheet, load: &Load, given: Components) -> Option<Forces> {
        sheet.heading("en1992.heading-axial");
        if !self.inputs.demand.tilts(load) {
            return Some(self.centric(sheet, load, given.n));
        }
        let plate = Plate {
            anchors: self.plan.points,
            stiffness: self.bearing.map_or(1.0, |bearing| bearing.stiffness.value()),
            bearing: self.bearing.map(|bearing| (bearing.area, bearing.modulus.value())),
        };
        let Some(solution) = plate.solve(load.n, load.mx, load.my) else {
            limits::no_equilibrium(sheet, load, "en1992.unheld-moment", "en1992.remedy-moment");
            return None;
        };
        let law = match (self.bearing, self.squares) {
            (Some(bearing), _) => Law::Plane(bearing, plane(sheet, bearing, &solution, given)),
            (None, Some(squares)) => Law::Elastic(given, squares),
            (None, None) => Law::Solved(given),
        };
        let mut forces = Forces { solution, tension: None, law, resultants: Resultants::default() };
        let basis: SmallVec<[Val; 3]> = match law {
            Law::Plane(_, plane) => plane.into_iter().flatten().collect(),
            _ => [given.n, given.mx, given.my].into_iter().filter_map(nonzero).collect(),
        };
        // Worked here, so that it stands ahead of the table.
        if let Some(anchor) = forces.most(1.0).filter(|_| sheet.is_recording()) {
            forces.of(sheet, self, anchor);
        }
        forces.resultants = resultants::work(sheet, self.plan, &forces.solution, self.bearing, &basis, given);
        forces.tension = self.tension(sheet, &forces);
        if let Some((zone, bearing)) = forces.solution.zone.as_ref().zip(self.bearing) {
            let strain = zone.corners.iter().map(|corner| -forces.solution.strain(*corner)).fold(0.0, f64::max);
            self.mind_pressure(sheet, load, strain * bearing.modulus.value());
        }
        Some(forces)
    }

    fn centric(&self, sheet: &mut Sheet, load: &Load, n: Val) -> Forces {
        let fastening = self.inputs.fastening;
        let is_on_concrete = load.n < 0.0 && fastening.e_1.is_none();
        if let Some([x, y]) = fastening.plate.filter(|_| is_on_concrete) {
            self.mind_pressure(sheet, load, -load.n / (x.value() * y.value()));
        }
        let each = (load.n != 0.0 && !is_on_concrete)
            .then(|| fastening.n.map_or(n, |count| sheet.step("N_Ed", "en1992.axial-each", n / count, STATICS)));
        let forces = self.plan.points.iter().map(|_| each.map_or(0.0, Val::value)).collect();
        Forces {
            solution: Solution { forces, ..Solution::default() },
            tension: (load.n > 0.0).then_some(Tension {
                group: self.plan.all,
                force: n,
                eccentricity: [None; 2],
                couple: None,
            }),
            law: each.map_or(Law::Unloaded, Law::Even),
            resultants: Resultants::default(),
        }
    }

    fn tension(&self, sheet: &mut Sheet, forces: &Forces) -> Option<Tension> {
        let pull = forces.resultants.tension?;
        let group = Group::of(self.plan.points.len(), |anchor| forces.solution.forces[anchor] > 0.0);
        let eccentricity = both_axes(|axis| {
            let way = offset(self.plan.centroid(sheet, group, axis), pull.at[axis])?;
            let title = group.title("en1992.eccentricity");
            Some(sheet.step(["e_N,x", "e_N,y"][axis], title, magnitude(way), clause("7.2.1.4")))
        });
        let couple = forces.resultants.compression.filter(|_| self.bearing.is_some()).and_then(|push| {
            let lever = match both_axes(|axis| offset(push.at[axis], pull.at[axis])) {
                [Some(x), Some(y)] => sqrt(x.pow(2.0) + y.pow(2.0)),
                [x, y] => magnitude(x.or(y)?),
            };
            Some((push.force, sheet.step("z", "en1992.inner-lever", lever, GEOMETRY)))
        });
        Some(Tension { group, force: pull.force, eccentricity, couple })
    }

    fn mind_pressure(&self, sheet: &mut Sheet, load: &Load, pressure: f64) {
        if pressure > self.inputs.f_ck.value() / self.inputs.gamma_c.value() {
            let warning = words("en1992.warn-pressure").with("load", load.shown_name());
            sheet.warn("bearing_pressure", warning.with("pressure", Phrase::Rounded(mpa(pressure), 3)));
        }
    }
}

/// Σx² or Σy² about the centroid. `None` stands for 0.
pub fn second_moment(sheet: &mut Sheet, inputs: &Inputs<'_>, plan: &Plan<'_>, axis: usize) -> Option<Val> {
    let formula = match inputs.fastening.rows[axis].zip(inputs.fastening.n) {
        Some((row, n)) => n * (row.count.pow(2.0) - 1.0) * row.spacing.pow(2.0) / 12.0,
        None => {
            let centre = plan.centroid(sheet, plan.all, axis);
            sum(plan.all.members().filter_map(|anchor| Some(offset(centre, plan.at(anchor, axis))?.pow(2.0))))
        }
    };
    (formula.value() > 0.0).then(|| sheet.step(["Σx²", "Σy²"][axis], "en1992.squares", formula, GEOMETRY))
}

fn plane(sheet: &mut Sheet, bearing: Bearing, solution: &Solution, given: Components) -> [Option<Val>; 3] {
    let [x, y] = bearing.size;
    let mut uses: SmallVec<[Val; 7]> = [given.n, given.mx, given.my].into_iter().filter_map(nonzero).collect();
    uses.extend([bearing.stiffness, bearing.modulus, x, y]);
    let parts = [
        ("ε_0", "en1992.strain-origin", solution.plane[0]),
        ("Δε_x", "en1992.strain-x", solution.plane[1] * x.value()),
        ("Δε_y", "en1992.strain-y", solution.plane[2] * y.value()),
    ];
    parts.map(|(symbol, title, strain)| {
        (strain != 0.0).then(|| sheet.solved(symbol, title, strain, &uses, clause("6.2.1")))
    })
}

impl Forces {
    /// The anchor with the most tension for a `sign` of 1, or the most compression for −1.
    pub fn most(&self, sign: f64) -> Option<usize> {
        let loaded =
            self.solution.forces.iter().map(|force| sign * force).enumerate().filter(|(_, force)| *force > 0.0);
        loaded.reduce(|best, next| if next.1 > best.1 * (1.0 + 1e-12) { next } else { best }).map(|(anchor, _)| anchor)
    }

    /// The force in one anchor. Tension is positive, and `None` stands for 0.
    pub fn of(&self, sheet: &mut Sheet, support: &Support<'_>, anchor: usize) -> Option<Val> {
        let force = Some(self.solution.forces[anchor]).filter(|force| *force != 0.0)?;
        let own = Group::only(anchor);
        let (symbol, title) = (own.mark("N_Ed"), own.title("en1992.axial-force"));
        let at = |axis| support.plan.at(anchor, axis);
        let force = match self.law {
            Law::Unloaded => return None,
            Law::Even(each) => return Some(each),
            Law::Elastic(given, squares) => {
                let share = nonzero(given.n).map(|n| support.inputs.fastening.n.map_or(n.into(), |count| n / count));
                let bending = |moment, axis: usize| Some(nonzero(moment)? * at(axis)? / squares[axis]?);
                let terms = [(1.0, share), (1.0, bending(given.mx, 1)), (-1.0, bending(given.my, 0))];
                sheet.step(symbol, title, signed_sum(terms)?, ELASTIC)
            }
            Law::Plane(bearing, [level, in_x, in_y]) => {
                let rise = |change: Option<Val>, axis: usize| Some(change? * at(axis)? / bearing.size[axis]);
                let terms = [(1.0, level.map(Expr::from)), (1.0, rise(in_x, 0)), (1.0, rise(in_y, 1))];
                sheet.step(symbol, title, bearing.stiffness * signed_sum(terms)?, clause("6.2.1"))
            }
            Law::Solved(given) => sheet.solved(symbol, title, newtons(force), &[given.n, given.mx, given.my], ELASTIC),
        };
        self.resultants.show_with(sheet, force);
        Some(force)
    }
}
