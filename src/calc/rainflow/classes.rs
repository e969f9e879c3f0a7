//! Classes of equal, round width, for histograms and tables. No damage is calculated from their edges.

/// Each class holds the ranges above its lower edge, up to and including its upper edge.
#[derive(Debug, Clone, Copy)]
pub struct Classes {
    /// The width is `step` (1, 2 or 5) times ten to `power`.
    step: f64,
    power: f64,
    per_unit: f64,
    count: usize,
}

/// Keeps a range that lies on an edge in the class below it, whatever the last bit of the product.
const ON_EDGE: f64 = 1.0 - 1e-12;

impl Classes {
    /// At least one class and at most `most`, from 0 to `largest` or a little beyond.
    pub fn up_to(largest: f64, most: usize) -> Self {
        let least_width = if largest.is_normal() { largest * ON_EDGE / most as f64 } else { 1.0 };
        let power = libm::floor(libm::log10(least_width));
        let step = [1.0, 2.0, 5.0].into_iter().find(|step| step * libm::exp10(power) >= least_width).unwrap_or(10.0);
        let per_unit = ON_EDGE / (step * libm::exp10(power));
        Self { step, power, per_unit, count: ((largest * per_unit) as usize).min(most - 1) + 1 }
    }

    pub fn count(self) -> usize {
        self.count
    }

    #[inline]
    pub fn of(self, range: f64) -> usize {
        ((range * self.per_unit) as u32 as usize).min(self.count - 1)
    }

    /// The lower and the upper edge of a class.
    pub fn edges(self, class: usize) -> (f64, f64) {
        // Dividing by a whole power of ten gives 0.3, where multiplying by 0.1 would not.
        let edge = |index: usize| match index as f64 * self.step {
            steps if self.power < 0.0 => steps / libm::exp10(-self.power),
            steps => steps * libm::exp10(self.power),
        };
        (edge(class), edge(class + 1))
    }
}
