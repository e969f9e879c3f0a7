//! The simplified methods of the two data sheets, with the checks of ETAG 001 Annex C that they lack.

mod annex_c;
mod checks;
mod edge;
mod his;
mod hsv_f;
mod influence;
mod limits;
mod notes;
mod service;
#[cfg(test)]
mod tests;

use super::drawing::{Hold, Sketch};
use super::fastening::Fastening;
use crate::calc::{Exhibit, Expr, Sheet, Source, Val, text, words};
use crate::catalog::anchors::{Sleeve, SleeveSize, StudAnchor};
use crate::methods::loads::check_each;
use crate::project::anchor::Anchor;
use edge::EdgeRules;
use service::Service;

/// A failure mode whose resistance, for one anchor, does not depend on the load.
struct Mode {
    check: &'static str,
    symbol: &'static str,
    title: &'static str,
    resistance: Val,
    source: Source,
}

/// All that a data sheet gives before any load is known.
struct Resistances {
    tension: Vec<Mode>,
    shear: Vec<Mode>,
    bolt: Bolt,
    edges: EdgeRules,
    service: Service,
}

/// What the bending of a stand-off needs.
struct Bolt {
    d: Val,
    tension: Val,
    bending: Val,
}

pub fn stud_anchor(sheet: &mut Sheet, anchor: &Anchor, size: &'static StudAnchor) {
    describe(sheet, anchor, "anchor-simplified.description-hsv-f");
    let fastening = Fastening::enter(sheet, anchor);
    let resistances = hsv_f::resistances(sheet, &fastening, size);
    verify(sheet, &fastening, resistances, (Hold::Expansion, size.d, size.d));
}

pub fn sleeve(sheet: &mut Sheet, anchor: &Anchor, size: &'static SleeveSize, sleeve: &'static Sleeve) {
    describe(sheet, anchor, "anchor-simplified.description-his");
    let fastening = Fastening::enter(sheet, anchor);
    let resistances = his::resistances(sheet, &fastening, size, sleeve);
    verify(sheet, &fastening, resistances, (Hold::Sleeve, size.d, size.d_nom));
}

fn describe(sheet: &mut Sheet, anchor: &Anchor, description: &'static str) {
    let name = anchor.product.name();
    sheet.describe(name, words(description).with("count", anchor.layout.count()).with("product", text(name)));
    sheet.scope("anchor-simplified.superseded");
    sheet.scope("anchor-simplified.not-covered");
}

/// Checks every load, unless a broken limit left no resistances, and draws the fastening.
fn verify(sheet: &mut Sheet, fastening: &Fastening<'_>, resistances: Option<Resistances>, picture: (Hold, f64, f64)) {
    let (mut load, mut governing) = (None, None);
    if let Some(resistances) = resistances {
        notes::list(sheet, fastening);
        let worked = check_each(sheet, &fastening.anchor.loads, |sheet, _, components| {
            checks::work(sheet, fastening, &resistances, components)
        });
        service::work(sheet, fastening, &resistances, &worked);
        load = worked.first().map(|(load, _)| *load);
        let edges = worked.iter().filter_map(|(_, outcome)| outcome.edge);
        governing = highest(edges, |(_, utilisation)| *utilisation).map(|(edge, _)| edge);
    }
    let (hold, d, d_nom) = picture;
    sheet.picture(Exhibit::Drawing(Sketch { fastening, hold, d, d_nom, load, governing }.drawing()));
}

/// The first of those with the highest utilisation.
fn highest<T>(all: impl IntoIterator<Item = T>, utilisation: impl Fn(&T) -> Val) -> Option<T> {
    all.into_iter()
        .reduce(|best, next| if utilisation(&next).value() > utilisation(&best).value() { next } else { best })
}

/// The formula itself where there is nothing to divide by.
fn divided(formula: impl Into<Expr>, by: Option<Val>) -> Expr {
    match by {
        Some(divisor) => formula.into() / divisor,
        None => formula.into(),
    }
}
