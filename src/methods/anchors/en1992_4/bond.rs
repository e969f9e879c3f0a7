//! Combined pull-out and concrete failure of bonded anchors (7.2.1.6).

use super::breakout::{Body, Mode, Reach};
use super::cone::Cone;
use super::group::Group;
use super::inputs::Inputs;
use super::plan::Plan;
use super::terms::{at_least_1, times};
use super::{clause, pullout};
use crate::calc::{GEOMETRY, LENGTH, Memo, STRESS, Sheet, Val, min, pi, sqrt};
use crate::project::loads::Load;
use crate::project::product::Property;

/// ψ⁰_sus where the assessment gives none.
const DEFAULT_SUSTAINED: f64 = 0.6;

static MODE: Mode = Mode {
    widths: ["b_x,Np", "b_y,Np"],
    area: ("A_p,N", "7.2.1.6"),
    reference: ("A⁰_p,N", "7.2.1.6"),
    psi_s: ("ψ_s,Np", "7.2.1.6, eq. 7.20"),
    psi_ec: (["ψ_ec,Np,x", "ψ_ec,Np,y"], "7.2.1.6, eq. 7.21"),
};

/// What does not depend on the load.
pub struct Mortar {
    strength: Val,
    uncracked: Val,
    /// τ_Rk,c: the bond stress at which a cone forms.
    at_cone: Val,
    psi_0: Val,
    psi_re: Option<Val>,
    /// The whole layout stands in rows and columns.
    in_rows: bool,
    /// N⁰_Rk,p and the reach: once if all loads have the same share of sustained load, else for each share.
    common: Option<(Val, Reach)>,
    shares: Memo<f64, (Val, Reach)>,
    /// ψ_g,Np for each group and characteristic spacing.
    group_effects: Memo<(Group, f64), Option<Val>>,
}

/// The bond under one share of sustained load.
#[derive(Clone, Copy)]
pub struct Bond<'a> {
    mortar: &'a Mortar,
    pub basic: Val,
    reach: Reach,
}

impl Mortar {
    pub fn work(sheet: &mut Sheet, inputs: &Inputs<'_>, cone: Cone, in_rows: bool) -> Option<Self> {
        sheet.heading("en1992.heading-bond");
        let uncracked = inputs.value(Property::BondUncracked)?;
        let assessed = inputs.value(inputs.by_state(Property::BondCracked, Property::BondUncracked))?;
        let strength = pullout::in_class(sheet, inputs, assessed, "τ_Rk", "en1992.bond-strength");
        let at_cone = cone.factor * sqrt(inputs.fastening.h_ef.bare() * inputs.f_ck.bare()) / (pi() * inputs.d.bare());
        let at_cone = sheet.step("τ_Rk,c", "en1992.bond-at-cone", at_cone.gives(STRESS), clause("7.2.1.6, eq. 7.19"));
        let psi_0 = inputs.value(Property::Sustained).unwrap_or_else(|| {
            sheet.assume("psi0_sus", "en1992.assume-psi-sustained");
            sheet.lookup("ψ⁰_sus", "en1992.default-sustained", DEFAULT_SUSTAINED, clause("7.2.1.6"))
        });
        let loads = &inputs.fastening.anchor.loads;
        if loads.any(|load| load.sustained.is_none()) {
            sheet.assume("sustained", "en1992.assume-sustained");
        }
        let (psi_re, shares, group_effects) = (cone.psi_re, Memo::default(), Memo::default());
        let mortar = Self { strength, uncracked, at_cone, psi_0, psi_re, in_rows, common: None, shares, group_effects };
        let share = loads.cases.first().map(sustained).filter(|share| !loads.any(|load| sustained(load) != *share));
        let common = share.map(|share| mortar.undisturbed(sheet, inputs, share));
        Some(Self { common, ..mortar })
    }

    pub fn under(&self, sheet: &mut Sheet, inputs: &Inputs<'_>, load: &Load) -> Bond<'_> {
        let share = sustained(load);
        let own = || self.shares.work(sheet, share, |sheet| self.undisturbed(sheet, inputs, share));
        let (basic, reach) = self.common.unwrap_or_else(own);
        Bond { mortar: self, basic, reach }
    }

    fn undisturbed(&self, sheet: &mut Sheet, inputs: &Inputs<'_>, share: f64) -> (Val, Reach) {
        let (d, h_ef) = (inputs.d, inputs.fastening.h_ef);
        let share = sheet.input("α_sus", "en1992.sustained-share", share);
        let psi = sheet.step(
            "ψ_sus",
            "en1992.psi-sustained",
            min(self.psi_0 + 1.0 - share, 1.0),
            clause("7.2.1.6, eq. 7.14a, 7.14b"),
        );
        let basic = sheet.step(
            "N⁰_Rk,p",
            "en1992.bond-basic",
            psi * self.strength * pi() * d * h_ef,
            clause("7.2.1.6, eq. 7.14"),
        );
        let spacing = min(7.3 * d.bare() * sqrt(psi * self.uncracked.bare()), 3.0 * h_ef.bare()).gives(LENGTH);
        let spacing = sheet.step("s_cr,Np", "en1992.critical-spacing", spacing, clause("7.2.1.6, eq. 7.15"));
        let edge = sheet.step("c_cr,Np", "en1992.critical-edge", spacing / 2.0, clause("7.2.1.6"));
        (basic, MODE.reach(sheet, spacing, edge))
    }
}

/// α_sus.
fn sustained(load: &Load) -> f64 {
    load.sustained.unwrap_or(1.0)
}

impl Bond<'_> {
    /// N_Rk,p.
    pub fn resistance(&self, sheet: &mut Sheet, plan: &Plan<'_>, body: Body<'_>) -> Val {
        let formula = MODE.resistance(sheet, plan, self.basic, self.reach, body);
        let key = (body.spread.group, self.reach.spacing.value());
        let psi_g = self.mortar.group_effects.work(sheet, key, |sheet| self.group_effect(sheet, plan, body));
        let formula = times(formula, [psi_g, self.mortar.psi_re]);
        sheet.step("N_Rk,p", body.spread.group.title("en1992.bond"), formula, clause("7.2.1.6, eq. 7.13"))
    }

    fn group_effect(&self, sheet: &mut Sheet, plan: &Plan<'_>, body: Body<'_>) -> Option<Val> {
        let (&Mortar { strength, at_cone, in_rows, .. }, group) = (self.mortar, body.spread.group);
        let s = plan.mean_spacing(sheet, body.spread, in_rows)?;
        let n = sheet.lookup("n_g", group.title("en1992.group-count"), group.count() as f64, GEOMETRY);
        let close = at_least_1(sqrt(n) - (sqrt(n) - 1.0) * (strength / at_cone).pow(1.5));
        let close = sheet.step("ψ⁰_g,Np", "en1992.psi-group-close", close, clause("7.2.1.6, eq. 7.18"));
        if close.value() == 1.0 {
            // Then no spacing gives a group effect.
            return Some(close);
        }
        let formula = at_least_1(close - sqrt(s / self.reach.spacing) * (close - 1.0));
        Some(sheet.step("ψ_g,Np", "en1992.psi-group", formula, clause("7.2.1.6, eq. 7.17")))
    }
}
