//! Tension and shear together. Either of the two equations may be used, so the lower one counts.

use crate::calc::{Sheet, Source, Val};

/// The check `interaction`, from the utilisations of each kind in one load. There is none unless both kinds act.
pub fn check(sheet: &mut Sheet, tension: &[Val], shear: &[Val], source: Source) {
    let highest = |all: &[Val]| all.iter().copied().reduce(|a, b| if b.value() > a.value() { b } else { a });
    let Some((beta_n, beta_v)) = highest(tension).zip(highest(shear)) else { return };
    sheet.heading("anchor.heading-interaction");
    let (linear, curved) = ((beta_n + beta_v) / 1.2, beta_n.pow(1.5) + beta_v.pow(1.5));
    let utilisation = if linear.value() < curved.value() {
        sheet.step("β_NV", "anchor.interaction-linear", linear, source)
    } else {
        sheet.step("β_NV", "anchor.interaction-curved", curved, source)
    };
    sheet.check("interaction", utilisation, None);
}
