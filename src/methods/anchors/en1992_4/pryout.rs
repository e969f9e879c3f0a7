//! Concrete pry-out failure (7.2.2.4).

use super::bond::Bond;
use super::breakout::Body;
use super::clause;
use super::cone::{Cone, Cones};
use super::group::Group;
use super::inputs::Inputs;
use super::plan::{Plan, Spread};
use super::rigid_plate::without_noise;
use super::shear::{Share, Sharing, Shear};
use super::terms::both_axes;
use crate::calc::{Sheet, Val, min};
use crate::methods::resultant::magnitude;
use crate::project::product::Property;

pub struct Pryout<'a> {
    inputs: &'a Inputs<'a>,
    plan: &'a Plan<'a>,
    sharing: &'a Sharing<'a>,
    all: &'a Spread,
    cones: &'a Cones,
    k_8: Val,
}

impl<'a> Pryout<'a> {
    pub fn new(
        inputs: &'a Inputs<'a>,
        plan: &'a Plan<'a>,
        sharing: &'a Sharing<'a>,
        all: &'a Spread,
        cones: &'a Cones,
    ) -> Option<Self> {
        Some(Self { inputs, plan, sharing, all, cones, k_8: inputs.value(Property::Pryout)? })
    }

    /// The utilisation of the group, and of the worst anchor alone where torsion turns one against the rest.
    pub fn check(&self, sheet: &mut Sheet, shear: &Shear, bond: Option<Bond<'_>>) -> [Option<Val>; 2] {
        let cone = self.cones.of(sheet, self.inputs, self.all);
        let group = shear.resultant.map(|force| {
            let eccentricity = both_axes(|axis| {
                let formula = magnitude(shear.torsion? * shear.components[1 - axis]?) / force.pow(2.0);
                Some(sheet.step(["e_V,x", "e_V,y"][axis], "en1992.pryout-eccentricity", formula, clause("7.2.2.4")))
            });
            let body = Body { spread: self.all, eccentricity, check: "check.pryout" };
            self.verify(sheet, "β_V,cp", force, body, cone, bond)
        });
        if !self.is_opposed(shear) {
            return [group, None];
        }
        sheet.heading("en1992.heading-pryout-single");
        // In a narrow member, either the anchor's own h′_ef or the group's can give the lower resistance.
        let is_narrow = cone.reach.edge.value() < self.cones.full.reach.edge.value();
        let depths: &[bool] = if is_narrow { &[false, true] } else { &[true] };
        let cases = self.plan.all.members().flat_map(|anchor| depths.iter().map(move |is_own| (anchor, *is_own)));
        let single = sheet.worst(cases, |sheet, (anchor, is_own)| {
            let cone = if is_own {
                let alone = self.plan.spread(sheet, Group::only(anchor));
                self.cones.of(sheet, self.inputs, &alone)
            } else {
                cone
            };
            let (force, cell) = (self.sharing.on(sheet, shear, anchor)?, self.plan.cell(sheet, anchor));
            let body = Body { spread: &cell, eccentricity: [None; 2], check: "check.pryout" };
            Some(self.verify(sheet, "β_V,cp,1", force, body, cone, bond))
        });
        [group, single.map(|(_, utilisation)| utilisation)]
    }

    fn is_opposed(&self, shear: &Shear) -> bool {
        let [x, y] = shear.components.map(|force| force.map_or(0.0, Val::value));
        let is_against = |[v_x, v_y]: [f64; 2]| without_noise(v_x * x + v_y * y, x * x + y * y) < 0.0;
        shear.torsion.is_some() && (shear.resultant.is_none() || shear.shares.iter().map(Share::vector).any(is_against))
    }

    fn verify(
        &self,
        sheet: &mut Sheet,
        symbol: &'static str,
        force: Val,
        body: Body<'_>,
        cone: Cone,
        bond: Option<Bond<'_>>,
    ) -> Val {
        let of_cone = cone.resistance(sheet, self.plan, body, None);
        let (lower, place) = match bond {
            Some(bond) => (min(of_cone, bond.resistance(sheet, self.plan, body)), "7.2.2.4, eq. 7.39c"),
            None => (of_cone.into(), "7.2.2.4, eq. 7.39a"),
        };
        let resistance =
            sheet.step("V_Rk,cp", body.spread.group.title("en1992.pryout"), self.k_8 * lower, clause(place));
        let resistance =
            sheet.step("V_Rd,cp", "en1992.design-resistance", resistance / self.inputs.gamma_c, clause("Table 7.2"));
        sheet.verify("pryout", symbol, "check.pryout", (force, resistance), clause("Table 7.2"))
    }
}
