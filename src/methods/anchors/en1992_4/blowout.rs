//! Blow-out of the member's side at the heads of cast-in anchors (7.2.1.8).

use super::breakout::{corner_factor, side_area, width};
use super::clause;
use super::group::{Group, Later};
use super::inputs::Inputs;
use super::plan::{Plan, largest};
use super::projection::SAME;
use super::rigid_plate::PerAnchor;
use super::terms::{at_least_1, signed_sum, times, total};
use crate::calc::{Expr, FORCE, GEOMETRY, Relation, STATICS, Sheet, Val, min, sqrt, words};
use crate::methods::resultant::magnitude;
use crate::project::anchor::Edge;
use crate::project::product::{Kind, Property};

pub struct Blowout<'a> {
    inputs: &'a Inputs<'a>,
    plan: &'a Plan<'a>,
    head: Val,
    factor: Val,
    gamma: Val,
}

impl<'a> Blowout<'a> {
    /// `None` where no anchor can blow out.
    pub fn work(sheet: &mut Sheet, inputs: &'a Inputs<'a>, plan: &'a Plan<'a>, gamma: Val) -> Option<Self> {
        if inputs.product.kind != Kind::Headed {
            return None;
        }
        if !inputs.fastening.nearest_edge.is_some_and(|c| is_near(inputs, c.value())) {
            sheet.assume("blowout", "en1992.no-blowout");
            return None;
        }
        sheet.heading("en1992.heading-blowout");
        let (title, factor) = inputs.by_state(("en1992.factor-cracked", 8.7), ("en1992.factor-uncracked", 12.2));
        let factor = sheet.lookup("k_5", title, factor, clause("7.2.1.8"));
        Some(Self { inputs, plan, head: inputs.value(Property::HeadArea)?, factor, gamma })
    }

    /// Checks the worst row of anchors in tension along an edge. A staggered one is taken twice: its foremost
    /// anchors, and all of it.
    pub fn check(
        &self,
        sheet: &mut Sheet,
        tensioned: Group,
        mut force: impl FnMut(&mut Sheet, usize) -> Option<Val>,
    ) -> Option<Val> {
        sheet.heading("en1992.heading-blowout");
        let rows = Edge::ALL.into_iter().flat_map(|edge| {
            let fronts = self.plan.stations(tensioned, edge.across()).into_iter();
            let near = fronts.filter(move |&front| is_near(self.inputs, self.plan.distance(front, edge)));
            near.flat_map(move |front| {
                let [level, staggered] =
                    [0.0, self.inputs.row_depth()].map(|depth| self.plan.row(tensioned, front, edge, depth));
                std::iter::once((edge, level)).chain((staggered != level).then_some((edge, staggered)))
            })
        });
        let worked = sheet.worst(rows, |sheet, (edge, row)| {
            let forces: PerAnchor<(usize, Val)> =
                row.members().filter_map(|anchor| Some((anchor, force(sheet, anchor)?))).collect();
            self.check_row(sheet, edge, row, &forces)
        });
        worked.map(|(_, utilisation)| utilisation)
    }

    fn check_row(&self, sheet: &mut Sheet, edge: Edge, row: Group, forces: &[(usize, Val)]) -> Option<Val> {
        let (fastening, spread, along) = (self.inputs.fastening, self.plan.spread(sheet, row), edge.along());
        let (c_1, source) = (spread.bounds[edge as usize]?, || clause("7.2.1.8"));
        let title = |key| Later(move || words(key).with("anchors", row.name()).with("edge", edge.name()));
        let action = match forces {
            [(_, only)] => *only,
            _ => sheet.step(
                "N_Ed,b",
                title("en1992.row-tension"),
                total(forces.iter().map(|(_, force)| (*force).into())),
                STATICS,
            ),
        };
        let basic = (self.factor * c_1.bare() * sqrt(self.head.bare() * self.inputs.f_ck.bare())).gives(FORCE);
        let basic = sheet.step("N⁰_Rk,cb", "en1992.blowout-basic", basic, source());
        let reference = sheet.step("A⁰_c,Nb", "en1992.reference-area", (4.0 * c_1).pow(2.0), source());
        let step = ("b_Nb", "en1992.width-along", source());
        let length = width(sheet, step, &spread, along, [2.0 * c_1, 4.0 * c_1]).unwrap_or(4.0 * c_1);
        let depth = 2.0 * c_1 + min(fastening.h - fastening.h_ef, 2.0 * c_1);
        let depth = sheet.step("h_Nb", "en1992.blowout-depth", depth, source());
        let area = sheet.step("A_c,Nb", side_area(row, 2.0, c_1), length * depth, source());
        let psi_s = corner_factor(sheet, ("ψ_s,Nb", clause("7.2.1.8, eq. 7.28")), spread.ends(along), (2.0, c_1));
        let psi_g = largest(spread.gaps[along].iter().copied()).map(|s| {
            let n = sheet.lookup("n_g", row.title("en1992.group-count"), row.count() as f64, GEOMETRY);
            let formula = at_least_1(sqrt(n) + (1.0 - sqrt(n)) * s / (4.0 * c_1));
            sheet.step("ψ_g,Nb", "en1992.psi-group", formula, clause("7.2.1.8, eq. 7.29"))
        });
        let moments = forces.iter().map(|(anchor, force)| (1.0, self.plan.at(*anchor, along).map(|at| *force * at)));
        let (acts_at, centroid) = (
            signed_sum(moments.collect::<PerAnchor<_>>()).map(|moment| moment / action),
            self.plan.centroid(sheet, row, along),
        );
        let way =
            signed_sum([(1.0, acts_at), (-1.0, centroid.map(Expr::from))]).filter(|way| way.value().abs() >= SAME);
        let psi_ec = way.map(|way| {
            let e = sheet.step("e_Nb", row.title("en1992.eccentricity"), magnitude(way), source());
            sheet.step(
                "ψ_ec,Nb",
                "en1992.psi-eccentricity",
                1.0 / (1.0 + 2.0 * e / (4.0 * c_1)),
                clause("7.2.1.8, eq. 7.30"),
            )
        });
        let formula = times(basic * (area / reference), [psi_s, psi_g, psi_ec]);
        let resistance = sheet.step("N_Rk,cb", title("en1992.blowout"), formula, source());
        let resistance =
            sheet.step("N_Rd,cb", "en1992.design-resistance", resistance / self.gamma, clause("Table 7.1"));
        Some(sheet.verify("blowout", "β_N,cb", "check.blowout", (action, resistance), clause("Table 7.1")))
    }
}

fn is_near(inputs: &Inputs<'_>, distance: f64) -> bool {
    Relation::AtMost.holds(distance, inputs.fastening.h_ef.value() / 2.0)
}
