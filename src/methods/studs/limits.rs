//! The limits of the two ETAs (Annexes B1 to C3), and those of the fixture's bearing.

use super::fastening::{Fastening, PlateInputs, temperature_range};
use crate::calc::{Rule, Sheet, Source, celsius, mm, mpa, text, words};
use crate::catalog::documents::{EN_1993_1_3, EN_1993_1_8, EN_1999_1_1};
use crate::catalog::materials::Family;
use crate::catalog::studs::{Clamping, S_BT, X_BT};
use crate::project::stud::{Fixture, Metal};

pub fn check(sheet: &mut Sheet, fastening: &Fastening<'_>) {
    base_material(sheet, fastening);
    base_dimensions(sheet, fastening);
    layout(sheet, fastening);
    environment(sheet, fastening);
    loading(sheet, fastening);
    if let Some(plate) = fastening.plate {
        fixture(sheet, fastening, plate);
    }
    shear_introduction(sheet, fastening);
    if let Some(plate) = fastening.plate.filter(|_| fastening.has_shear) {
        bearing_distances(sheet, fastening, plate);
    }
}

fn base_material(sheet: &mut Sheet, fastening: &Fastening<'_>) {
    let (product, base) = (fastening.stud.product, &fastening.stud.base);
    let (family, limits) = (base.grade.family(), &S_BT.limits);
    let (ok, allowed) = if product.is_x_bt() {
        (family == Family::Structural, words("stud.grades-x-bt"))
    } else if product.for_aluminium {
        let strong = base.grade.strengths(base.thickness).f_u >= limits.aluminium_f_u;
        (family == Family::Aluminium && strong, words("stud.grades-aluminium").with("f_u", mpa(limits.aluminium_f_u)))
    } else {
        let structural = family == Family::Structural && base.grade.nominal_yield() <= limits.strongest_structural;
        (structural || matches!(family, Family::Galvanised | Family::ColdForming), words("stud.grades-s-bt"))
    };
    let rule = Rule::new("base_material", "stud.base-material", "stud.remedy-base-material", fastening.eta("Table C1"));
    sheet.limit(rule.holds(ok, text(&base.material), allowed));
}

fn base_dimensions(sheet: &mut Sheet, fastening: &Fastening<'_>) {
    let product = fastening.stud.product;
    let (coating, edge) = if product.is_x_bt() {
        let limits = &X_BT.limits;
        (if fastening.is_thin_for_x_bt() { 0.0 } else { limits.coating }, limits.edge)
    } else {
        (S_BT.limits.coating, S_BT.limits.edge)
    };
    let source = fastening.either_eta("Table B2", "Table C2");
    let rule = Rule::new("base_thickness", "stud.base-thickness", "stud.remedy-base-thickness", source);
    sheet.limit(rule.at_least(fastening.t_base, mm(product.thinnest_base())));
    let rule = Rule::new("coating", "stud.coating", "stud.remedy-coating", fastening.performance_table("Table C1"));
    sheet.limit(rule.at_most(fastening.coating, mm(coating)));
    if fastening.stud.base.grade.family() == Family::Aluminium && fastening.coating.value() > 0.0 {
        sheet.warn("coating", "stud.warn-coated-aluminium");
    }
    let rule =
        Rule::new("edge_distance", "stud.base-edge", "stud.remedy-edge", fastening.performance_table("Table C1"));
    sheet.limit(rule.at_least(fastening.c, mm(edge)));
}

fn layout(sheet: &mut Sheet, fastening: &Fastening<'_>) {
    let Some(spacing) = fastening.spacing else { return };
    let (stud, limits) = (fastening.stud, &S_BT.limits);
    let (few, many) = (stud.grid.nx.min(stud.grid.ny), stud.grid.nx.max(stud.grid.ny));
    let (least, fits, allowed) = if stud.product.is_x_bt() {
        (X_BT.limits.spacing, few * many <= X_BT.limits.studs, "stud.layouts-x-bt")
    } else {
        let least = if stud.nut().d_a < limits.large_nut { limits.spacing_small_nut } else { limits.spacing };
        (least, few <= limits.layout[0] && many <= limits.layout[1], "stud.layouts-s-bt")
    };
    let rule = Rule::new("spacing", "stud.spacing", "stud.remedy-spacing", fastening.performance_table("Table C1"));
    sheet.limit(rule.at_least(spacing, mm(least)));
    let rule = Rule::new("layout", "stud.layout", "stud.remedy-layout", fastening.performance_table("Table C2"));
    sheet.limit(rule.holds(fits, text(format!("{} × {}", stud.grid.nx, stud.grid.ny)), words(allowed)));
}

fn environment(sheet: &mut Sheet, fastening: &Fastening<'_>) {
    let (stud, source) = (fastening.stud, fastening.eta("Annex B1"));
    if stud.product.is_carbon_steel() {
        let rule = Rule::new("corrosivity", "stud.corrosivity", "stud.remedy-corrosivity", source.clone());
        let given = stud.corrosivity.map_or(words("stud.not-given").into(), text);
        sheet.limit(rule.holds(stud.corrosivity == Some("C1"), given, text("C1")));
    }
    let [coldest, hottest] = if stud.product.is_x_bt() { X_BT.limits.temperature } else { S_BT.limits.temperature };
    let allowed = temperature_range((coldest, hottest));
    match stud.temperature {
        Some((lowest, highest)) => {
            let rule = Rule::new("temperature", "stud.temperature", "stud.remedy-temperature", source);
            sheet.limit(rule.holds(
                lowest >= coldest && highest <= hottest,
                temperature_range((lowest, highest)),
                allowed,
            ));
        }
        None => sheet.assume("temperature", words("stud.assume-temperature").with("range", allowed)),
    }
}

fn loading(sheet: &mut Sheet, fastening: &Fastening<'_>) {
    let stud = fastening.stud;
    if let Some(hottest) = stud.loads.cases.iter().filter_map(|load| load.fire).reduce(f64::max) {
        let rule = |remedy| Rule::new("fire", "stud.fire", remedy, fastening.either_eta("Annex B1", "Table C3"));
        let assessed = X_BT.fire.last().map_or(0.0, |(up_to, _)| *up_to);
        sheet.limit(match (stud.product.is_x_bt(), &stud.fixture) {
            (true, Fixture::Plate(_)) => rule("stud.remedy-fire-hot").at_most(celsius(hottest), celsius(assessed)),
            (true, _) => rule("stud.remedy-fire-rated").holds(false, celsius(hottest), words("stud.not-assessed")),
            (false, _) => rule("stud.remedy-fire-s-bt").holds(false, celsius(hottest), words("stud.not-assessed")),
        });
    }
    let twisting = stud.loads.cases.iter().find(|load| load.mz != 0.0);
    let given = twisting.map_or(words("stud.none"), |load| words("stud.in-load").with("load", load.shown_name()));
    let rule =
        Rule::new("torsion", "stud.torsion", "stud.remedy-torsion", fastening.either_eta("Table C2", "Annex A2"));
    sheet.limit(rule.holds(twisting.is_none(), given, words("stud.none")));
}

fn fixture(sheet: &mut Sheet, fastening: &Fastening<'_>, plate: PlateInputs<'_>) {
    let (stud, product) = (fastening.stud, fastening.stud.product);
    let allowed = words(if product.is_x_bt() { "stud.metals-x-bt" } else { "stud.metals-s-bt" });
    let rule = Rule::new(
        "fixture_material",
        "stud.fixture-material",
        "stud.remedy-fixture-material",
        fastening.eta("Annex B1"),
    );
    let ok = !product.is_x_bt() || plate.given.material.metal != Metal::Aluminium;
    sheet.limit(rule.holds(ok, text(&plate.given.material.name), allowed));

    let table = fastening.either_eta("Table B2", "Table A2");
    let thickness =
        Rule::new("fixture_thickness", "stud.fixture-thickness", "stud.remedy-fixture-thickness", table.clone());
    let Some(Clamping { fixture: [thinnest, thickest], hole: usual }) = product.clamps else {
        return sheet.limit(thickness.holds(false, plate.t, words("stud.no-nut")));
    };
    sheet.limit(thickness.between(plate.t, mm(thinnest), mm(thickest)));

    let only_axial = !fastening.has_shear && !stud.loads.any(|load| fastening.bends_studs(load));
    let is_wide = !product.is_x_bt() && stud.nut().d_a >= S_BT.limits.large_nut && only_axial;
    let (largest, source) =
        if is_wide { (S_BT.limits.wide_hole, fastening.eta("Table B2, note 1")) } else { (usual, table) };
    sheet.limit(Rule::new("hole", "stud.hole", "stud.remedy-hole", source).between(
        plate.hole,
        mm(product.d),
        mm(largest),
    ));
}

fn shear_introduction(sheet: &mut Sheet, fastening: &Fastening<'_>) {
    let (stud, product) = (fastening.stud, fastening.stud.product);
    let annex = fastening.either_eta("Table B3", "Table B2");
    let rule = |subject, remedy, source: Source| Rule::new("shear_introduction", subject, remedy, source);
    let mut refuse = |remedy, given: &'static str, allowed: &'static str| {
        sheet.limit(rule("stud.shear-introduction", remedy, annex.clone()).holds(false, words(given), words(allowed)));
    };
    match (&stud.fixture, fastening.plate, fastening.lever) {
        (_, Some(_), Some(lever)) if product.is_x_bt() && product.collar.is_none() => {
            let rule = rule("stud.standoff", "stud.remedy-standoff", fastening.eta("Annex B3"));
            sheet.limit(rule.at_most(lever, mm(0.0)));
        }
        _ if !fastening.has_shear => {}
        (_, Some(plate), None) => {
            sheet.limit(
                rule("stud.hole-for-washer", "stud.remedy-washer", annex).at_least(plate.hole, mm(product.washer)),
            );
        }
        (Fixture::Rated { .. }, ..) if product.for_gratings => {
            refuse("stud.remedy-grating-shear", "stud.shear", "stud.tension-only");
        }
        (Fixture::Rated { shear: None, .. }, ..) => {
            refuse("stud.remedy-rated-shear", "stud.not-given", "stud.rated-shear-needed");
        }
        (.., lever) => {
            let rule = rule("stud.lever-through-thread", "stud.remedy-lever", annex);
            sheet.limit(rule.above(lever.unwrap_or(mm(0.0).into()), mm(0.0)));
        }
    }
}

fn bearing_distances(sheet: &mut Sheet, fastening: &Fastening<'_>, plate: PlateInputs<'_>) {
    let ([for_edge, for_spacing], source) = match plate.given.material.metal {
        _ if plate.is_thin_steel() => ([1.5, 3.0], EN_1993_1_3.at("Table 8.4")),
        Metal::Aluminium => ([1.2, 2.4], EN_1999_1_1.at("8.5.1")),
        Metal::Steel | Metal::Stainless => ([1.2, 2.4], EN_1993_1_8.at("Table 3.3")),
    };
    if let Some(edge) = plate.edge {
        let least = sheet.step("e_1,min", "stud.least-fixture-edge", for_edge * plate.hole, source.clone());
        let rule = Rule::new("fixture_edge", "stud.fixture-edge", "stud.remedy-fixture-edge", source.clone());
        sheet.limit(rule.at_least(edge, least));
    }
    if let Some(spacing) = fastening.spacing {
        let least = sheet.step("s_min", "stud.least-hole-spacing", for_spacing * plate.hole, source.clone());
        let rule = Rule::new("fixture_spacing", "stud.hole-spacing", "stud.remedy-spacing", source);
        sheet.limit(rule.at_least(spacing, least));
    }
}
