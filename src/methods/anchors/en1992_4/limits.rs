//! The limits of the assessment and of the standard.

use super::clause;
use super::group::MOST_ANCHORS;
use super::inputs::Inputs;
use super::projection::SAME;
use crate::calc::{ELASTIC, GEOMETRY, Relation, Rule, STATICS, Sheet, Val, max, mm, words};
use crate::methods::anchors::concrete;
use crate::project::anchor::Layout;
use crate::project::loads::Load;
use crate::project::product::Property;

/// The standard's figures show no longer row.
const MOST_IN_A_ROW: usize = 3;
/// Nor, with hole clearance and under shear near an edge, a longer row than this.
const MOST_NEAR_AN_EDGE: usize = 2;
/// In mm. Shallower anchors are for redundant non-structural systems only.
const LEAST_STRUCTURAL_EMBEDMENT: f64 = 40.0;

pub fn check(sheet: &mut Sheet, inputs: &Inputs<'_>) {
    concrete::limit(sheet, inputs.fastening.anchor.concrete, inputs.assessment());
    member(sheet, inputs);
    embedment(sheet, inputs);
    fixture(sheet, inputs);
    configuration(sheet, inputs);
}

/// The load would move the fixture, or bend or twist its anchors, without any force to stop it.
pub fn no_equilibrium(sheet: &mut Sheet, load: &Load, cause: &'static str, remedy: &'static str) {
    let rule = Rule::new("equilibrium", "en1992.equilibrium", remedy, STATICS);
    sheet.limit(rule.holds(false, words(cause).with("load", load.shown_name()), words("en1992.loads-held")));
}

fn member(sheet: &mut Sheet, inputs: &Inputs<'_>) {
    let fastening = inputs.fastening;
    let least = [
        (
            "member_thickness",
            "anchor.member-thickness",
            "en1992.remedy-thickness",
            Some(fastening.h),
            Property::LeastThickness,
        ),
        ("spacing", "anchor.least-spacing", "en1992.remedy-spacing", fastening.spacing, Property::LeastSpacing),
        ("edge_distance", "anchor.nearest-edge", "en1992.remedy-edge", fastening.nearest_edge, Property::LeastEdge),
    ];
    for (id, subject, remedy, given, bound) in least {
        if let Some((given, bound)) = given.zip(inputs.value(bound)) {
            sheet.limit(Rule::new(id, subject, remedy, inputs.assessment()).at_least(given, bound));
        }
    }
    let rule = Rule::new("member_thickness", "en1992.below-anchor", "en1992.remedy-thickness", GEOMETRY);
    sheet.limit(rule.above(fastening.h, fastening.h_ef));
}

fn embedment(sheet: &mut Sheet, inputs: &Inputs<'_>) {
    let h_ef = inputs.fastening.h_ef;
    let rule = Rule::new("embedment", "anchor.embedment", "en1992.remedy-embedment", inputs.assessment());
    match (inputs.value(Property::LeastEmbedment), inputs.value(Property::MostEmbedment)) {
        (Some(least), Some(most)) => sheet.limit(rule.between(h_ef, least, most)),
        (Some(least), None) => sheet.limit(rule.at_least(h_ef, least)),
        (None, Some(most)) => sheet.limit(rule.at_most(h_ef, most)),
        (None, None) => sheet.assume("embedment", words("en1992.assume-embedment").with("depth", h_ef)),
    }
    if !Relation::AtLeast.holds(h_ef.value(), LEAST_STRUCTURAL_EMBEDMENT) {
        sheet.warn("shallow", words("en1992.warn-shallow").with("depth", mm(LEAST_STRUCTURAL_EMBEDMENT)));
    }
}

fn fixture(sheet: &mut Sheet, inputs: &Inputs<'_>) {
    let widest = inputs.d + mm(inputs.product.clearance());
    let widest = sheet.step("d_f,max", "en1992.widest-hole", widest, clause("Table 6.1"));
    let rule = Rule::new("hole", "anchor.hole", "en1992.remedy-hole", clause("Table 6.1"));
    sheet.limit(rule.between(inputs.fastening.d_f, inputs.d, widest));
    if inputs.demand.bearing && inputs.fastening.plate.is_none() {
        let rule = Rule::new("fixture_size", "en1992.fixture-size", "en1992.remedy-size", STATICS);
        sheet.limit(rule.holds(false, words("en1992.not-given"), words("en1992.size-given")));
    }
}

fn configuration(sheet: &mut Sheet, inputs: &Inputs<'_>) {
    let (fastening, has_shear) = (inputs.fastening, inputs.demand.shear);
    let count = fastening.member.points.len();
    if count > MOST_ANCHORS {
        let rule = Rule::new("layout", "anchor.count", "en1992.remedy-count", ELASTIC);
        sheet.limit(rule.at_most(count as f64, MOST_ANCHORS as f64));
    }
    let distances: Option<(Val, Val)> = fastening.nearest_edge.filter(|_| has_shear).map(|c| {
        let far = max(10.0 * fastening.h_ef, 60.0 * inputs.d);
        (c, sheet.step("c_far", "en1992.far-edge", far, clause("7.2.2.5")))
    });
    if let Some((c, far)) = distances.filter(|_| fastening.e_1.is_some()) {
        let rule = Rule::new("standoff", "en1992.standoff-edge", "en1992.remedy-standoff", clause("7.2.2.5"));
        sheet.limit(rule.at_least(c, far));
    }
    let near = distances.filter(|(c, far)| !Relation::AtLeast.holds(c.value(), far.value()));
    let longest = longest_row(&fastening.anchor.layout);
    match near {
        Some((_, far)) if longest > MOST_NEAR_AN_EDGE => {
            let rule =
                Rule::new("layout", words("en1992.row-near-edge").with("far", far), "en1992.remedy-row", clause("1.2"));
            sheet.limit(rule.at_most(longest as f64, MOST_IN_A_ROW as f64));
            if longest == MOST_IN_A_ROW {
                sheet.warn("hole_clearance", "en1992.warn-clearance");
            }
        }
        None if longest > MOST_IN_A_ROW => sheet.warn("layout", words("en1992.warn-long-row").with("count", longest)),
        _ => {}
    }
    if matches!(fastening.anchor.layout, Layout::Points(_)) && !is_rectangular(inputs) {
        sheet.warn("free_layout", "en1992.warn-free-layout");
    }
}

/// The most anchors on one straight line.
fn longest_row(layout: &Layout) -> usize {
    let points = match layout {
        Layout::Grid(grid) => return grid.nx.max(grid.ny),
        Layout::Points(points) => points,
    };
    let pairs = points.iter().enumerate().flat_map(|(index, a)| points[..index].iter().map(move |b| (a, b)));
    let on_line = pairs.map(|([x_a, y_a], [x_b, y_b])| {
        let (run, rise) = (x_b - x_a, y_b - y_a);
        let slack = SAME * libm::hypot(run, rise);
        points.iter().filter(|[x, y]| ((x - x_a) * rise - (y - y_a) * run).abs() <= slack).count()
    });
    on_line.max().unwrap_or(1)
}

fn is_rectangular(inputs: &Inputs<'_>) -> bool {
    let member = &inputs.fastening.member;
    member.stations(0).len() * member.stations(1).len() == member.points.len()
}
