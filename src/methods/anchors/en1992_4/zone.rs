//! The compressed zone under the fixture, with the tables from which its force can be redone.

use super::resultants::{Resultant, position};
use super::rigid_plate::{Solution, Zone, triangle_area};
use crate::calc::{
    AREA, Column, Exhibit, FORCE, GEOMETRY, LENGTH, Phrase, STATICS, STRESS, Sheet, Table, Val, mm, mm2, mpa, newtons,
    symbol, text, words,
};

/// `basis` holds the steps of the plane of strain.
pub fn work(sheet: &mut Sheet, solution: &Solution, zone: &Zone, modulus: Val, basis: &[Val]) -> Resultant {
    let pressures = || -> Vec<f64> {
        zone.corners.iter().map(|corner| (-solution.strain(*corner) * modulus.value()).max(0.0)).collect()
    };
    let area = sheet.solved("A_C", "en1992.zone-area", mm2(zone.area), basis, GEOMETRY);
    sheet.exhibit(area, |_| corners(zone, &pressures()));
    // Under one moment the zone is a rectangle with a wedge of pressure, which needs no table.
    if solution.plane[1] != 0.0 && solution.plane[2] != 0.0 {
        sheet.exhibit(area, |_| triangles(zone, &pressures()));
    }
    let stress = sheet.solved("σ_c,m", "en1992.zone-stress", mpa(zone.force / zone.area), &[area, modulus], STATICS);
    let force = sheet.step("C_Ed", "en1992.zone-force", stress * area, STATICS);
    Resultant { force, at: position(sheet, ["x_C", "y_C"], "en1992.zone-centre", zone.centre, force) }
}

/// Letters, since the anchors have the numbers.
fn name(corner: usize) -> Phrase {
    text(('a'..='z').nth(corner).unwrap_or('?'))
}

fn corners(zone: &Zone, pressures: &[f64]) -> Exhibit {
    let rows = zone.corners.iter().zip(pressures).enumerate();
    let rows =
        rows.map(|(index, (&[x, y], &pressure))| vec![name(index), mm(x).into(), mm(y).into(), mpa(pressure).into()]);
    let mut columns = vec![Column::of_words(words("en1992.corner"))];
    columns.extend([("x", LENGTH), ("y", LENGTH), ("σ_c", STRESS)].map(|(head, unit)| Column::of(symbol(head), unit)));
    Exhibit::Table(Table { caption: words("en1992.zone-table"), columns, rows: rows.collect(), total: None })
}

fn triangles(zone: &Zone, pressures: &[f64]) -> Exhibit {
    let cells = |area: f64, force: f64, [x, y]: [f64; 2]| {
        [mm2(area), mpa(force / area), newtons(force), mm(x), mm(y)].map(Phrase::from)
    };
    let rows = (2..zone.corners.len()).filter_map(|last| {
        let three = [0, last - 1, last];
        let area = triangle_area(three.map(|corner| zone.corners[corner]));
        let all: f64 = three.iter().map(|&corner| pressures[corner]).sum();
        let centre = [0, 1].map(|axis| {
            three.iter().map(|&corner| zone.corners[corner][axis] * (pressures[corner] + all)).sum::<f64>()
                / (4.0 * all)
        });
        let names = Phrase::List(three.map(name).to_vec());
        (area * all > 0.0).then(|| std::iter::once(names).chain(cells(area, area * all / 3.0, centre)).collect())
    });
    let heads = [("A", AREA), ("σ_c,m", STRESS), ("C", FORCE), ("x_C", LENGTH), ("y_C", LENGTH)];
    let mut columns = vec![Column::of_words(words("en1992.corners"))];
    columns.extend(heads.map(|(head, dimension)| Column::of(symbol(head), dimension)));
    let total = std::iter::once(words("en1992.whole-zone").into()).chain(cells(zone.area, zone.force, zone.centre));
    let (caption, rows): (_, Vec<_>) = (words("en1992.triangle-table"), rows.collect());
    Exhibit::Table(Table { caption, columns, total: (rows.len() != 1).then(|| total.collect()), rows })
}
