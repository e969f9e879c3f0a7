//! The failures of the concrete under tension, one after the other (Table 7.1).

use smallvec::SmallVec;

use super::axial::{Forces, Support};
use super::blowout::Blowout;
use super::bond::Mortar;
use super::breakout::Body;
use super::cone::{self, Cones};
use super::group::Group;
use super::inputs::Inputs;
use super::plan::Plan;
use super::splitting::Splitting;
use super::{clause, is_needed, pullout};
use crate::calc::{Sheet, Val};
use crate::project::loads::Load;
use crate::project::product::Property;

pub struct Anchorage<'a> {
    inputs: &'a Inputs<'a>,
    plan: &'a Plan<'a>,
    /// γ_Mc with γ_inst.
    gamma: Val,
    cones: &'a Cones,
    mortar: Option<&'a Mortar>,
    /// N_Rk,p and N_Rd,p of one mechanical or headed anchor.
    pullout: Option<(Val, Val)>,
    splitting: Option<Splitting>,
    blowout: Option<Blowout<'a>>,
}

/// The cone of one load, for its drawing.
#[derive(Clone, Copy)]
pub struct ConeOutcome {
    pub group: Group,
    pub reach: f64,
    pub utilisation: f64,
}

impl<'a> Anchorage<'a> {
    pub fn work(
        sheet: &mut Sheet,
        inputs: &'a Inputs<'a>,
        plan: &'a Plan<'a>,
        cones: &'a Cones,
        mortar: Option<&'a Mortar>,
    ) -> Self {
        let characteristic = pullout::resistance(sheet, inputs);
        if characteristic.is_none() {
            sheet.heading("en1992.heading-bond");
        }
        let gamma = inputs.value(Property::GammaInstallation).map_or(inputs.gamma_c, |installation| {
            sheet.step("γ_Mc,N", "en1992.gamma-tension", inputs.gamma_c * installation, clause("Table 4.1"))
        });
        let pullout = characteristic.map(|force| (force, design(sheet, "N_Rd,p", force, gamma)));
        let splitting = Splitting::work(sheet, inputs, cones.full);
        Self {
            inputs,
            plan,
            gamma,
            cones,
            mortar,
            pullout,
            splitting,
            blowout: Blowout::work(sheet, inputs, plan, gamma),
        }
    }

    /// Adds each utilisation to `all`. Gives the cone, if it was worked.
    pub fn check(
        &self,
        sheet: &mut Sheet,
        load: &Load,
        (support, forces): (&Support<'_>, &Forces),
        all: &mut SmallVec<[Val; 5]>,
    ) -> Option<ConeOutcome> {
        let (inputs, plan, tension) = (self.inputs, self.plan, forces.tension?);
        let mut verify = |sheet: &mut Sheet, [id, symbol, title]: [&'static str; 3], ratio| {
            let utilisation = sheet.verify(id, symbol, title, ratio, clause("Table 7.1"));
            all.push(utilisation);
            utilisation
        };
        if let Some((_, resistance)) = self.pullout {
            sheet.heading("en1992.heading-pullout");
            let highest = forces.of(sheet, support, forces.most(1.0)?)?;
            verify(sheet, ["pullout", "β_N,p", "check.pullout"], (highest, resistance));
        }

        sheet.heading("en1992.heading-cone");
        let spread = plan.spread(sheet, tension.group);
        let body = |check| Body { spread: &spread, eccentricity: tension.eccentricity, check };
        let cone = is_needed(sheet, "cone").then(|| {
            let (cone, psi_m) = (self.cones.of(sheet, inputs, &spread), cone::psi_m(sheet, inputs, tension));
            let resistance = cone.resistance(sheet, plan, body("check.cone"), psi_m);
            let ratio = (tension.force, design(sheet, "N_Rd,c", resistance, self.gamma));
            let utilisation = verify(sheet, ["cone", "β_N,c", "check.cone"], ratio).value();
            ConeOutcome { group: tension.group, reach: cone.reach.edge.value(), utilisation }
        });

        sheet.heading("en1992.heading-bond");
        let bond = self.mortar.map(|mortar| mortar.under(sheet, inputs, load));
        if let Some(bond) = bond.filter(|_| is_needed(sheet, "bond")) {
            let resistance = bond.resistance(sheet, plan, body("check.bond"));
            let ratio = (tension.force, design(sheet, "N_Rd,p", resistance, self.gamma));
            verify(sheet, ["bond", "β_N,p", "check.bond"], ratio);
        }

        let single = bond.map(|bond| bond.basic).or(self.pullout.map(|(force, _)| force));
        if let Some((splitting, single)) = self.splitting.as_ref().zip(single).filter(|_| is_needed(sheet, "splitting"))
        {
            sheet.heading("en1992.heading-splitting");
            let resistance = splitting.resistance(sheet, inputs, plan, body("check.splitting"), single);
            let ratio = (tension.force, design(sheet, "N_Rd,sp", resistance, self.gamma));
            verify(sheet, ["splitting", "β_N,sp", "check.splitting"], ratio);
        }
        if let Some(blowout) = self.blowout.as_ref().filter(|_| is_needed(sheet, "blowout")) {
            all.extend(blowout.check(sheet, tension.group, |sheet, anchor| forces.of(sheet, support, anchor)));
        }
        cone
    }
}

fn design(sheet: &mut Sheet, symbol: &'static str, characteristic: Val, gamma: Val) -> Val {
    sheet.step(symbol, "en1992.design-resistance", characteristic / gamma, clause("Table 7.1"))
}
