//! Results that others have published.
//!
//! The four base plates are Hilti PROFIS Engineering 3.1.38 reports under the Danish annex, as recorded in the tests
//! of the repository simonhansen8/Befaestning-i-beton.

use super::*;
use crate::methods::anchors::en1992_4::projection::Rectangle;
use crate::methods::anchors::en1992_4::rigid_plate::Plate;

const DANISH: &str = "factors.gamma_Mc = 1.45";
const MORTAR: &str = "tau_Rk_cr = 9.5; gamma_Ms_V = 1.35";
const M20: &str = "d = 20; A_s = \"245 mm²\"; N_Rk_s = 196; V_Rk_s = 98";

fn forces(anchors: &[[f64; 2]], area: f64, size: [f64; 2], [n, mx, my]: [f64; 3], expected: &[f64], compression: f64) {
    let bearing = Some((Rectangle::around([0.0; 2], size.map(|side| side / 2.0)), 30_000.0));
    let solution = Plate { anchors, stiffness: 210_000.0 * area, bearing }.solve(n * 1e3, mx * 1e6, my * 1e6).unwrap();
    for (found, expected) in solution.forces.iter().zip(expected) {
        assert!((found / 1e3 - expected).abs() < 0.0015, "{found} N, expected {expected} kN");
    }
    assert!((solution.zone.map_or(0.0, |zone| zone.force) / 1e3 - compression).abs() < 0.0015);
}

#[test]
fn four_rods_under_one_moment() {
    let item = format!(
        "{DANISH}; embedment = 90; concrete.thickness = 400; fixture.size = [240, 190]; \
         layout = {{ nx = 2, ny = 2, sx = 190, sy = 130 }}"
    );
    let work = design(BONDED, MORTAR, &item, "Mx = 5.5, sustained = 0");
    close(ratio(&work, "steel_tension").0, 18.542);
    close(ratio(&work, "cone").0, 37.083);
    for (id, expected) in [("steel_tension", 44.933), ("bond", 38.727), ("cone", 38.623)] {
        close(resistance(&work, id), expected);
    }
}

#[test]
fn one_row_under_a_moment_about_itself() {
    let product = format!("{MORTAR}; d = 30; A_s = \"561 mm²\"; N_Rk_s = 448.8; V_Rk_s = 224.4");
    let item = format!(
        "{DANISH}; embedment = 200; concrete.thickness = 270; fixture.size = [250, 220]; fixture.hole = 33; \
         layout = {{ nx = 2, sx = 150 }}"
    );
    let work = design(BONDED, &product, &item, "Vy = -50.2, Mx = 5.5, sustained = 0");
    close(ratio(&work, "steel_tension").0, 30.271);
    close(ratio(&work, "steel_shear").0, 25.1);
    close(work.value("ψ_M,N").unwrap(), 1.697);
    for (id, expected) in [("bond", 157.855), ("cone", 159.321), ("steel_shear", 166.222), ("pryout", 187.749)] {
        close(resistance(&work, id), expected);
    }
}

#[test]
fn eight_rods_under_all_six_components() {
    let points = [-105.0, 105.0].map(|y| [-255.0, -85.0, 85.0, 255.0].map(|x| [x, y]));
    let expected = [24.248, 19.484, 14.719, 9.954, 32.296, 27.531, 22.766, 18.002];
    forces(points.as_flattened(), 245.0, [600.0, 300.0], [169.0, 3.38, 8.1], &expected, 0.0);

    let item = format!(
        "{DANISH}; embedment = 205; concrete.class = \"C30/37\"; concrete.thickness = 250; fixture.size = [600, 300]; \
         fixture.hole = 22; layout = {{ nx = 4, ny = 2, sx = 170, sy = 210 }}"
    );
    let load = "N = 169, Vx = 81, Vy = -1, Mx = 3.38, My = 8.1, Mz = -1.62, sustained = 0";
    let work = design(BONDED, &format!("{MORTAR}; {M20}"), &item, load);
    close(ratio(&work, "steel_shear").0, 10.646);
    close(ratio(&work, "pryout").0, 81.006);
    for (id, expected) in [("bond", 175.178), ("cone", 170.175), ("steel_shear", 72.593), ("pryout", 393.088)] {
        close(resistance(&work, id), expected);
    }
}

#[test]
fn seven_of_eight_rods_in_tension() {
    let points = [-90.0, 90.0].map(|x| [270.0, 180.0, -180.0, -270.0].map(|y| [x, y]));
    let expected = [21.943, 20.282, 13.639, 11.978, 9.152, 7.491, 0.847, 0.0];
    forces(points.as_flattened(), 245.0, [290.0, 640.0], [72.0, 10.8, 6.2], &expected, 13.331);

    let item = format!(
        "{DANISH}; embedment = 120; concrete.class = \"C30/37\"; concrete.thickness = 250; fixture.size = [290, 640]; \
         fixture.hole = 22; layout.points = {:?}",
        points.as_flattened()
    );
    let load = "N = 72, Vx = 31, Vy = -54, Mx = 10.8, My = 6.2, sustained = 0";
    let work = design(BONDED, &format!("{MORTAR}; {M20}"), &item, load);
    close(ratio(&work, "steel_shear").0, 7.783);
    for (id, expected) in [("steel_tension", 130.667), ("bond", 119.299), ("cone", 88.668), ("pryout", 286.759)] {
        close(resistance(&work, id), expected);
    }
}

/// A PROFIS Engineering 3.0.84 report for M16 rods. The spacing follows from its projected area of 105,600 mm².
#[test]
fn a_pair_of_rods_in_cracked_concrete() {
    let item = "concrete.class = \"C30/37\"; fixture.hole = 18; layout = { nx = 2, sx = 200 }";
    let work = design(BONDED, "d = 16; tau_Rk_cr = 8.5; psi0_sus = 0.74", item, "N = 20, sustained = 0");
    close(work.value("τ_Rk,c").unwrap(), 7.50);
    close(work.value("N⁰_Rk,p").unwrap(), 35_595.0);
    close(resistance(&work, "bond"), 43.499);
    close(resistance(&work, "cone"), 36.879);
}

/// A PROFIS Engineering report.
#[test]
fn the_edge_of_a_narrow_thin_member() {
    let item = "embedment = 68.8; concrete.class = \"C20/25\"; concrete.thickness = 300; layout = { nx = 2, sx = 100 }; \
                edges = { bottom = 650, left = 600, right = 600 }";
    let work = design(MECHANICAL, "d_nom = 14; l_f = 68.8", item, "Vy = -10");
    close(work.value("c′_1").unwrap(), 400.0);
    close(resistance(&work, "edge"), 43.029);
}

/// A PROFIS Engineering report.
#[test]
fn shear_with_a_lever_arm() {
    let item = "fixture.hole = 22; fixture.standoff = 24; fixture.restrained = true";
    close(resistance(&design(BONDED, "d = 20; M0_Rk_s = 0.519", item, "Vx = 10"), "steel_bending"), 24.424);
}

/// The two examples of CEN/TS 1992-4-2 for narrow members, whose rules EN 1992-4 keeps.
#[test]
fn the_reduced_embedment_and_edge_distance() {
    let item = "embedment = 200; concrete.thickness = 400; layout = { nx = 2, sx = 210 }; \
                edges = { left = 110, right = 100, bottom = 120, top = 80 }";
    close(design(MECHANICAL, "", item, "N = 5").value("h′_ef").unwrap(), 80.0);
    let item =
        "concrete.thickness = 120; layout = { nx = 2, sx = 100 }; edges = { bottom = 200, left = 150, right = 100 }";
    close(design(MECHANICAL, "", item, "Vy = -5").value("c′_1").unwrap(), 100.0);
}
