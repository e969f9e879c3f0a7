//! A number as it is printed.

use std::fmt;

use super::check::Status;
use super::units::{NO_UNIT, ShownUnit};

pub const LEAST_DIGITS: u8 = 3;
pub const MOST_DIGITS: u8 = 17;
/// Closer than this, a rounded number is the value itself, apart from the noise of a unit conversion.
const SAME: f64 = 8.0 * f64::EPSILON;
/// With more digits than this, the noise of floating point could not be told from a half.
const PENCIL_DIGITS: u8 = 12;

#[derive(Debug, Clone, PartialEq)]
pub struct Figure {
    /// With a decimal point, and `-` if negative.
    pub mantissa: String,
    /// The power of ten, for large numbers and those below a thousandth.
    pub exponent: Option<i32>,
    pub unit: ShownUnit,
    /// What a reader takes it for, in N, mm, rad and °C.
    pub value: f64,
    /// One unit of its last digit, likewise, before zeros that say nothing were dropped.
    pub last_digit: f64,
    /// Nothing was rounded off.
    pub is_exact: bool,
}

impl Figure {
    /// `value`, given in N, mm, rad and °C, to `digits` significant digits but never left of the units digit.
    pub fn rounded(value: f64, unit: ShownUnit, digits: u8) -> Self {
        let number = value / unit.size;
        if number == 0.0 || !number.is_finite() {
            let mantissa = if number == 0.0 { "0" } else { "–" }.to_owned();
            return Self { mantissa, exponent: None, unit, value: 0.0, last_digit: 1e-3 * unit.size, is_exact: true };
        }
        let decimals = usize::from(digits.max(1) - 1);
        let leaning = if digits <= PENCIL_DIGITS { away_from_zero(number) } else { number };
        let scientific = format!("{leaning:.decimals$e}");
        let (mantissa, power) = scientific.split_once('e').unwrap_or((&scientific, "0"));
        let power: i32 = power.parse().unwrap_or(0);
        let last_place = power - decimals as i32;
        // Written out, a six-digit number would ask six digits of every line that leads to it.
        let is_whole = (number.round() - number).abs() <= SAME * number.abs();
        let is_written_out = (-3..5).contains(&power) || (power == 5 && (is_whole || last_place <= 0));
        let (mut mantissa, exponent, last_place, shown) = if is_written_out {
            let fixed = format!("{leaning:.*}", (-last_place).max(0) as usize);
            let shown = fixed.parse().unwrap_or(number);
            (fixed, None, last_place.min(0), shown)
        } else {
            (mantissa.to_owned(), Some(power), last_place, scientific.parse().unwrap_or(number))
        };
        let is_exact = (shown - number).abs() <= SAME * number.abs();
        if is_exact && mantissa.contains('.') {
            mantissa.truncate(mantissa.trim_end_matches('0').trim_end_matches('.').len());
        }
        let last_digit = libm::exp10(f64::from(last_place)) * unit.size;
        Self { mantissa, exponent, unit, value: shown * unit.size, last_digit, is_exact }
    }

    /// Exact if that takes at most `exact_up_to` digits, else rounded to `digits`.
    pub fn exact_or(value: f64, unit: ShownUnit, exact_up_to: u8, digits: u8) -> Self {
        Some(Self::rounded(value, unit, exact_up_to))
            .filter(|figure| figure.is_exact)
            .unwrap_or_else(|| Self::rounded(value, unit, digits))
    }

    /// Two decimals for a summary, and more where a failure would otherwise read 1.00.
    pub fn utilisation(value: f64) -> Self {
        if !(0.0..1e3).contains(&value) {
            return Self::rounded(value, NO_UNIT, LEAST_DIGITS);
        }
        let mut decimals = 2;
        loop {
            let mantissa = format!("{:.decimals$}", away_from_zero(value));
            let shown = mantissa.parse().unwrap_or(value);
            if Status::of(value) == Status::Pass || shown > 1.0 {
                let last_digit = libm::exp10(-(decimals as f64));
                return Self { mantissa, exponent: None, unit: NO_UNIT, value: shown, last_digit, is_exact: false };
            }
            decimals += 1;
        }
    }

    pub fn is_negative(&self) -> bool {
        self.mantissa.starts_with('-')
    }

    pub fn without_unit(self) -> Self {
        Self { unit: NO_UNIT, ..self }
    }
}

/// So that a half is rounded up, as with a pencil. Formatting alone takes 74.25 to 74.2 and 1.005 to 1.00.
fn away_from_zero(number: f64) -> f64 {
    Some(number * (1.0 + SAME / 2.0)).filter(|leaning| leaning.is_finite()).unwrap_or(number)
}

/// The plain-text form, such as `5.05 kN` or `1.23e6`.
impl fmt::Display for Figure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.mantissa)?;
        if let Some(exponent) = self.exponent {
            write!(f, "e{exponent}")?;
        }
        if self.unit.ascii.is_empty() { Ok(()) } else { write!(f, " {}", self.unit.ascii) }
    }
}
