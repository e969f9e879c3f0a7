//! Concrete cone failure (7.2.1.4).

use super::axial::Tension;
use super::breakout::{Body, Mode, Reach};
use super::clause;
use super::group::{Group, Later};
use super::inputs::Inputs;
use super::plan::{Plan, Spread, largest};
use super::terms::{at_least_1, at_most_1, times};
use crate::calc::{FORCE, Memo, Relation, Sheet, Val, greatest, min, mm, sqrt, words};
use crate::project::product::{Kind, Property};

/// Below this share of the tension, the compression beside the anchors does not help the cone.
const LEAST_COMPRESSION: f64 = 0.8;

static MODE: Mode = Mode {
    widths: ["b_x,N", "b_y,N"],
    area: ("A_c,N", "7.2.1.4"),
    reference: ("A⁰_c,N", "7.2.1.4, eq. 7.3"),
    psi_s: ("ψ_s,N", "7.2.1.4, eq. 7.4"),
    psi_ec: (["ψ_ec,N,x", "ψ_ec,N,y"], "7.2.1.4, eq. 7.6"),
};

#[derive(Clone, Copy)]
pub struct Cone {
    /// k_1, which the group effect of bonded anchors takes too.
    pub factor: Val,
    pub basic: Val,
    pub reach: Reach,
    /// With dense reinforcement. It holds for bond and splitting too.
    pub psi_re: Option<Val>,
}

/// The cone at the full embedment, and that of each group of anchors.
pub struct Cones {
    pub full: Cone,
    of_groups: Memo<Group, Cone>,
}

impl Cones {
    pub fn new(full: Cone) -> Self {
        Self { full, of_groups: Memo::default() }
    }

    /// A shallower cone if three or four edges cut that of these anchors.
    pub fn of(&self, sheet: &mut Sheet, inputs: &Inputs<'_>, spread: &Spread) -> Cone {
        self.of_groups.work(sheet, spread.group, |sheet| self.full.narrowed(sheet, inputs, spread))
    }
}

impl Cone {
    pub fn work(sheet: &mut Sheet, inputs: &Inputs<'_>) -> Self {
        sheet.heading("en1992.heading-cone");
        let h_ef = inputs.fastening.h_ef;
        let given = inputs.value(inputs.by_state(Property::ConeCracked, Property::ConeUncracked));
        let factor = given.unwrap_or_else(|| {
            let (title, factor) = match inputs.product.kind {
                Kind::Headed => {
                    inputs.by_state(("en1992.k1-headed-cracked", 8.9), ("en1992.k1-headed-uncracked", 12.7))
                }
                _ => inputs.by_state(("en1992.k1-cracked", 7.7), ("en1992.k1-uncracked", 11.0)),
            };
            sheet.lookup("k_1", title, factor, clause("7.2.1.4"))
        });
        let (basic, reach) = at_depth(sheet, inputs, factor, h_ef, ["N⁰_Rk,c", "s_cr,N", "c_cr,N"]);
        let psi_re = inputs.fastening.is_densely_reinforced(sheet).then(|| {
            sheet.step("ψ_re,N", "en1992.psi-spalling", at_most_1(0.5 + h_ef / mm(200.0)), clause("7.2.1.4, eq. 7.5"))
        });
        Self { factor, basic, reach, psi_re }
    }

    fn narrowed(self, sheet: &mut Sheet, inputs: &Inputs<'_>, spread: &Spread) -> Self {
        let is_near = |c: &Val| !Relation::AtLeast.holds(c.value(), self.reach.edge.value());
        let near = || spread.bounds.into_iter().flatten().filter(is_near);
        let Some(c_max) = largest(near()).filter(|_| near().count() >= 3) else { return self };
        let s_max = largest(spread.gaps.iter().flatten().copied());
        let depth = greatest([Some(c_max / 1.5), s_max.map(|s_max| s_max / 3.0)].into_iter().flatten());
        let title = Later(|| words("en1992.narrow-depth").with("count", near().count()).with("reach", self.reach.edge));
        let depth = sheet.step("h′_ef", title, min(depth, inputs.fastening.h_ef), clause("7.2.1.4"));
        let (basic, reach) = at_depth(sheet, inputs, self.factor, depth, ["N′⁰_Rk,c", "s′_cr,N", "c′_cr,N"]);
        Self { basic, reach, ..self }
    }

    /// N_Rk,c.
    pub fn resistance(&self, sheet: &mut Sheet, plan: &Plan<'_>, body: Body<'_>, psi_m: Option<Val>) -> Val {
        let formula = times(MODE.resistance(sheet, plan, self.basic, self.reach, body), [self.psi_re, psi_m]);
        sheet.step("N_Rk,c", body.spread.group.title("en1992.cone"), formula, clause("7.2.1.4, eq. 7.1"))
    }
}

fn at_depth(
    sheet: &mut Sheet,
    inputs: &Inputs<'_>,
    factor: Val,
    depth: Val,
    symbols: [&'static str; 3],
) -> (Val, Reach) {
    let basic = (factor * sqrt(inputs.f_ck.bare()) * depth.bare().pow(1.5)).gives(FORCE);
    let basic = sheet.step(symbols[0], "en1992.cone-basic", basic, clause("7.2.1.4, eq. 7.2"));
    let spacing = sheet.step(symbols[1], "en1992.critical-spacing", 3.0 * depth, clause("7.2.1.4"));
    let edge = sheet.step(symbols[2], "en1992.critical-edge", 1.5 * depth, clause("7.2.1.4"));
    (basic, MODE.reach(sheet, spacing, edge))
}

/// ψ_M,N, where the fixture presses on the concrete beside the anchors in tension.
pub fn psi_m(sheet: &mut Sheet, inputs: &Inputs<'_>, tension: Tension) -> Option<Val> {
    let ((compression, z), h_ef) = (tension.couple?, inputs.fastening.h_ef);
    let source = clause("7.2.1.4, eq. 7.7");
    if let Some(c) = inputs.fastening.nearest_edge.filter(|c| !Relation::AtLeast.holds(c.value(), 1.5 * h_ef.value())) {
        return Some(sheet.lookup("ψ_M,N", Later(|| words("en1992.psi-moment-edge").with("c", c)), 1.0, source));
    }
    let title = |key| Later(move || words(key).with("compression", compression).with("tension", tension.force));
    Some(if Relation::AtLeast.holds(compression.value(), LEAST_COMPRESSION * tension.force.value()) {
        let formula = at_least_1(2.0 - z / (1.5 * sheet.recall(h_ef)));
        sheet.step("ψ_M,N", title("en1992.psi-moment"), formula, source)
    } else {
        sheet.lookup("ψ_M,N", title("en1992.psi-moment-slight"), 1.0, source)
    })
}
