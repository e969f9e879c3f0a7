//! Tension and shear together. Either of the two equations may be used, so the lower one counts.

use crate::calc::{Sheet, Source, Val, greatest, min};

/// The check `interaction`, from the utilisations of each kind in one load. There is none unless both kinds act.
pub fn check(sheet: &mut Sheet, tension: &[Val], shear: &[Val], source: Source) {
    if tension.is_empty() || shear.is_empty() {
        return;
    }
    sheet.heading("anchor.heading-interaction");
    let mut highest = |symbol: &'static str, title: &'static str, all: &[Val]| match all {
        [only] => *only,
        _ => sheet.step(symbol, title, greatest(all.iter().copied()), source.clone()),
    };
    let beta_n = highest("β_N", "anchor.highest-tension", tension);
    let beta_v = highest("β_V", "anchor.highest-shear", shear);
    let formula = min((beta_n + beta_v) / 1.2, beta_n.pow(1.5) + beta_v.pow(1.5));
    let utilisation = sheet.step("β_NV", "anchor.interaction", formula, source);
    sheet.check("interaction", utilisation, None);
}
