//! Dimensions that break no limit of a source, but cannot be built as they are given.

use super::fastening::Fastening;
use crate::calc::{Relation, Sheet, mm, words};

pub fn warn(sheet: &mut Sheet, fastening: &Fastening<'_>) {
    let stud = fastening.stud;
    let Some((plate, clamps)) = fastening.plate.zip(stud.product.clamps) else { return };
    let flange = stud.nut().d_a;
    if let Some(edge) = plate.edge.filter(|edge| !Relation::AtLeast.holds(edge.value(), flange / 2.0)) {
        sheet.warn("nut_overhang", words("stud.warn-overhang").with("edge", edge).with("flange", mm(flange)));
    }
    let Some(lever) = fastening.lever else { return };
    let half = plate.t.value() / 2.0;
    let reach = stud.product.collar.unwrap_or(0.0) + clamps.fixture[1];
    if !Relation::AtMost.holds(lever.value() + half, reach) {
        sheet.warn("standoff", words("stud.warn-long-standoff").with("lever", lever).with("reach", mm(reach)));
    } else if fastening.has_shear && !Relation::AtLeast.holds(lever.value(), half) {
        sheet.warn("standoff", words("stud.warn-short-standoff").with("lever", lever));
    }
}
