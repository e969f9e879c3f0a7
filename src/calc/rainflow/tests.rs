use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn count(history: &[i32], residue: Residue, slice: usize) -> Vec<Cycle> {
    let samples: Vec<f64> = history.iter().copied().map(f64::from).collect();
    let mut cycles = Vec::new();
    let mut counter = Counter::new(residue);
    for piece in samples.chunks(slice) {
        counter.feed(piece, |cycle| cycles.push(cycle));
    }
    assert_eq!(counter.samples(), history.len() as u64);
    counter.finish(|cycle| cycles.push(cycle));
    cycles
}

fn totals<K: Ord>(cycles: &[Cycle], key: impl Fn(&Cycle) -> K) -> Vec<(K, f64)> {
    let mut totals = BTreeMap::new();
    for cycle in cycles {
        *totals.entry(key(cycle)).or_default() += cycle.count;
    }
    totals.into_iter().collect()
}

/// The standard's rules on the whole list of reversals, searching from the start after every count.
fn count_slowly(history: &[i32]) -> Vec<Cycle> {
    let mut points = history.to_vec();
    points.dedup();
    while let Some(at) = points.windows(3).position(|p| (p[0] < p[1]) == (p[1] < p[2])) {
        points.remove(at + 1);
    }
    let cycle = |a: i32, b: i32, count| Cycle { range: f64::from((a - b).abs()), mean: f64::from(a + b) / 2.0, count };
    let mut cycles = Vec::new();
    while let Some(at) = points.windows(3).position(|p| (p[2] - p[1]).abs() >= (p[1] - p[0]).abs()) {
        cycles.push(cycle(points[at], points[at + 1], if at == 0 { 0.5 } else { 1.0 }));
        points.drain(if at == 0 { 0..1 } else { at..at + 2 });
    }
    cycles.extend(points.windows(2).map(|p| cycle(p[0], p[1], 0.5)));
    cycles
}

#[test]
fn known_histories_give_their_counts() {
    let ranges = |history: &[i32]| totals(&count(history, Residue::HalfCycles, 4), |cycle| cycle.range as i32);
    // The example of ASTM E1049.
    assert_eq!(ranges(&[-2, 1, -3, 5, -1, 3, -4, 4, -2]), [(3, 0.5), (4, 1.5), (6, 0.5), (8, 1.0), (9, 0.5)]);
    assert_eq!(ranges(&[0, 100]), [(100, 0.5)]);
    assert_eq!(ranges(&[1, 2, 3, 4]), [(3, 0.5)]);
    assert_eq!(ranges(&[1, 2, 0, 3, 4, 1, 1]), [(1, 0.5), (2, 0.5), (3, 0.5), (4, 0.5)]);
}

#[test]
fn a_flat_history_has_no_cycles() {
    for history in [&[5, 5, 5][..], &[5], &[]] {
        assert_eq!(count(history, Residue::HalfCycles, 2), []);
        assert_eq!(count(history, Residue::Periodic, 2), []);
    }
}

#[test]
fn a_periodic_history_does_more_damage() {
    let history = [2, -14, 10, 0, 13, -9, 11, -8, 8, -9, 15, -4, 10, 0, 13, 0];
    let cubes =
        |residue| count(&history, residue, 5).iter().map(|c| c.count * c.range * c.range * c.range).sum::<f64>();
    assert_eq!(cubes(Residue::HalfCycles), 45_971.0);
    assert_eq!(cubes(Residue::Periodic), 54_054.0);
}

#[test]
fn a_constant_amplitude_needs_no_memory() {
    let samples = [0.0, 1.0].repeat(5 * BLOCK);
    for (residue, expected) in [(Residue::HalfCycles, 5119.5), (Residue::Periodic, 5120.0)] {
        let mut total = 0.0;
        let mut counter = Counter::new(residue);
        counter.feed(&samples, |cycle| total += cycle.count);
        assert!(counter.open.len() <= 3);
        counter.finish(|cycle| total += cycle.count);
        assert_eq!(total, expected);
    }
}

#[test]
fn one_reversal_can_close_thousands_of_cycles() {
    let history: Vec<i32> = (1..=3000).rev().flat_map(|level| [level, -level]).chain([5000]).collect();
    let full = (1..3000).map(|level| Cycle { range: f64::from(2 * level), mean: 0.0, count: 1.0 });
    let halves = [(6000.0, 0.0), (8000.0, 1000.0)].map(|(range, mean)| Cycle { range, mean, count: 0.5 });
    assert_eq!(count(&history, Residue::HalfCycles, history.len()), full.chain(halves).collect::<Vec<_>>());
}

/// Few levels give many plateaus and ties.
fn histories() -> impl Strategy<Value = Vec<i32>> {
    (1..12i32).prop_flat_map(|levels| prop::collection::vec(-levels..=levels, 1..80))
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000, rng_seed: RngSeed::Fixed(1049), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn half_cycles_agree_with_the_slow_count(history in histories(), slice in 1..40usize) {
        prop_assert_eq!(count(&history, Residue::HalfCycles, slice), count_slowly(&history));
    }

    #[test]
    fn periodic_agrees_with_the_rotated_history(history in histories(), slice in 1..40usize) {
        let peak = history.iter().position(|sample| Some(sample) == history.iter().max()).unwrap();
        let rotated = [&history[peak..], &history[..=peak]].concat();
        let key = |cycle: &Cycle| (cycle.range as i32, (2.0 * cycle.mean) as i32);
        let cycles = count(&history, Residue::Periodic, slice);
        prop_assert!(cycles.iter().all(|cycle| cycle.count == 1.0));
        prop_assert_eq!(totals(&cycles, key), totals(&count_slowly(&rotated), key));
    }
}

#[test]
fn a_range_on_an_edge_is_in_the_class_below() {
    let classes = Classes::up_to(0.6, 6);
    assert_eq!((classes.count(), classes.edges(2)), (6, (0.2, 0.3)));
    assert_eq!([0.0, 0.1, 0.3, 0.300_001, 0.6].map(|range| classes.of(range)), [0, 0, 2, 3, 5]);
}

#[test]
fn every_range_is_kept_across_pages() {
    let mut ranges = Ranges::default();
    (1..=200_000).for_each(|range| ranges.add(Cycle { range: f64::from(range), mean: 0.0, count: 1.0 }));
    ranges.add(Cycle { range: 4.0, mean: 0.0, count: 0.5 });
    assert_eq!((ranges.largest(), ranges.cycles()), (200_000.0, 200_000.5));
    assert_eq!(ranges.iter().map(|(range, count)| range * count).sum::<f64>(), 100_000.0 * 200_001.0 + 2.0);
}

#[test]
fn a_thinned_history_keeps_its_peaks_in_their_places() {
    let mut samples = vec![0.0; 100_003];
    (samples[777], samples[50_001], samples[100_002]) = (9.0, -4.0, 7.0);
    let mut outline = Outline::default();
    samples.chunks(999).for_each(|slice| outline.feed(slice));
    let points = outline.points();
    assert!(points.len() <= 2048);
    // A stretch has 128 samples.
    let peaks: Vec<_> = points.into_iter().filter(|(_, value)| *value != 0.0).collect();
    assert_eq!(peaks, [(769.0, 9.0), (49_921.0, -4.0), (99_969.0, 7.0)]);
}
