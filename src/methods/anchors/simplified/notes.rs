//! What the simplified methods take for granted, and what they leave out.

use super::annex_c::GAMMA_MC;
use crate::calc::{Sheet, words};
use crate::methods::anchors::fastening::Fastening;
use crate::project::loads::Load;

pub fn list(sheet: &mut Sheet, fastening: &Fastening<'_>) {
    let anchor = fastening.anchor;
    let (has_shear, has_standoff) = (anchor.loads.any(Load::has_shear), fastening.e_1.is_some());
    let sharing =
        if fastening.n.is_some() { "anchor-simplified.assume-equal" } else { "anchor-simplified.assume-single" };
    sheet.assume("load_sharing", sharing);
    if fastening.edges().count() < 4 {
        let has_edges = fastening.nearest_edge.is_some();
        sheet.assume(
            "far_edges",
            if has_edges { "anchor-simplified.assume-far" } else { "anchor-simplified.assume-no-edge" },
        );
    }
    if has_shear && has_standoff {
        sheet.assume("standoff", "anchor-simplified.assume-free-rotation");
    }
    if has_shear && has_standoff && fastening.nearest_edge.is_some() {
        sheet.warn("standoff_at_edge", "anchor-simplified.warn-standoff-edge");
    }
    if anchor.loads.any(|load| load.n < 0.0) {
        if has_standoff {
            sheet.warn("compression", "anchor-simplified.warn-compression");
        } else {
            sheet.assume("compression", "anchor-simplified.assume-contact");
        }
    }
    if let Some(given) = anchor.factors.gamma_mc.filter(|given| *given != GAMMA_MC) {
        sheet.warn("gamma_Mc", words("anchor-simplified.warn-gamma").with("given", given));
    }
}
