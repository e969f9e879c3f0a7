//! A history thinned for a picture, so that no peak is lost.

/// When there are this many stretches, neighbours are joined.
const MOST_STRETCHES: usize = 1024;

/// The lowest and the highest sample of each of some hundred stretches of equal length.
#[derive(Debug, Clone)]
pub struct Outline {
    stretches: Vec<(f64, f64)>,
    length: usize,
    /// How many more samples the last stretch takes.
    room: usize,
}

impl Default for Outline {
    fn default() -> Self {
        Self { stretches: Vec::new(), length: 1, room: 0 }
    }
}

fn joined(a: (f64, f64), b: (f64, f64)) -> (f64, f64) {
    (if b.0 < a.0 { b.0 } else { a.0 }, if b.1 > a.1 { b.1 } else { a.1 })
}

const EMPTY: (f64, f64) = (f64::INFINITY, f64::NEG_INFINITY);

fn extremes(samples: &[f64]) -> (f64, f64) {
    // Four at a time, so that each comparison need not wait for the one before.
    let (fours, rest) = samples.as_chunks::<4>();
    let lanes = fours
        .iter()
        .fold([EMPTY; 4], |lanes, four| std::array::from_fn(|lane| joined(lanes[lane], (four[lane], four[lane]))));
    lanes.into_iter().chain(rest.iter().map(|&sample| (sample, sample))).fold(EMPTY, joined)
}

impl Outline {
    pub fn feed(&mut self, mut samples: &[f64]) {
        while !samples.is_empty() {
            if self.room == 0 {
                if self.stretches.len() == MOST_STRETCHES {
                    self.stretches = self.stretches.chunks(2).map(|pair| joined(pair[0], pair[1])).collect();
                    self.length *= 2;
                }
                self.stretches.push(EMPTY);
                self.room = self.length;
            }
            let (taken, rest) = samples.split_at(self.room.min(samples.len()));
            if let Some(last) = self.stretches.last_mut() {
                *last = joined(*last, extremes(taken));
            }
            self.room -= taken.len();
            samples = rest;
        }
    }

    /// Whether a stretch holds more than one sample.
    pub fn is_thinned(&self) -> bool {
        self.length > 1
    }

    /// The lowest and the highest sample of all.
    pub fn extremes(&self) -> (f64, f64) {
        self.stretches.iter().copied().fold(EMPTY, joined)
    }

    /// A line through both extremes of each stretch, over the number of its first sample.
    pub fn points(&self) -> Vec<(f64, f64)> {
        let mut points: Vec<(f64, f64)> = Vec::new();
        for (index, &(low, high)) in self.stretches.iter().enumerate() {
            let at = (index * self.length + 1) as f64;
            let comes_from_above = points.last().is_some_and(|&(_, last)| last - low > high - last);
            points.extend(if comes_from_above { [(at, high), (at, low)] } else { [(at, low), (at, high)] });
        }
        points.dedup();
        points
    }
}
