use super::*;
use crate::calc::Status;

fn broken(product: &str, item: &str, load: &str) -> Vec<&'static str> {
    design(MECHANICAL, product, item, load).broken()
}

#[test]
fn each_limit_is_met_at_its_bound_and_broken_beyond_it() {
    let cases = [
        ("member_thickness", "", "concrete.thickness = 100", "concrete.thickness = 99"),
        ("member_thickness", "", "embedment = 199", "embedment = 200"),
        ("spacing", "", "layout = { nx = 2, sx = 50 }", "layout = { nx = 2, sx = 49 }"),
        ("spacing", "", "layout.points = [[-15, -20], [15, 20]]", "layout.points = [[-15, -19], [15, 19]]"),
        ("edge_distance", "", "edges.left = 40", "edges.left = 39"),
        ("embedment", "h_ef_min = 70; h_ef_max = 90", "embedment = 70", "embedment = 69"),
        ("embedment", "h_ef_max = 90", "embedment = 90", "embedment = 91"),
        ("concrete_class", "", "concrete.class = \"C20/25\"", "concrete.class = \"C16/20\""),
        ("hole", "d = 8", "fixture.hole = 9", "fixture.hole = 9.1"),
        ("hole", "d = 24", "fixture.hole = 26", "fixture.hole = 26.1"),
        ("hole", "d = 27", "fixture.hole = 30", "fixture.hole = 30.1"),
        ("hole", "", "fixture.hole = 12", "fixture.hole = 11.9"),
        ("standoff", "", "fixture.standoff = 20; edges.top = 800", "fixture.standoff = 20; edges.top = 799"),
        (
            "layout",
            "",
            "layout = { nx = 3, sx = 60 }; edges.top = 799",
            "layout = { nx = 4, sx = 60 }; edges.top = 799",
        ),
        ("layout", "", "layout = { nx = 16, sx = 60 }", "layout = { nx = 17, sx = 60 }"),
    ];
    for (id, product, met, beyond) in cases {
        assert_eq!(broken(product, met, "N = 1, Vx = 1"), [""; 0], "{met}");
        assert_eq!(broken(product, beyond, "N = 1, Vx = 1"), [id], "{beyond}");
    }
}

#[test]
fn an_edge_bars_a_stand_off_and_a_long_row_only_under_shear() {
    assert!(broken("", "fixture.standoff = 20; edges.top = 100", "N = 1").is_empty());
    let row = "layout.points = [[-90, -90], [-30, -30], [30, 30], [90, 90]]; edges.top = 100";
    assert!(has_note(&design(MECHANICAL, "", row, "N = 1"), "layout"));
    assert_eq!(broken("", row, "Mz = 0.1"), ["layout"]);
}

#[test]
fn nothing_passes_without_equilibrium() {
    let row = "fixture.standoff = 20; layout = { nx = 2, sx = 100 }";
    let askew = "fixture.standoff = 20; layout.points = [[-30, -40], [30, 40]]";
    let cases = [
        ("", "Mz = 0.001"),
        ("layout.points = [[0, 10]]", "Vx = 1"),
        ("fixture.standoff = 20", "N = 1, My = 0.001"),
        (row, "N = 5, My = 0.1, Mx = 0.00001"),
        (askew, "Mx = 0.1"),
    ];
    for (item, load) in cases {
        let work = design(MECHANICAL, "", item, load);
        assert_eq!((work.status(), work.broken()), (Status::OutsideScope, vec!["equilibrium"]), "{item}: {load}");
    }
    close(ratio(&design(MECHANICAL, "", row, "My = 0.1"), "steel_tension").0, 1.0);
    close(ratio(&design(MECHANICAL, "", askew, "Mx = 0.08, My = -0.06"), "steel_tension").0, 1.0);
}

#[test]
fn pure_compression_asks_nothing_of_the_anchors() {
    let under = |load| design(MECHANICAL, "", "fixture.size = [100, 100]", load);
    let work = under("N = -100");
    assert!(work.status() == Status::Pass && work.checks.is_empty() && !has_note(&work, "bearing_pressure"));
    assert!(has_note(&under("N = -170"), "bearing_pressure"));
    assert!(has_note(&under("N = -100, Mx = 1.5"), "bearing_pressure"));
}
