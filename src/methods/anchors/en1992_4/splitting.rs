//! Splitting failure under load (7.2.1.7).

use super::breakout::{Body, Mode, Reach};
use super::clause;
use super::cone::Cone;
use super::group::Group;
use super::inputs::Inputs;
use super::plan::Plan;
use super::terms::{at_least_1, times};
use crate::calc::{Memo, Relation, Sheet, Val, least, min, number, words};
use crate::project::product::Property;

static MODE: Mode = Mode {
    widths: ["b_x,sp", "b_y,sp"],
    area: ("A_c,sp", "7.2.1.7"),
    reference: ("A⁰_c,sp", "7.2.1.7"),
    psi_s: ("ψ_s,sp", "7.2.1.7"),
    psi_ec: (["ψ_ec,sp,x", "ψ_ec,sp,y"], "7.2.1.7"),
};

pub struct Splitting {
    reach: Reach,
    h_min: Val,
    cone: Cone,
    thickness_factors: Memo<Group, Val>,
}

impl Splitting {
    /// `None`, with a note of the reason, where splitting need not be verified.
    pub fn work(sheet: &mut Sheet, inputs: &Inputs<'_>, cone: Cone) -> Option<Self> {
        sheet.heading("en1992.heading-splitting");
        let Some(c) = inputs.fastening.nearest_edge else {
            sheet.assume("splitting", "en1992.no-splitting-without-edge");
            return None;
        };
        if inputs.is_cracked && inputs.fastening.anchor.concrete.splitting_reinforcement {
            sheet.assume("splitting", "en1992.no-splitting-reinforced");
            return None;
        }
        let (edge, h_min) = inputs.value(Property::SplittingEdge).zip(inputs.value(Property::LeastThickness))?;
        let far = match inputs.fastening.n {
            Some(_) => sheet.step("c_sp", "en1992.splitting-far", 1.2 * edge, clause("7.2.1.7")),
            None => edge,
        };
        if Relation::AtLeast.holds(c.value(), far.value()) {
            sheet.assume("splitting", words("en1992.no-splitting-far").with("c", c).with("far", far));
            return None;
        }
        let spacing = sheet.step("s_cr,sp", "en1992.critical-spacing", 2.0 * edge, clause("7.2.1.7"));
        Some(Self { reach: MODE.reach(sheet, spacing, edge), h_min, cone, thickness_factors: Memo::default() })
    }

    /// N_Rk,sp. `pullout` is one anchor's resistance to pull-out or bond failure.
    pub fn resistance(
        &self,
        sheet: &mut Sheet,
        inputs: &Inputs<'_>,
        plan: &Plan<'_>,
        body: Body<'_>,
        pullout: Val,
    ) -> Val {
        let basic = inputs.value(Property::Splitting).unwrap_or_else(|| {
            let lower = min(sheet.recall(self.cone.basic), pullout);
            sheet.step("N⁰_Rk,sp", "en1992.splitting-basic", lower, clause("7.2.1.7"))
        });
        let formula = MODE.resistance(sheet, plan, basic, self.reach, body);
        let spread = body.spread;
        let psi_h = self.thickness_factors.work(sheet, spread.group, |sheet| {
            let (h, h_ef, power) = (inputs.fastening.h, inputs.fastening.h_ef, || number(2.0) / 3.0);
            let by_edge = spread.nearest.map(|c| at_least_1(((h_ef + 1.5 * c) / self.h_min).pow(power())));
            let psi_h = least([Some((h / self.h_min).pow(power())), by_edge, Some(number(2.0))].into_iter().flatten());
            sheet.step("ψ_h,sp", "en1992.psi-thickness", psi_h, clause("7.2.1.7, eq. 7.24"))
        });
        let title = spread.group.title("en1992.splitting");
        sheet.step("N_Rk,sp", title, times(formula, [self.cone.psi_re, Some(psi_h)]), clause("7.2.1.7, eq. 7.23"))
    }
}
