//! Exact rainflow counting to ASTM E1049, of a history that arrives in pieces.
//!
//! Make a [`Counter`], [`feed`](Counter::feed) it slices of finite samples, and [`finish`](Counter::finish) it.
//! Both hand each [`Cycle`] to a callback. Only the reversals that have not yet closed a cycle are kept.

#[cfg(test)]
mod tests;

/// Reversals are picked from this many samples at a time. A power of two, so that indexing needs no check.
const BLOCK: usize = 1024;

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
    open: Vec<f64>,
    last: Option<f64>,
    /// `None` until two samples differ.
    rising: Option<bool>,
    samples: u64,
}

/// How a range that holds the oldest open reversal is counted.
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

impl Counter {
    pub fn new(residue: Residue) -> Self {
        Self::starting(match residue {
            Residue::HalfCycles => Start::Half,
            Residue::Periodic => Start::Kept,
        })
    }

    fn starting(start: Start) -> Self {
        Self { start, open: Vec::new(), last: None, rising: None, samples: 0 }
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
        let mut reversals = [0.0; BLOCK];
        for block in samples.chunks(BLOCK) {
            // No branches here: on a noisy signal they could not be predicted.
            let mut found = 0;
            for &sample in block {
                let turns = (rising & (sample < last)) | (!rising & (sample > last));
                reversals[found % BLOCK] = last;
                found += usize::from(turns);
                rising ^= turns;
                last = sample;
            }
            for &reversal in &reversals[..found] {
                self.reverse_at(reversal, &mut each);
            }
        }
        (self.last, self.rising) = (Some(last), Some(rising));
    }

    /// Ends the history and counts the residue.
    pub fn finish(mut self, mut each: impl FnMut(Cycle)) {
        self.end(&mut each);
        if self.start == Start::Half {
            self.open.windows(2).for_each(|pair| each(Cycle::between(pair[0], pair[1], 0.5)));
        } else if let Some((peak, _)) = self.open.iter().enumerate().max_by(|a, b| a.1.total_cmp(b.1)) {
            // The cycles closed so far close in the rotated history too, so only the residue needs rotating.
            let mut rotated = Self::starting(Start::Peak);
            rotated.feed(&self.open[peak..], &mut each);
            rotated.feed(&self.open[..=peak], &mut each);
            rotated.end(&mut each);
        }
    }

    fn end(&mut self, each: &mut impl FnMut(Cycle)) {
        if let Some(last) = self.last {
            self.reverse_at(last, each);
        }
    }

    #[inline]
    fn reverse_at(&mut self, reversal: f64, each: &mut impl FnMut(Cycle)) {
        while let [ref earlier @ .., from, to] = *self.open.as_slice() {
            let range = (to - from).abs();
            if (reversal - to).abs() < range {
                break;
            }
            match (earlier.last(), self.start) {
                (Some(before), Start::Kept) if (from - before).abs() < range => break,
                (None, Start::Kept) => break,
                (None, Start::Half) => {
                    each(Cycle::between(from, to, 0.5));
                    self.open.swap_remove(0);
                }
                (Some(_), _) | (None, Start::Peak) => {
                    each(Cycle::between(from, to, 1.0));
                    self.open.truncate(earlier.len());
                }
            }
        }
        self.open.push(reversal);
    }
}
