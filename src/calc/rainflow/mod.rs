//! Exact rainflow counting to ASTM E1049, of a history that arrives in pieces.
//!
//! Make a [`Counter`], [`feed`](Counter::feed) it slices of finite samples, and [`finish`](Counter::finish) it.
//! Both hand each [`Cycle`] to a callback. Only the reversals that have not yet closed a cycle are kept.

mod classes;
mod outline;
mod ranges;
#[cfg(test)]
mod tests;

pub use classes::Classes;
pub use outline::Outline;
pub use ranges::Ranges;

/// Reversals are picked from this many samples at a time. A power of two, so that indexing needs no check.
const BLOCK: usize = 1024;
/// Closed cycles are gathered, and handed over this many at a time.
const BATCH: usize = 128;

/// A full or a half cycle. Its range is above zero.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Cycle {
    pub range: f64,
    pub mean: f64,
    /// 1 or 0.5.
    pub count: f64,
}

/// What becomes of the reversals that close no cycle.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Residue {
    /// The history happens once, and they count as half cycles.
    HalfCycles,
    /// The history repeats. It counts as if it began and ended at its highest peak, so all cycles are full.
    Periodic,
}

/// The state of a count.
#[derive(Debug, Clone)]
pub struct Counter {
    start: Start,
    /// The reversals that have closed no cycle.
    open: Vec<Reversal>,
    /// The standard's starting point. From this open reversal on, each range is smaller than the one before.
    first: usize,
    last: Option<f64>,
    /// `None` until two samples differ.
    rising: Option<bool>,
    samples: u64,
}

/// A peak or a valley.
#[derive(Debug, Clone, Copy, Default)]
struct Reversal {
    value: f64,
    /// Greater for a higher peak and for a lower valley. Integers compare faster than floats.
    reach: i64,
}

/// How a range that holds the starting point is counted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Start {
    /// As a half cycle.
    Half,
    /// Not yet: the end of the history will be joined to it.
    Kept,
    /// As a full cycle, because the history starts at its highest peak.
    Peak,
}

impl Cycle {
    fn between(from: f64, to: f64, count: f64) -> Self {
        Self { range: (to - from).abs(), mean: 0.5 * from + 0.5 * to, count }
    }
}

impl Reversal {
    #[inline]
    fn new(value: f64, peak: bool) -> Self {
        // The bits of a float, arranged to sort as it does. Adding zero makes -0 and 0 a tie.
        let bits = (value + 0.0).to_bits().cast_signed();
        let rank = bits ^ ((bits >> 63) & i64::MAX);
        Self { value, reach: rank ^ (i64::from(peak) - 1) }
    }
}

impl Counter {
    pub fn new(residue: Residue) -> Self {
        Self::starting(match residue {
            Residue::HalfCycles => Start::Half,
            Residue::Periodic => Start::Kept,
        })
    }

    fn starting(start: Start) -> Self {
        Self { start, open: Vec::new(), first: 0, last: None, rising: None, samples: 0 }
    }

    /// How many samples have been fed.
    pub fn samples(&self) -> u64 {
        self.samples
    }

    /// Counts the next samples. How the history is cut into slices does not change the result.
    pub fn feed(&mut self, samples: &[f64], mut each: impl FnMut(Cycle)) {
        self.samples += samples.len() as u64;
        let Some(mut last) = self.last.or(samples.first().copied()) else { return };
        self.last = Some(last);
        // Arriving from the other side makes the first sample a reversal.
        let first_move = || samples.iter().find(|&&sample| sample != last).map(|&sample| sample < last);
        let Some(mut rising) = self.rising.or_else(first_move) else { return };
        let mut reversals = [Reversal::default(); BLOCK];
        for block in samples.chunks(BLOCK) {
            // No branches here: on a noisy signal they could not be predicted.
            let mut found = 0;
            for &sample in block {
                let turns = (rising & (sample < last)) | (!rising & (sample > last));
                reversals[found % BLOCK] = Reversal::new(last, rising);
                found += usize::from(turns);
                rising ^= turns;
                last = sample;
            }
            self.close_cycles(&reversals[..found], &mut each);
        }
        (self.last, self.rising) = (Some(last), Some(rising));
    }

    /// Ends the history and counts the residue.
    pub fn finish(mut self, mut each: impl FnMut(Cycle)) {
        self.end(&mut each);
        let residue: Vec<f64> = self.open.iter().map(|reversal| reversal.value).collect();
        if self.start == Start::Half {
            residue.windows(2).for_each(|pair| each(Cycle::between(pair[0], pair[1], 0.5)));
        } else if let Some((peak, _)) = residue.iter().enumerate().max_by(|a, b| a.1.total_cmp(b.1)) {
            // The cycles closed so far close in the rotated history too, so only the residue needs rotating.
            let mut rotated = Self::starting(Start::Peak);
            rotated.feed(&residue[peak..], &mut each);
            rotated.feed(&residue[..=peak], &mut each);
            rotated.end(&mut each);
        }
    }

    fn end(&mut self, each: &mut impl FnMut(Cycle)) {
        if let Some((last, rising)) = self.last.zip(self.rising) {
            self.close_cycles(&[Reversal::new(last, rising)], each);
        }
    }

    /// Each turn of the loop either closes the latest range or opens one, again without a branch between the two.
    fn close_cycles(&mut self, reversals: &[Reversal], each: &mut impl FnMut(Cycle)) {
        let (mut depth, mut first, mut next) = (self.open.len(), self.first, 0);
        self.open.resize(depth + reversals.len(), Reversal::default());
        let open = self.open.as_mut_slice();
        let (mut closed, mut count) = ([(0.0, 0.0); BATCH], 0);
        let mut hand_over = |ranges: &[(f64, f64)], count| {
            ranges.iter().for_each(|&(from, to)| each(Cycle::between(from, to, count)));
        };
        while let Some(&reversal) = reversals.get(next) {
            open[depth] = reversal;
            if depth > first + 2 {
                let (from, to) = (open[depth - 2], open[depth - 1]);
                let closes = usize::from(reversal.reach >= from.reach);
                closed[count % BATCH] = (from.value, to.value);
                count += closes;
                depth = depth + 1 - 3 * closes;
                next += 1 - closes;
                if count == BATCH {
                    hand_over(&closed, 1.0);
                    count = 0;
                }
            } else if depth < first + 2 || reversal.reach < open[first].reach {
                depth += 1;
                next += 1;
            } else {
                hand_over(&closed[..count], 1.0);
                count = 0;
                let (from, to) = (open[first], open[first + 1]);
                let enclosed = open[..first].last().is_some_and(|before| before.reach >= to.reach);
                match self.start {
                    Start::Half => {
                        hand_over(&[(from.value, to.value)], 0.5);
                        open[first] = to;
                        depth -= 1;
                    }
                    Start::Kept if !enclosed => first += 1,
                    Start::Kept | Start::Peak => {
                        hand_over(&[(from.value, to.value)], 1.0);
                        depth -= 2;
                        first = depth.saturating_sub(2);
                    }
                }
            }
        }
        hand_over(&closed[..count], 1.0);
        self.open.truncate(depth);
        self.first = first;
    }
}
