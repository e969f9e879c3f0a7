//! Both sides of each limit.

use super::{X_BT, stud};
use crate::calc::Status;

const AL: &str = "product='S-BT-MR M10/15 SN 6 HL AL'; base.material='EN AW-5083'";
const SHEAR: &str = "loads=[{ V = 1 }]";

/// In `setting`, each value `within` for `key` meets every limit, and each one `beyond` breaks `id` alone.
#[track_caller]
fn limit(id: &str, setting: &str, key: &str, within: &[&str], beyond: &[&str]) {
    for value in within {
        assert_eq!(stud(&format!("{setting}; {key}={value}")).broken(), [""; 0], "{setting}; {key}={value}");
    }
    for value in beyond {
        let work = stud(&format!("{setting}; {key}={value}"));
        assert_eq!(work.broken(), [id], "{setting}; {key}={value}");
        assert_eq!((work.status(), work.utilisation(), work.checks.len()), (Status::OutsideScope, None, 0));
    }
}

#[test]
fn base_material() {
    let (id, key) = ("base_material", "base.material");
    limit(id, "", key, &["'S500'", "'S550GD'", "'S550MC'"], &["'S550'", "1.4404", "'EN AW-5083'"]);
    limit(id, AL, key, &["'5083'", "'6082-T6'"], &["'6061-T6'", "'S235'"]);
    limit(id, X_BT, key, &["'S235'", "'S960'"], &["'S350GD'", "'S355MC'", "1.4404", "'5083'"]);
}

#[test]
fn base_thickness() {
    for (setting, within, beyond) in [("", "3", "2.99"), (AL, "5", "4.99"), (X_BT, "4", "3.99")] {
        limit("base_thickness", setting, "base.thickness", &[within], &[beyond]);
    }
}

#[test]
fn coating() {
    let thin = format!("{X_BT}; base.thickness=7.99");
    for (setting, within, beyond) in [("", "0.75", "0.76"), (X_BT, "0.5", "0.51"), (&thin, "0", "0.01")] {
        limit("coating", setting, "base.coating", &[within], &[beyond]);
    }
    let coated = stud(&format!("{AL}; base.coating=0.1"));
    assert!(coated.notes.iter().any(|note| note.text.key == "stud.warn-coated-aluminium"));
}

#[test]
fn edge_distance() {
    limit("edge_distance", "", "base.edge", &["6"], &["5.99"]);
    limit("edge_distance", X_BT, "base.edge", &["10"], &["9.99"]);
}

#[test]
fn spacing() {
    let m8 = "product='S-BT-MR M8/15 SN 6 HL'";
    let large = format!("{m8}; large_nut=true");
    for (setting, within, beyond) in
        [(m8, "18", "17.9"), (&large, "22", "21.9"), ("", "22", "21.9"), (X_BT, "15", "14.9")]
    {
        limit(
            "spacing",
            &format!("{setting}; layout.nx=2; layout.sx=50; layout.ny=2"),
            "layout.sy",
            &[within],
            &[beyond],
        );
    }
}

#[test]
fn layout() {
    let grid = |nx, ny| format!("{{ nx = {nx}, ny = {ny}, sx = 50, sy = 50 }}");
    limit("layout", "", "layout", &[&grid(2, 4), &grid(4, 2)], &[&grid(3, 3), &grid(5, 1), &grid(2, 5)]);
    limit("layout", X_BT, "layout", &[&grid(4, 1), &grid(1, 4), &grid(2, 2)], &[&grid(5, 1), &grid(2, 3)]);
}

#[test]
fn corrosivity() {
    limit("corrosivity", "", "corrosivity", &["'CX'"], &[]);
    for product in ["MF M8/15", "MF MT M10/15"] {
        limit("corrosivity", &format!("product='S-BT-{product} AN 6 HL'"), "corrosivity", &["'C1'"], &["'C2'", "'CX'"]);
    }
}

#[test]
fn temperature() {
    for setting in ["", X_BT] {
        limit("temperature", setting, "temperature", &["['-40 °C', '100 °C']"], &["'-41 °C'", "['101 °C', '0 °C']"]);
    }
}

#[test]
fn fire() {
    let at = |temperature| format!("[{{ N = 1 }}, {{ N = 1, fire = '{temperature} °C' }}]");
    limit("fire", X_BT, "loads", &[&at(600)], &[&at(601)]);
    limit("fire", "", "loads", &[], &[&at(20)]);
    limit("fire", &format!("{X_BT}; fixture.resistance={{ N = 2 }}"), "loads", &["[{ N = 1 }]"], &[&at(100)]);
}

#[test]
fn torsion() {
    limit("torsion", "", "loads", &["[{ N = 1, Mz = 0 }]"], &["[{ N = 1 }, { Mz = -0.001 }]"]);
}

#[test]
fn fixture_material() {
    limit("fixture_material", "", "fixture.material", &["'6060-T6'"], &[]);
    limit("fixture_material", X_BT, "fixture.material", &["1.4301", "'S350GD'"], &["'6060-T6'"]);
}

#[test]
fn fixture_thickness_and_hole() {
    // The least and the greatest thickness, and the least and the greatest hole under bending.
    let rows = [
        ("S-BT-MR M8/7 SN 6 HL", [2.5, 7.0], [8.0, 14.0]),
        ("S-BT-MR W10/15 SN 6 HL", [2.5, 15.0], [9.525, 14.0]),
        ("S-BT-MF M8/7 AN 6 HL", [2.5, 7.0], [8.0, 12.0]),
        ("S-BT-MF M10/15 AN 6 HL", [2.5, 15.0], [10.0, 12.0]),
        ("S-BT-MF MT M10/15 AN 6 HL", [2.5, 15.0], [10.0, 14.0]),
        ("X-BT-MR M10/15 SN 8", [2.0, 15.0], [10.0, 18.0]),
        ("X-BT-MR W10/15 SN 8", [2.0, 15.0], [9.525, 18.0]),
        ("X-BT-MR M8/14 SN 8", [2.0, 14.0], [8.0, 14.0]),
        ("X-BT-MR M6/10 SN 8", [2.0, 10.0], [6.0, 11.0]),
        ("X-BT-MR W6/10 SN 8", [2.0, 10.0], [6.35, 11.0]),
        ("X-BT-GR M8/7 SN 8", [2.0, 7.0], [8.0, 14.0]),
    ];
    for (product, thickness, hole) in rows {
        let setting = format!("product='{product}'; fixture.hole=11; loads=[{{ M = 1 }}]");
        for (id, key, [least, most]) in
            [("fixture_thickness", "fixture.thickness", thickness), ("hole", "fixture.hole", hole)]
        {
            let [a, b, c, d] = [least, most, least - 0.01, most + 0.01].map(|value: f64| value.to_string());
            limit(id, &setting, key, &[&a, &b], &[&c, &d]);
        }
    }
}

#[test]
fn a_wide_hole_needs_the_large_nut_and_axial_load() {
    limit("hole", "", "fixture.hole", &["18"], &["18.1"]);
    limit("hole", "product='S-BT-MR M8/15 SN 6 HL'; fixture.hole=18", "large_nut", &["true"], &["false"]);
    let row = "fixture.hole=18; layout={ nx = 2, sx = 80 }";
    limit("hole", row, "loads", &["[{ My = 1 }]"], &["[{ N = 1 }, { V = 1 }]", "[{ Mx = 1 }]"]);
}

#[test]
fn shear_introduction() {
    let id = "shear_introduction";
    limit(id, SHEAR, "fixture.hole", &["12"], &["11.9"]);
    limit(id, &format!("{SHEAR}; product='S-BT-MF M8/15 AN 6 HL'"), "fixture.hole", &["10"], &["9.9"]);
    limit(id, &format!("{SHEAR}; fixture.hole=11"), "fixture.standoff", &["1"], &["0"]);
    limit(id, X_BT, "fixture.standoff", &["0"], &["0.1"]);
    let rated = format!("{SHEAR}; fixture.standoff=5; fixture.resistance={{ N = 2, V = 2 }}");
    limit(id, &rated, "fixture.standoff", &["5"], &["0"]);
    limit(id, &rated, "fixture.resistance", &[], &["{ N = 2 }"]);
    let gratings = ["'S-BT-GR M8/7 SN 6 HL'", "'S-BT-GF M8/7 AN 6 HL'", "'X-BT-GR M8/7 SN 8'"];
    limit(id, &rated, "product", &["'X-BT-MR M8/14 SN 8'"], &gratings);
}

#[test]
fn fixture_edge_and_spacing_count_under_shear_only() {
    for (thickness, edge, spacing) in
        [(3.0, ["19.5", "19.4"], ["39", "38.9"]), (3.1, ["15.6", "15.5"], ["31.2", "31.1"])]
    {
        let setting = format!("{SHEAR}; fixture.hole=13; fixture.thickness={thickness}; layout.nx=2; layout.sx=80");
        limit("fixture_edge", &setting, "fixture.edge", &edge[..1], &edge[1..]);
        limit("fixture_spacing", &setting, "layout.sx", &spacing[..1], &spacing[1..]);
    }
    limit("fixture_edge", "layout={ nx = 2, sx = 22 }", "fixture.edge", &["7"], &[]);
}

#[test]
fn every_broken_limit_is_listed() {
    let work = stud("base.thickness=2; base.edge=5; fixture.thickness=20; loads=[{ Mz = 1 }]");
    assert_eq!(work.broken(), ["base_thickness", "edge_distance", "torsion", "fixture_thickness"]);
}
