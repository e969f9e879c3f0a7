//! Concrete edge failure (7.2.2.5): what a load asks of the rows at each edge.

use smallvec::SmallVec;

use super::clause;
use super::edge::{Line, Row, rows};
use super::group::{Group, Later};
use super::inputs::Inputs;
use super::plan::Plan;
use super::projection::SAME;
use super::shear::{Sharing, Shear, TURN, net};
use super::terms::{offset, times};
use crate::calc::{
    ANGLE, Column, ELASTIC, Exhibit, Expr, FORCE, LENGTH, NUMBER, Phrase, Relation, STATICS, Sheet, Table, Val, Words,
    atan2, cos, degrees, min, sin, sqrt, sum, symbol, text, words,
};
use crate::methods::resultant::magnitude;

pub struct Edges<'a> {
    inputs: &'a Inputs<'a>,
    plan: &'a Plan<'a>,
    sharing: &'a Sharing<'a>,
    /// The anchors stand in full rows and columns.
    in_rows: bool,
    pub rows: Vec<Row>,
}

/// The shear on a row. `None` stands for 0.
struct Push {
    towards: Option<Val>,
    along: Option<Val>,
    /// Of the shear towards the edge, about the row's centroid.
    moment: Option<Expr>,
}

/// How the shear towards the edge reaches a row under torsion.
#[derive(Clone, Copy, PartialEq)]
enum Path {
    /// Shear and torsion are shared among all anchors, and the row gathers the push of those that it carries.
    Gathered,
    /// The front row shares all the shear, and each of its anchors has its part of the torsion on top.
    /// Only a row to one side of the centroid can fare worse by this.
    Direct,
}

#[derive(Clone, Copy)]
struct Worked {
    action: Val,
    angle: Val,
    resistance: Val,
    utilisation: Val,
}

impl<'a> Edges<'a> {
    pub fn work(
        sheet: &mut Sheet,
        inputs: &'a Inputs<'a>,
        plan: &'a Plan<'a>,
        sharing: &'a Sharing<'a>,
        in_rows: bool,
    ) -> Self {
        let (fastening, least) = (inputs.fastening, 4.0 * inputs.d_nom.value());
        if fastening.nearest_edge.and(fastening.spacing).is_some_and(|s| !Relation::AtLeast.holds(s.value(), least)) {
            sheet.warn("edge_spacing", "en1992.warn-edge-spacing");
        }
        Self { inputs, plan, sharing, in_rows, rows: rows(sheet, inputs, plan) }
    }

    /// Works the worst edge and tabulates all. Gives the index of its row, and its utilisation.
    pub fn check(&self, sheet: &mut Sheet, shear: &Shear) -> Option<(usize, Val)> {
        sheet.heading("en1992.heading-edge");
        let check =
            |sheet: &mut Sheet, index: usize| Some(self.check_row(sheet, &self.rows[index], shear)?.utilisation);
        let (index, utilisation) = sheet.worst(0..self.rows.len(), check)?;
        if self.rows.len() > 1 {
            sheet.exhibit(utilisation, |sheet| self.table(sheet, shear));
        }
        Some((index, utilisation))
    }

    /// `None` if the load points straight away from the edge.
    fn check_row(&self, sheet: &mut Sheet, row: &Row, shear: &Shear) -> Option<Worked> {
        let mut path = Path::Gathered;
        if !self.in_rows && row.carried == self.plan.all && shear.torsion.and(towards(row, shear)).is_some() {
            let [gathered, direct] = [Path::Gathered, Path::Direct]
                .map(|path| sheet.trial(|sheet| Some(self.verify(sheet, row, shear, path)?.utilisation.value())));
            if direct > gathered.map(|utilisation| utilisation * (1.0 + 1e-12)) {
                path = Path::Direct;
            }
        }
        self.verify(sheet, row, shear, path)
    }

    fn verify(&self, sheet: &mut Sheet, row: &Row, shear: &Shear, path: Path) -> Option<Worked> {
        let push = self.push(sheet, row, shear, path);
        let (action, angle) = match (push.towards, push.along) {
            (Some(towards), Some(along)) => (
                sheet.step("V_Ed,c", "en1992.edge-shear", sqrt(towards.pow(2.0) + along.pow(2.0)), STATICS),
                Some(sheet.step("α_V", "en1992.edge-angle", atan2(along, towards), clause("7.2.2.5"))),
            ),
            (Some(towards), None) => (towards, None),
            (None, along) => {
                (along?, Some(sheet.lookup("α_V", "en1992.edge-angle-along", degrees(90.0), clause("7.2.2.5"))))
            }
        };
        let psi_angle = angle.map(|angle| {
            let formula = 1.0 / sqrt(cos(angle).pow(2.0) + (0.5 * sin(angle)).pow(2.0));
            sheet.step("ψ_α,V", "en1992.psi-angle", formula, clause("7.2.2.5, eq. 7.48"))
        });
        let psi_ec = self.eccentricity(sheet, row, push, action).map(|e| {
            let formula = 1.0 / (1.0 + 2.0 * e / (3.0 * sheet.recall(row.c_1)));
            sheet.step("ψ_ec,V", "en1992.psi-eccentricity", formula, clause("7.2.2.5, eq. 7.47"))
        });
        let formula = times(row.resistance(sheet), [psi_ec, psi_angle]);
        let resistance = sheet.step("V_Rk,c", titled("en1992.edge", row), formula, clause("7.2.2.5, eq. 7.40"));
        let resistance =
            sheet.step("V_Rd,c", "en1992.design-resistance", resistance / self.inputs.gamma_c, clause("Table 7.2"));
        let utilisation = sheet.verify("edge", "β_V,c", "check.edge", (action, resistance), clause("Table 7.2"));
        Some(Worked { action, angle: angle.unwrap_or(degrees(0.0).into()), resistance, utilisation })
    }

    /// The row takes the shear towards the edge of all the anchors that it carries, and its own along the edge.
    fn push(&self, sheet: &mut Sheet, row: &Row, shear: &Shear, path: Path) -> Push {
        let (sharing, across, along) = (self.sharing, row.edge.across(), row.edge.along());
        let (towards, moment) = match shear.torsion {
            None => towards(row, shear).map(|force| self.even_push(sheet, row, force)),
            Some(_) => self.uneven_push(sheet, row, shear, path),
        }
        .unzip();
        let each = [
            (1.0, shear.components[along].map(|force| sharing.each(force))),
            (TURN[along], sharing.twist(shear.torsion, along, row.centroid[across])),
        ];
        let along = net(each).map(|each| {
            let share = row.count.map_or(magnitude(each.clone()), |count| count * magnitude(each));
            sheet.step("V_Ed,∥", titled("en1992.shear-along", row), share, clause("6.2.2"))
        });
        Push { towards, along, moment: moment.flatten() }
    }

    /// The shear towards the edge and its moment, where every anchor has the same share of `force`.
    fn even_push(&self, sheet: &mut Sheet, row: &Row, force: Val) -> (Val, Option<Expr>) {
        let along = row.edge.along();
        let (towards, acts_at) = if row.carried == self.plan.all {
            let title = titled("en1992.shear-towards", row);
            (sheet.step("V_Ed,⊥", title, magnitude(force), clause("6.2.2")), self.sharing.centroid[along])
        } else {
            let shares = repeated(row.carried, magnitude(self.sharing.each(force)));
            let towards = sheet.step("V_Ed,⊥", gathered(row, row.carried), shares, clause("6.2.2"));
            (towards, self.plan.centroid(sheet, row.carried, along))
        };
        (towards, offset(row.centroid[along], acts_at).map(|arm| towards * arm))
    }

    /// The same under torsion. Anchors that stand behind each other push alike, and share a step.
    fn uneven_push(&self, sheet: &mut Sheet, row: &Row, shear: &Shear, path: Path) -> Option<(Val, Option<Expr>)> {
        let (plan, across, along, sign) = (self.plan, row.edge.across(), row.edge.along(), row.edge.sign());
        let (anchors, lines, count) = match path {
            Path::Gathered => (row.carried, &row.carried_lines, self.sharing.count),
            Path::Direct => (row.group, &row.lines, row.count),
        };
        let share = shear.components[across].map(|force| count.map_or(force.into(), |count| force / count));
        let mut parts: SmallVec<[(Line, Val); 3]> = SmallVec::new();
        for &line in lines {
            let twist = self.sharing.twist(shear.torsion, across, line.at);
            if let Some(force) =
                net([(sign, share.clone()), (sign * TURN[across], twist)]).filter(|it| it.value() > 0.0)
            {
                let (symbol, title) = (line.anchors.mark("V_⊥"), line.anchors.title("en1992.anchor-towards"));
                parts.push((line, sheet.step(symbol, title, force, ELASTIC)));
            }
        }
        if plan.points.len() == 2 && row.group.count() == 2 && parts.len() == 1 {
            sheet.warn("opposing_shear", "en1992.warn-opposing");
        }
        if parts.is_empty() {
            return None;
        }
        let forces = parts.iter().map(|(line, force)| (line.at, repeated(line.anchors, (*force).into())));
        let all = sum(forces.clone().map(|(_, force)| force));
        let towards = sheet.step("V_Ed,⊥", gathered(row, anchors), all, clause("6.2.2"));
        let moments = forces.filter_map(|(at, force)| Some(force * offset(row.centroid[along], at)?));
        Some((towards, Some(sum(moments))))
    }

    /// The distance of the row's resultant from the row's centroid. At worst, all acts on the anchor at its end.
    fn eccentricity(&self, sheet: &mut Sheet, row: &Row, push: Push, action: Val) -> Option<Val> {
        let (along, towards) = (row.edge.along(), push.towards?);
        let moment = push.moment.filter(|moment| moment.value().abs() >= SAME * action.value())?;
        let end = if moment.value() < 0.0 { row.lines.first() } else { row.lines.last() };
        let reach = magnitude(offset(row.centroid[along], end?.at.map(|at| sheet.recall(at)))?);
        let (title, moment) = if moment.value().abs() > towards.value() * (reach.value() + SAME) {
            ("en1992.edge-eccentricity-end", min(magnitude(moment), towards * reach))
        } else {
            ("en1992.edge-eccentricity", magnitude(moment))
        };
        Some(sheet.step("e_V", title, moment / action, clause("7.2.2.5")))
    }

    fn table(&self, sheet: &mut Sheet, shear: &Shear) -> Exhibit {
        let rows = self.rows.iter().map(|row| {
            let mut cells = vec![row.edge.name().into(), row.group.numbers(), row.c_1.quantity().into()];
            match sheet.trial(|sheet| self.check_row(sheet, row, shear)) {
                Some(it) => cells.extend(
                    [it.action, it.angle, it.resistance, it.utilisation]
                        .map(|value| Phrase::Rounded(value.quantity(), 3)),
                ),
                None => cells.extend(std::iter::repeat_n(text("–"), 4)),
            }
            cells
        });
        let heads = [("c_1", LENGTH), ("V_Ed,c", FORCE), ("α_V", ANGLE), ("V_Rd,c", FORCE), ("β_V,c", NUMBER)];
        let mut columns =
            vec![Column::of_words(words("en1992.which-edge")), Column::of_words(words("en1992.front-row"))];
        columns.extend(heads.map(|(head, dimension)| Column::of(symbol(head), dimension)));
        Exhibit::Table(Table { caption: words("en1992.edge-table"), columns, rows: rows.collect(), total: None })
    }
}

/// The load's component across the edge, if it points towards it.
fn towards(row: &Row, shear: &Shear) -> Option<Val> {
    shear.components[row.edge.across()].filter(|force| row.edge.sign() * force.value() > 0.0)
}

/// The force once for each of the anchors.
fn repeated(anchors: Group, force: Expr) -> Expr {
    if anchors.count() > 1 { anchors.count() as f64 * force } else { force }
}

fn gathered(row: &Row, from: Group) -> Later<impl FnOnce() -> Words> {
    let Later(title) = titled("en1992.shear-towards-sum", row);
    Later(move || title().with("from", from.name()))
}

fn titled(key: &'static str, row: &Row) -> Later<impl FnOnce() -> Words> {
    let (edge, group) = (row.edge, row.group);
    Later(move || words(key).with("edge", edge.name()).with("anchors", group.name()))
}
