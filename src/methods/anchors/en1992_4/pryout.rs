//! Concrete pry-out failure (7.2.2.4).

use super::bond::Bond;
use super::breakout::Body;
use super::clause;
use super::cone::Cone;
use super::group::Group;
use super::inputs::Inputs;
use super::plan::{Plan, Spread};
use super::rigid_plate::without_noise;
use super::shear::{Sharing, Shear};
use super::terms::worst;
use crate::calc::{Sheet, Val, min};
use crate::methods::resultant::magnitude;
use crate::project::product::Property;

pub struct Pryout<'a> {
    inputs: &'a Inputs<'a>,
    plan: &'a Plan<'a>,
    sharing: &'a Sharing<'a>,
    all: &'a Spread,
    cone: Cone,
    k_8: Val,
}

impl<'a> Pryout<'a> {
    pub fn new(
        inputs: &'a Inputs<'a>,
        plan: &'a Plan<'a>,
        sharing: &'a Sharing<'a>,
        all: &'a Spread,
        cone: Cone,
    ) -> Option<Self> {
        Some(Self { inputs, plan, sharing, all, cone, k_8: inputs.value(Property::Pryout)? })
    }

    /// The utilisation of the group, and of the worst anchor alone where torsion turns one against the rest.
    pub fn check(&self, sheet: &mut Sheet, shear: Shear, bond: Option<Bond>) -> [Option<Val>; 2] {
        let cone = self.cone.of(sheet, self.inputs, self.all);
        let group = shear.resultant.map(|force| {
            let eccentricity = [("e_V,x", 1), ("e_V,y", 0)].map(|(symbol, other)| {
                let formula = magnitude(shear.torsion? * shear.components[other]?) / force.pow(2.0);
                Some(sheet.step(symbol, "en1992.pryout-eccentricity", formula, clause("7.2.2.4")))
            });
            self.verify(
                sheet,
                "β_V,cp",
                force,
                Body { spread: self.all, eccentricity, check: "check.pryout" },
                cone,
                bond,
            )
        });
        if !self.is_opposed(shear) {
            return [group, None];
        }
        sheet.heading("en1992.heading-pryout-single");
        // In a narrow member, either the anchor's own h′_ef or the group's can give the lower resistance.
        let is_narrow = cone.reach.edge.value() < self.cone.reach.edge.value();
        let depths: &[bool] = if is_narrow { &[false, true] } else { &[true] };
        let cases = self.plan.all.members().flat_map(|anchor| depths.iter().map(move |is_own| (anchor, *is_own)));
        let single = worst(sheet, cases, |sheet, (anchor, is_own)| {
            let cone = if is_own {
                let alone = self.plan.spread(sheet, Group::only(anchor));
                self.cone.of(sheet, self.inputs, &alone)
            } else {
                cone
            };
            let (force, cell) = (self.sharing.on(sheet, shear, anchor)?, self.plan.cell(sheet, anchor));
            let body = Body { spread: &cell, eccentricity: [None; 2], check: "check.pryout" };
            Some(self.verify(sheet, "β_V,cp,1", force, body, cone, bond))
        });
        [group, single.map(|(_, utilisation)| utilisation)]
    }

    fn is_opposed(&self, shear: Shear) -> bool {
        let [x, y] = shear.components.map(|force| force.map_or(0.0, Val::value));
        let is_against = |[v_x, v_y]: &[f64; 2]| without_noise(v_x * x + v_y * y, x * x + y * y) < 0.0;
        shear.torsion.is_some() && (shear.resultant.is_none() || self.sharing.vectors(shear).iter().any(is_against))
    }

    fn verify(
        &self,
        sheet: &mut Sheet,
        symbol: &'static str,
        force: Val,
        body: Body<'_>,
        cone: Cone,
        bond: Option<Bond>,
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
