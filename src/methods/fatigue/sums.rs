//! Digits for the columns of a table, so that its printed figures add up and divide out.

use crate::calc::{Figure, LEAST_DIGITS, NO_UNIT, Phrase, text, words};

/// Past this many digits beyond those of the sum, no more are tried.
const MOST_EXTRA_DIGITS: i32 = 4;

/// A number with the significant digits that it is printed to.
#[derive(Debug, Clone, Copy)]
pub struct Printed {
    value: f64,
    pub digits: u8,
}

impl Printed {
    pub fn new(value: f64, digits: u8) -> Self {
        Self { value, digits }
    }

    pub fn figure(self) -> Figure {
        Figure::rounded(self.value, NO_UNIT, self.digits)
    }

    pub fn phrase(self) -> Phrase {
        Phrase::Rounded(self.value.into(), self.digits)
    }

    /// With a power of ten wherever whole cycles would show more digits than are meant.
    pub fn in_powers(self) -> Phrase {
        match power_of_ten(self.value) {
            power @ 3..6 if power >= i32::from(self.digits) => {
                let mantissa = Self { value: self.value / libm::exp10(f64::from(power)), ..self };
                let raised = ["³", "⁴", "⁵"][(power - 3) as usize];
                words("fatigue.power-of-ten").with("mantissa", mantissa.phrase()).with("power", text(raised)).into()
            }
            _ => self.phrase(),
        }
    }

    /// What a reader takes [`Self::in_powers`] for.
    fn as_read(self) -> f64 {
        format!("{:.*e}", usize::from(self.digits - 1), self.value).parse().unwrap_or(self.value)
    }
}

fn power_of_ten(value: f64) -> i32 {
    if value.is_normal() { libm::floor(libm::log10(value.abs())) as i32 } else { 0 }
}

/// The terms and their sum. The sum has `digits`, and the printed terms add up to a number that rounds to it.
/// A term too small to matter still shows `least_digits`, or is printed as 0 if that is 0.
pub fn column(terms: &[f64], digits: u8, least_digits: u8) -> (Vec<Printed>, Printed) {
    let sum = Printed::new(terms.iter().sum(), digits);
    let total = sum.figure();
    let last_place = (power_of_ten(sum.value) + 1 - i32::from(digits)).min(power_of_ten(total.last_digit * 1.5));
    let down_to = |place: i32| -> Vec<Printed> {
        let unit = libm::exp10(f64::from(place));
        let printed = |&term: &f64| {
            // With one digit, 6·10⁻⁵ could round to a bare 10⁻⁴.
            let digits = (power_of_ten(term) + 1 - place).clamp(i32::from(least_digits.max(2)), 12);
            Printed::new(if least_digits == 0 && term.abs() < 0.5 * unit { 0.0 } else { term }, digits as u8)
        };
        terms.iter().map(printed).collect()
    };
    let adds_up = |printed: &Vec<Printed>| {
        (printed.iter().map(|term| term.figure().value).sum::<f64>() - total.value).abs() < 0.49 * total.last_digit
    };
    let found = (0..MOST_EXTRA_DIGITS).map(|extra| down_to(last_place - extra)).find(adds_up);
    (found.unwrap_or_else(|| down_to(last_place - MOST_EXTRA_DIGITS)), sum)
}

/// The dividend, exact if it is short, and the divisor, with the digits that it takes to get the printed quotient.
pub fn ratio(dividend: f64, divisor: f64, quotient: Printed) -> (Printed, Printed) {
    let shown = quotient.figure();
    let with = |digits: u8| {
        let exact = Printed::new(dividend, 7.max(digits));
        (
            if exact.figure().is_exact { exact } else { Printed::new(dividend, digits + 1) },
            Printed::new(divisor, digits),
        )
    };
    let comes_out = |(dividend, divisor): &(Printed, Printed)| {
        (dividend.figure().value / divisor.as_read() - shown.value).abs() <= 0.9 * shown.last_digit
    };
    (LEAST_DIGITS..14).map(with).find(comes_out).unwrap_or_else(|| with(14))
}
