//! What cone, bond and splitting have in common: a projected area, and the factors for edges and eccentricity.

use super::clause;
use super::group::Later;
use super::plan::{Plan, Spread};
use super::projection::{Rectangle, union};
use super::terms::{times, total};
use crate::calc::{AREA, Column, Exhibit, Expr, LENGTH, Sheet, Table, Val, min, mm, mm2, sum, symbol, text, words};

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
        let area = self.area(sheet, plan, reach, body);
        let psi_s = body.spread.nearest.map(|c| {
            sheet.step(self.psi_s.0, "en1992.psi-edge", min(0.7 + 0.3 * c / reach.edge, 1.0), clause(self.psi_s.1))
        });
        let [in_x, in_y] = [0, 1].map(|axis| {
            let formula = 1.0 / (1.0 + 2.0 * body.eccentricity[axis]? / reach.spacing);
            Some(sheet.step(self.psi_ec.0[axis], "en1992.psi-eccentricity", formula, clause(self.psi_ec.1)))
        });
        times(area.map_or(basic.into(), |area| basic * (area / reach.reference)), [psi_s, in_x, in_y])
    }

    /// `None` for one anchor without an edge, which has the reference area.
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
            let width = width(spread, axis, reach.edge, reach.spacing)?;
            Some(sheet.step(self.widths[axis], title, width, clause(place)))
        });
        x.or(y)?;
        let area = x.unwrap_or(reach.spacing) * y.unwrap_or(reach.spacing);
        Some(sheet.step(symbol, spread.group.title("en1992.area"), area, clause(place)))
    }
}

/// The length along an axis that the anchors' areas cover. `None` if it is simply the characteristic spacing.
pub fn width(spread: &Spread, axis: usize, edge: impl Into<Expr>, spacing: impl Into<Expr>) -> Option<Expr> {
    let (edge, spacing, gaps) = (edge.into(), spacing.into(), &spread.gaps[axis]);
    let between = (!gaps.is_empty()).then(|| total(gaps.iter().map(|gap| min(*gap, spacing.clone()))));
    if let [None, None] = spread.ends(axis) {
        return Some(spacing + between?);
    }
    let [first, last] = spread.ends(axis).map(|end| Some(end.map_or(edge.clone(), |end| min(end, edge.clone()))));
    Some(sum([first, between, last].into_iter().flatten()))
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
