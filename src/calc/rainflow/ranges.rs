//! The unbinned ranges of a count, at eight bytes for a cycle.

use super::Cycle;

/// Ranges are kept in pages, so that none is ever copied to make room.
const PAGE: usize = 1 << 16;

#[derive(Debug, Clone, Default)]
pub struct Ranges {
    pages: Vec<Vec<f64>>,
    /// The full cycles since the last page was filled.
    latest: Vec<f64>,
    halves: Vec<f64>,
    largest: f64,
}

impl Ranges {
    #[inline]
    pub fn add(&mut self, cycle: Cycle) {
        if cycle.range > self.largest {
            self.largest = cycle.range;
        }
        if cycle.count < 1.0 {
            return self.halves.push(cycle.range);
        }
        if self.latest.len() == PAGE {
            self.pages.push(std::mem::replace(&mut self.latest, Vec::with_capacity(PAGE)));
        }
        self.latest.push(cycle.range);
    }

    /// 0 if there is no cycle.
    pub fn largest(&self) -> f64 {
        self.largest
    }

    /// How many full and half cycles are kept.
    pub fn kept(&self) -> usize {
        self.pages.len() * PAGE + self.latest.len() + self.halves.len()
    }

    /// The sum of the counts.
    pub fn cycles(&self) -> f64 {
        self.kept() as f64 - 0.5 * self.halves.len() as f64
    }

    /// Each range with its count.
    pub fn iter(&self) -> impl Iterator<Item = (f64, f64)> {
        let full = self.pages.iter().flatten().chain(&self.latest).map(|&range| (range, 1.0));
        full.chain(self.halves.iter().map(|&range| (range, 0.5)))
    }
}
