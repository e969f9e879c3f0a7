//! Pull-out failure of mechanical and headed anchors (7.2.1.5).

use super::clause;
use super::inputs::Inputs;
use crate::calc::{Sheet, Val, mpa};
use crate::project::product::Property;

/// The cylinder strength for which an assessment gives pull-out and bond, in N/mm².
const ASSESSED_STRENGTH: f64 = 20.0;

/// N_Rk,p: the assessed value if there is one, else the bearing of a head.
pub fn resistance(sheet: &mut Sheet, inputs: &Inputs<'_>) -> Option<Val> {
    sheet.heading("en1992.heading-pullout");
    if let Some(assessed) = inputs.value(inputs.by_state(Property::PulloutCracked, Property::PulloutUncracked)) {
        return Some(in_class(sheet, inputs, assessed, "N_Rk,p", "en1992.pullout"));
    }
    let head = inputs.value(Property::HeadArea)?;
    let (title, factor) = inputs.by_state(("en1992.factor-cracked", 7.5), ("en1992.factor-uncracked", 10.5));
    let factor = sheet.lookup("k_2", title, factor, clause("7.2.1.5"));
    Some(sheet.step("N_Rk,p", "en1992.pullout-head", factor * head * inputs.f_ck, clause("7.2.1.5")))
}

/// A value for C20/25, raised by ψ_c for the concrete's class.
pub fn in_class(
    sheet: &mut Sheet,
    inputs: &Inputs<'_>,
    assessed: Val,
    symbol: &'static str,
    title: &'static str,
) -> Val {
    let Some(exponent) = inputs.value(Property::ClassExponent) else {
        if inputs.f_ck.value() > ASSESSED_STRENGTH {
            sheet.assume("psi_c", "en1992.assume-no-class-factor");
        }
        return assessed;
    };
    let psi_c = (inputs.f_ck / mpa(ASSESSED_STRENGTH)).pow(exponent);
    let psi_c = sheet.step("ψ_c", "en1992.psi-class", psi_c, inputs.assessment());
    sheet.step(symbol, title, psi_c * assessed, inputs.assessment())
}
