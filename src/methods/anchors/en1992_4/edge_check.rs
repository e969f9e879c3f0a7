//! Concrete edge failure (7.2.2.5): what a load asks of the row next to each edge.

use super::clause;
use super::edge::{Row, rows};
use super::group::{Group, Later};
use super::inputs::Inputs;
use super::plan::Plan;
use super::rigid_plate::PerAnchor;
use super::shear::{Sharing, Shear, TURN, moved, net};
use super::terms::{offset, size_of, times, worst};
use crate::calc::{
    ANGLE, Column, ELASTIC, Exhibit, FORCE, LENGTH, NUMBER, Phrase, Relation, STATICS, Sheet, Table, Val, Words, atan2,
    cos, degrees, sin, sqrt, sum, symbol, text, words,
};

pub struct Edges<'a> {
    inputs: &'a Inputs<'a>,
    plan: &'a Plan<'a>,
    sharing: &'a Sharing<'a>,
    pub rows: Vec<Row>,
}

/// The shear on a row. `None` stands for 0.
struct Push {
    towards: Option<Val>,
    along: Option<Val>,
    /// The anchors that push towards the edge, each with its force, where these differ.
    parts: PerAnchor<(usize, Val)>,
}

#[derive(Clone, Copy)]
struct Worked {
    action: Val,
    angle: Val,
    resistance: Val,
    utilisation: Val,
}

impl<'a> Edges<'a> {
    pub fn work(sheet: &mut Sheet, inputs: &'a Inputs<'a>, plan: &'a Plan<'a>, sharing: &'a Sharing<'a>) -> Self {
        let (fastening, least) = (inputs.fastening, 4.0 * inputs.d_nom.value());
        if fastening.nearest_edge.and(fastening.spacing).is_some_and(|s| !Relation::AtLeast.holds(s.value(), least)) {
            sheet.warn("edge_spacing", "en1992.warn-edge-spacing");
        }
        Self { inputs, plan, sharing, rows: rows(sheet, inputs, plan) }
    }

    /// Works the worst edge and tabulates all. Gives the index of its row, and its utilisation.
    pub fn check(&self, sheet: &mut Sheet, shear: Shear) -> Option<(usize, Val)> {
        sheet.heading("en1992.heading-edge");
        let check =
            |sheet: &mut Sheet, index: usize| Some(self.check_row(sheet, &self.rows[index], shear)?.utilisation);
        let (index, utilisation) = worst(sheet, 0..self.rows.len(), check)?;
        if self.rows.len() > 1 {
            sheet.exhibit(utilisation, |sheet| self.table(sheet, shear));
        }
        Some((index, utilisation))
    }

    /// `None` if the load points straight away from the edge.
    fn check_row(&self, sheet: &mut Sheet, row: &Row, shear: Shear) -> Option<Worked> {
        let push = self.push(sheet, row, shear);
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
        let psi_ec = self.eccentricity(sheet, row, &push, action).map(|e| {
            let formula = 1.0 / (1.0 + 2.0 * e / (3.0 * row.c_1));
            sheet.step("ψ_ec,V", "en1992.psi-eccentricity", formula, clause("7.2.2.5, eq. 7.47"))
        });
        let formula = times(row.resistance(), [psi_ec, psi_angle]);
        let resistance = sheet.step("V_Rk,c", titled("en1992.edge", row), formula, clause("7.2.2.5, eq. 7.40"));
        let resistance =
            sheet.step("V_Rd,c", "en1992.design-resistance", resistance / self.inputs.gamma_c, clause("Table 7.2"));
        let utilisation = sheet.verify("edge", "β_V,c", "check.edge", (action, resistance), clause("Table 7.2"));
        Some(Worked { action, angle: angle.unwrap_or(degrees(0.0).into()), resistance, utilisation })
    }

    /// The row takes all the shear towards the edge, its share of that along it, and its share of the torsion.
    fn push(&self, sheet: &mut Sheet, row: &Row, shear: Shear) -> Push {
        let (sharing, across, along, sign) = (self.sharing, row.edge.across(), row.edge.along(), row.edge.sign());
        let towards = shear.components[across].filter(|force| sign * force.value() > 0.0);
        // A row to one side of the anchors' centroid takes that shear off its line, which adds a torsion.
        let (mut forces, mut arms) = ([None; 2], [None, None]);
        (forces[across], arms[across]) = (towards, offset(sharing.centroid[along], row.centroid[along]));
        let torsion = moved(sheet, row.edge.mark("T_Ed"), "en1992.torsion-row", shear.torsion, forces, arms);

        let mut parts = PerAnchor::new();
        let towards = if torsion.is_none() {
            towards.map(|force| {
                sheet.step("V_Ed,⊥", titled("en1992.shear-towards", row), size_of(force.into()), clause("6.2.2"))
            })
        } else {
            let direct = match towards {
                Some(force) => Some(row.count.map_or(force.into(), |count| force / count)),
                None => shear.components[across].map(|force| sharing.each(force)),
            };
            parts.extend(row.group.members().filter_map(|anchor| {
                let twist = sharing.twist(torsion, across, self.plan.at(anchor, along));
                let force =
                    net([(sign, direct.clone()), (sign * TURN[across], twist)]).filter(|force| force.value() > 0.0)?;
                let own = Group::only(anchor);
                Some((anchor, sheet.step(own.mark("V_⊥"), own.title("en1992.anchor-towards"), force, ELASTIC)))
            }));
            self.mind_opposing(sheet, row, parts.len());
            (!parts.is_empty()).then(|| {
                let all = sum(parts.iter().map(|(_, force)| *force));
                sheet.step("V_Ed,⊥", titled("en1992.shear-towards-sum", row), all, clause("6.2.2"))
            })
        };
        let each = [
            (1.0, shear.components[along].map(|force| sharing.each(force))),
            (TURN[along], sharing.twist(torsion, along, row.centroid[across])),
        ];
        let along = net(each).map(|each| {
            let share = row.count.map_or(size_of(each.clone()), |count| count * size_of(each));
            sheet.step("V_Ed,∥", titled("en1992.shear-along", row), share, clause("6.2.2"))
        });
        Push { towards, along, parts }
    }

    fn mind_opposing(&self, sheet: &mut Sheet, row: &Row, pushing: usize) {
        if self.plan.points.len() == 2 && row.group.count() == 2 && pushing == 1 {
            sheet.warn("opposing_shear", "en1992.warn-opposing");
        }
    }

    /// The distance of the row's resultant from the row's centroid.
    fn eccentricity(&self, sheet: &mut Sheet, row: &Row, push: &Push, action: Val) -> Option<Val> {
        let along = row.edge.along();
        let moments = push
            .parts
            .iter()
            .filter_map(|(anchor, force)| Some(*force * offset(row.centroid[along], self.plan.at(*anchor, along))?));
        let moment =
            Some(sum(moments)).filter(|moment| moment.value().abs() >= super::projection::SAME * action.value())?;
        Some(sheet.step("e_V", "en1992.edge-eccentricity", size_of(moment) / action, clause("7.2.2.5")))
    }

    fn table(&self, sheet: &mut Sheet, shear: Shear) -> Exhibit {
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

fn titled(key: &'static str, row: &Row) -> Later<impl FnOnce() -> Words> {
    let (edge, group) = (row.edge, row.group);
    Later(move || words(key).with("edge", edge.name()).with("anchors", group.name()))
}
