//! The non-central t distribution, for tolerance factors.

const INTERVALS: usize = 1000;
/// The integral runs over this many standard deviations on each side.
const REACH: f64 = 12.0;

/// The quantile t′(p; ν, δ), for p ≥ 0.5, ν ≥ 2 and δ ≥ 0.
///
/// T = (Z + δ) / U with U = √(χ²/ν), so P(T ≤ t) is the mean of Φ(t U − δ), which Simpson's rule gives.
pub fn noncentral_t(probability: f64, freedom: f64, shift: f64) -> f64 {
    let spread = REACH / (2.0 * freedom).sqrt();
    let (from, to) = ((1.0 - spread).max(0.0), 1.0 + spread);
    let node = |index: usize| {
        let u = from + (to - from) * index as f64 / INTERVALS as f64;
        let simpson = if index.is_multiple_of(INTERVALS) { 1.0 } else { [2.0, 4.0][index % 2] };
        (u, simpson * libm::exp((freedom - 1.0) * libm::log(u) - 0.5 * freedom * (u * u - 1.0)))
    };
    let nodes: Vec<(f64, f64)> = (0..=INTERVALS).map(node).collect();
    let mass: f64 = nodes.iter().map(|(_, weight)| weight).sum();
    let normal = |z: f64| 0.5 * libm::erfc(-z / std::f64::consts::SQRT_2);
    let below = |t: f64| nodes.iter().map(|(u, weight)| weight * normal(t * u - shift)).sum::<f64>() / mass;
    let (mut low, mut high) = (0.0, 10.0 * (shift + 1.0));
    for _ in 0..50 {
        let middle = 0.5 * (low + high);
        if below(middle) < probability {
            low = middle;
        } else {
            high = middle;
        }
    }
    0.5 * (low + high)
}
