//! What the failures of the concrete have in common: a projected area, and the factors for edges and eccentricity.

use super::clause;
use super::group::{Group, Later};
use super::plan::{Plan, Spread, smallest};
use super::projection::{Rectangle, union};
use super::terms::{both_axes, times, total};
use crate::calc::{
    AREA, Column, Exhibit, Expr, LENGTH, Sheet, Source, Table, Val, Words, mm, mm2, sum, symbol, text, words,
};

/// The symbols of one failure mode's steps, and the places of their formulas.
pub struct Mode {
    pub widths: [&'static str; 2],
    pub area: (&'static str, &'static str),
    pub reference: (&'static str, &'static str),
    pub psi_s: (&'static str, &'static str),
    pub psi_ec: ([&'static str; 2], &'static str),
}

/// The characteristic spacing and edge distance, and the area of one undisturbed anchor.
#[derive(Clone, Copy)]
pub struct Reach {
    pub spacing: Val,
    pub edge: Val,
    reference: Val,
}

/// The anchors that break out together.
#[derive(Clone, Copy)]
pub struct Body<'a> {
    pub spread: &'a Spread,
    pub eccentricity: [Option<Val>; 2],
    /// The wording key of the failure, which tells apart the tables of two failures of the same anchors.
    pub check: &'static str,
}

impl Mode {
    pub fn reach(&self, sheet: &mut Sheet, spacing: Val, edge: Val) -> Reach {
        let (symbol, place) = self.reference;
        Reach { spacing, edge, reference: sheet.step(symbol, "en1992.reference-area", spacing.pow(2.0), clause(place)) }
    }

    /// `basic · A / A⁰ · ψ_s · ψ_ec`, without the factors that do not arise.
    pub fn resistance(&self, sheet: &mut Sheet, plan: &Plan<'_>, basic: Val, reach: Reach, body: Body<'_>) -> Expr {
        let [area, psi_s] = body.spread.projections.work(sheet, reach.edge.value(), |sheet| {
            [self.area(sheet, plan, reach, body), body.spread.nearest.map(|c| self.edge_factor(sheet, c, reach))]
        });
        let [in_x, in_y] = both_axes(|axis| {
            let formula = 1.0 / (1.0 + 2.0 * body.eccentricity[axis]? / reach.spacing);
            Some(sheet.step(self.psi_ec.0[axis], "en1992.psi-eccentricity", formula, clause(self.psi_ec.1)))
        });
        times(area.map_or(basic.into(), |area| basic * (area / reach.reference)), [psi_s, in_x, in_y])
    }

    fn edge_factor(&self, sheet: &mut Sheet, c: Val, reach: Reach) -> Val {
        let (symbol, source) = (self.psi_s.0, clause(self.psi_s.1));
        match disturbance(c, reach.edge.into()) {
            Some(formula) => sheet.step(symbol, "en1992.psi-edge", formula, source),
            None => {
                sheet.lookup(symbol, words("en1992.psi-edge-far").with("c", c).with("reach", reach.edge), 1.0, source)
            }
        }
    }

    /// `None` for one anchor without a near edge, which has the reference area.
    fn area(&self, sheet: &mut Sheet, plan: &Plan<'_>, reach: Reach, body: Body<'_>) -> Option<Val> {
        let (spread, (symbol, place)) = (body.spread, self.area);
        if !spread.is_lattice() {
            let parts =
                union(spread.group.members().map(|anchor| plan.points[anchor]), reach.edge.value(), plan.member);
            let title = Later(|| {
                words("en1992.area-union").with("anchors", spread.group.name()).with("check", words(body.check))
            });
            let area = mm2(parts.iter().map(|part| part.area()).sum());
            let area = sheet.solved(symbol, title, area, &[reach.edge], clause(place));
            sheet.exhibit(area, |_| rectangles(&parts, area));
            return Some(area);
        }
        let [x, y] = [("en1992.width-x", 0), ("en1992.width-y", 1)].map(|(title, axis)| {
            width(
                sheet,
                (self.widths[axis], title, clause(place)),
                spread,
                axis,
                [reach.edge, reach.spacing].map(Expr::from),
            )
        });
        if x.is_none() && y.is_none() {
            return None;
        }
        let area = x.unwrap_or(reach.spacing.into()) * y.unwrap_or(reach.spacing.into());
        let anchors = || words("en1992.area-within").with("anchors", spread.group.name());
        Some(match spread.bounds.iter().any(Option::is_some) {
            true => sheet.step(symbol, Later(|| anchors().with("reach", reach.edge)), area, clause(place)),
            false => sheet.step(symbol, spread.group.title("en1992.area"), area, clause(place)),
        })
    }
}

/// The length along an axis that the anchors' areas cover: `edge` beyond each end or up to a nearer edge, and each gap
/// up to `spacing`. `None` if that is simply `spacing`. Over several gaps it is a step, to keep the area's line short.
pub fn width(
    sheet: &mut Sheet,
    (symbol, title, source): (&'static str, &'static str, Source),
    spread: &Spread,
    axis: usize,
    [edge, spacing]: [Expr; 2],
) -> Option<Expr> {
    let gaps = &spread.gaps[axis];
    let counted = |gap: &Val| if gap.value() < spacing.value() { (*gap).into() } else { spacing.clone() };
    let between = (!gaps.is_empty()).then(|| total(gaps.iter().map(counted)));
    let width = match spread.ends(axis).map(|end| end.filter(|c| c.value() < edge.value())) {
        [None, None] => spacing + between?,
        ends => {
            let [first, last] = ends.map(|end| Some(end.map_or(edge.clone(), Expr::from)));
            sum([first, between, last].into_iter().flatten())
        }
    };
    Some(if gaps.len() > 1 { sheet.step(symbol, title, width, source).into() } else { width })
}

/// The title of a row's projected area on the member's side, which reaches `times` its edge distance.
pub fn side_area(row: Group, times: f64, c_1: Val) -> Later<impl FnOnce() -> Words> {
    Later(move || words("en1992.area-of-side").with("anchors", row.name()).with("times", times).with("distance", c_1))
}

/// ψ_s of an edge at `c`. `None` if that is out of reach, and the factor is 1.
fn disturbance(c: Val, reach: Expr) -> Option<Expr> {
    (c.value() < reach.value()).then(|| 0.7 + 0.3 * c / reach)
}

/// ψ_s of the nearer side edge, for a row that breaks out of the member's side, reaching `times` its edge distance.
pub fn corner_factor(
    sheet: &mut Sheet,
    (symbol, source): (&'static str, Source),
    sides: [Option<Val>; 2],
    (times, c_1): (f64, Val),
) -> Option<Val> {
    let c_2 = smallest(sheet, "c_2", "en1992.side-edge", sides.into_iter().flatten())?;
    let far = Later(|| words("en1992.psi-corner-far").with("c", c_2).with("times", times).with("distance", c_1));
    Some(match disturbance(c_2, times * c_1) {
        Some(formula) => sheet.step(symbol, "en1992.psi-corner", formula, source),
        None => sheet.lookup(symbol, far, 1.0, source),
    })
}

fn rectangles(parts: &[Rectangle], area: Val) -> Exhibit {
    let row = |part: &Rectangle| {
        let [width, height] = part.size();
        let lengths = [part.low[0], part.high[0], part.low[1], part.high[1], width, height].map(|at| mm(at).into());
        lengths.into_iter().chain([mm2(part.area()).into()]).collect()
    };
    let heads = ["x_min", "x_max", "y_min", "y_max", "Δx", "Δy"];
    let mut total = vec![words("en1992.sum").into()];
    total.resize(heads.len(), text(""));
    total.push(area.into());
    let columns = heads.map(|head| Column::of(symbol(head), LENGTH)).into_iter().chain([Column::of(symbol("A"), AREA)]);
    let (caption, rows) = (words("en1992.area-table"), parts.iter().map(row).collect());
    Exhibit::Table(Table { caption, columns: columns.collect(), rows, total: Some(total) })
}
