//! What must hold for any fastening.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{item, load};
use crate::catalog::anchors;

#[derive(Debug, Clone)]
struct Case {
    product: String,
    counts: [usize; 2],
    spacings: [f64; 2],
    /// Left, right, bottom and top.
    edges: [Option<f64>; 4],
    n: f64,
    v: [f64; 2],
}

impl Case {
    fn utilisations(&self) -> BTreeMap<&'static str, f64> {
        let Self { counts: [nx, ny], spacings: [sx, sy], n, v: [vx, vy], .. } = self;
        let edges = ["left", "right", "bottom", "top"].into_iter().zip(self.edges);
        let edges: Vec<_> = edges.filter_map(|(name, c)| Some(format!("{name} = {}", c?))).collect();
        let geometry =
            format!("layout = {{ nx = {nx}, ny = {ny}, sx = {sx}, sy = {sy} }}\nedges = {{ {} }}", edges.join(", "));
        let work = item(&[&self.product, &geometry, &load(&format!("N = {n}, Vx = {vx}, Vy = {vy}"))]);
        assert!(work.in_scope(), "{:?}", work.broken());
        work.checks.iter().map(|check| (check.name.id, check.severity())).collect()
    }

    fn mirrored(&self) -> Self {
        let [left, right, bottom, top] = self.edges;
        Self { edges: [right, left, bottom, top], v: [-self.v[0], self.v[1]], ..self.clone() }
    }

    /// By 90°, anticlockwise.
    fn turned(&self) -> Self {
        let Self { counts: [nx, ny], spacings: [sx, sy], edges: [left, right, bottom, top], v: [vx, vy], .. } = *self;
        Self { counts: [ny, nx], spacings: [sy, sx], edges: [top, bottom, left, right], v: [-vy, vx], ..self.clone() }
    }
}

fn products() -> Vec<String> {
    let fixture =
        |d: f64, standoff| format!("fixture = {{ thickness = 10, hole = {}, standoff = {standoff} }}", d + 1.0);
    let mut all = Vec::new();
    for (standoff, class) in [(0, 1), (15, 2)] {
        for size in &anchors::HSV_F.sizes {
            let line = |h_ef| format!("product = '{}'\nembedment = {h_ef}\n{}", size.name, fixture(size.d, standoff));
            all.extend(size.depths.iter().map(|depth| line(depth.h_ef)));
        }
        all.extend(anchors::sleeves().map(|(size, sleeve)| {
            format!("product = '{}'\nbolt = '8.8'\nsafety_class = {class}\n{}", sleeve.name, fixture(size.d, standoff))
        }));
    }
    all
}

fn cases() -> impl Strategy<Value = Case> {
    let force = || prop_oneof![1 => Just(0.0), 4 => -20.0..20.0];
    let edge = |least: f64| proptest::option::of(least..500.0);
    let edges = [edge(160.0), edge(160.0), edge(160.0), edge(205.0)];
    let layout = ([1..4_usize, 1..4], [190.0..700.0, 190.0..700.0]);
    (proptest::sample::select(products()), layout, edges, force(), [force(), force()])
        .prop_map(|(product, (counts, spacings), edges, n, v)| Case { product, counts, spacings, edges, n, v })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200, rng_seed: RngSeed::Fixed(1992), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn mirroring_or_turning_changes_no_utilisation(case in cases()) {
        let before = case.utilisations();
        for moved in [case.mirrored(), case.turned(), case.turned().turned(), case.turned().mirrored()] {
            let after = moved.utilisations();
            prop_assert!(before.keys().eq(after.keys()));
            for (check, utilisation) in &before {
                prop_assert!((after[check] - utilisation).abs() <= 1e-9 * utilisation, "{check}");
            }
        }
    }

    #[test]
    fn more_load_never_lowers_a_utilisation(case in cases(), axial in 1.0..3.0, shear in 1.0..3.0) {
        let after = Case { n: case.n * axial, v: case.v.map(|v| v * shear), ..case.clone() }.utilisations();
        for (check, before) in case.utilisations() {
            // The bending formula has a pole at N_Rd,s. Beyond it another takes over, and both fail.
            let has_a_pole = after.contains_key("steel_bending") && ["steel_bending", "interaction"].contains(&check);
            let least = if has_a_pole { before.min(1.0) } else { before };
            prop_assert!(after[check] >= least * (1.0 - 1e-9), "{check}");
        }
    }
}
