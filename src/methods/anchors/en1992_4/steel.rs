//! Steel failure of an anchor: in tension (7.2.1.3), in shear (7.2.2.3), and in both (7.2.3).

use super::clause;
use super::group::Group;
use super::inputs::Inputs;
use crate::calc::{Relation, STATICS, Sheet, Val};
use crate::methods::resultant::magnitude;
use crate::project::product::Property;

/// A resistance is `None` where no load needs it.
pub struct Steel {
    tension: Option<Val>,
    shear: Option<Val>,
    bending: Option<Bending>,
}

#[derive(Clone, Copy)]
struct Bending {
    moment: Val,
    restraint: Val,
    lever: Val,
    gamma: Val,
}

/// The forces on the anchor with that index. `None` stands for 0.
pub trait Actions: FnMut(&mut Sheet, usize) -> [Option<Val>; 2] {}
impl<F: FnMut(&mut Sheet, usize) -> [Option<Val>; 2]> Actions for F {}

impl Steel {
    pub fn work(sheet: &mut Sheet, inputs: &Inputs<'_>) -> Self {
        sheet.heading("en1992.heading-steel");
        let tension = inputs.value(Property::SteelTension).zip(inputs.value(Property::GammaTension));
        let tension = tension
            .map(|(force, gamma)| sheet.step("N_Rd,s", "en1992.steel-tension", force / gamma, clause("7.2.1.3")));
        let gamma = inputs.value(Property::GammaShear);
        let shear = inputs.value(Property::SteelShear).zip(gamma).map(|(force, gamma)| {
            let ductile = inputs.value(Property::Ductility).map_or(force.into(), |k_7| k_7 * force);
            sheet.step("V_Rd,s", "en1992.steel-shear", ductile / gamma, clause("7.2.2.3.1, eq. 7.35"))
        });
        let bending =
            inputs.value(Property::Bending).zip(gamma).zip(inputs.fastening.e_1).map(|((moment, gamma), e_1)| {
                let restrained = inputs.fastening.anchor.fixture.restrained;
                let (title, alpha) = match restrained {
                    Some(true) => ("en1992.restrained", 2.0),
                    _ => ("en1992.unrestrained", 1.0),
                };
                match restrained {
                    Some(true) => sheet.assume("restrained", "en1992.assume-restrained"),
                    Some(false) => {}
                    None => sheet.assume("restrained", "en1992.assume-unrestrained"),
                }
                let restraint = sheet.lookup("α_M", title, alpha, clause("6.2.2.3"));
                let lever = sheet.step("l_a", "en1992.lever", e_1 + inputs.d / 2.0, clause("6.2.2.3"));
                Bending { moment, restraint, lever, gamma }
            });
        Self { tension, shear, bending }
    }

    pub fn check_tension(&self, sheet: &mut Sheet, force: Val) -> Option<Val> {
        Some(sheet.verify("steel_tension", "β_N,s", "check.steel_tension", (force, self.tension?), clause("Table 7.1")))
    }

    /// The standard leaves this to EN 1993. The resistance in tension is a bound for the cross-section alone.
    pub fn check_compression(&self, sheet: &mut Sheet, force: Val) -> Option<Val> {
        sheet.warn("buckling", "en1992.warn-buckling");
        let force = sheet.step("N_Ed,C", "en1992.compression", magnitude(force), STATICS);
        let ratio = (force, self.tension?);
        Some(sheet.verify("steel_compression", "β_C,s", "check.steel_compression", ratio, clause("7.2.1.3")))
    }

    pub fn check_shear(&self, sheet: &mut Sheet, force: Val) -> Option<Val> {
        Some(sheet.verify("steel_shear", "β_V,s", "check.steel_shear", (force, self.shear?), clause("Table 7.2")))
    }

    pub fn check_bending(&self, sheet: &mut Sheet, anchors: Group, mut actions: impl Actions) {
        let Some(bending) = self.bending.filter(|_| sheet.needs(&["steel_bending"])) else { return };
        sheet.worst(anchors.members(), |sheet, anchor| {
            let [axial, shear] = actions(sheet, anchor);
            Some(bending.check(sheet, axial.zip(self.tension), shear?))
        });
    }

    pub fn check_interaction(&self, sheet: &mut Sheet, anchors: Group, mut actions: impl Actions) {
        sheet.worst(anchors.members(), |sheet, anchor| {
            let [axial, shear] = actions(sheet, anchor);
            let square = |action: Option<Val>, resistance: Option<Val>| Some((action? / resistance?).pow(2.0));
            let tension = axial.filter(|force| force.value() > 0.0);
            let squares = match (square(tension, self.tension), square(shear, self.shear)) {
                (Some(tension), Some(shear)) => tension + shear,
                (tension, shear) => tension.or(shear)?,
            };
            let title = Group::only(anchor).title("en1992.steel-interaction");
            let utilisation = sheet.step("β_NV,s", title, squares, clause("7.2.3, eq. 7.54"));
            sheet.check("steel_interaction", utilisation, None);
            Some(utilisation)
        });
    }
}

impl Bending {
    /// `axial` is the anchor's axial force and its resistance to it.
    fn check(self, sheet: &mut Sheet, axial: Option<(Val, Val)>, shear: Val) -> Val {
        let Self { moment, restraint, lever, gamma } = self;
        let used = axial.map(|(force, resistance)| magnitude(force) / resistance);
        let left = match used {
            None => moment,
            // No resistance is left to divide by. This form gives the same verdict, and a number.
            Some(used) if Relation::AtLeast.holds(used.value(), 1.0) => {
                let formula = shear * lever * gamma / (restraint * moment) + used;
                let utilisation = sheet.step("β_M,s", "en1992.bending-exhausted", formula, clause("7.2.2.3.2"));
                sheet.check("steel_bending", utilisation, None);
                return utilisation;
            }
            Some(used) => {
                sheet.step("M_Rk,s", "en1992.bending-left", moment * (1.0 - used), clause("7.2.2.3.2, eq. 7.38"))
            }
        };
        let formula = restraint * sheet.recall(left) / (sheet.recall(lever) * gamma);
        let resistance = sheet.step("V_Rd,s,M", "en1992.bending-shear", formula, clause("7.2.2.3.2, eq. 7.37"));
        sheet.verify("steel_bending", "β_M,s", "check.steel_bending", (shear, resistance), clause("Table 7.2"))
    }
}
