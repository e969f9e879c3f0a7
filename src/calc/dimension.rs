//! Physical dimensions. Values are always held in N, mm, rad and °C.

/// The exponents of force, length, angle and temperature, as the signed digits of one number in base 256.
/// So a product of quantities adds two integers, which matters since every load goes through every formula.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Dimension(i32);

pub const NUMBER: Dimension = Dimension::mechanical(0, 0);
pub const FORCE: Dimension = Dimension::mechanical(1, 0);
pub const LENGTH: Dimension = Dimension::mechanical(0, 1);
pub const AREA: Dimension = Dimension::mechanical(0, 2);
pub const VOLUME: Dimension = Dimension::mechanical(0, 3);
pub const INERTIA: Dimension = Dimension::mechanical(0, 4);
pub const STRESS: Dimension = Dimension::mechanical(1, -2);
pub const MOMENT: Dimension = Dimension::mechanical(1, 1);
pub const ANGLE: Dimension = Dimension::of([0, 0, 1, 0]);
pub const TEMPERATURE: Dimension = Dimension::of([0, 0, 0, 1]);

impl Dimension {
    const fn of([force, length, angle, temperature]: [i8; 4]) -> Self {
        let low = force as i32 + ((length as i32) << 8) + ((angle as i32) << 16);
        Self(low.wrapping_add((temperature as i32) << 24))
    }

    const fn mechanical(force: i8, length: i8) -> Self {
        Self::of([force, length, 0, 0])
    }

    fn exponents(self) -> [i8; 4] {
        // With 128 added to each digit, none borrows from the next.
        self.0
            .cast_unsigned()
            .wrapping_add(0x8080_8080)
            .to_le_bytes()
            .map(|digit| digit.wrapping_sub(128).cast_signed())
    }

    pub fn times(self, other: Self) -> Self {
        Self(self.0.wrapping_add(other.0))
    }

    pub fn over(self, other: Self) -> Self {
        Self(self.0.wrapping_sub(other.0))
    }

    /// `None` if an exponent would not be whole: such a formula is empirical.
    #[inline]
    pub fn power(self, exponent: f64) -> Option<Self> {
        match (self, exponent) {
            (NUMBER, _) => Some(NUMBER),
            (_, 2.0) => Some(self.times(self)),
            (_, 0.5) => self.exponents().iter().all(|base| base % 2 == 0).then_some(Self(self.0 / 2)),
            _ => {
                let raised = self.exponents().map(|base| f64::from(base) * exponent);
                let whole = raised.map(|exponent| exponent as i8);
                (whole.map(f64::from) == raised).then(|| Self::of(whole))
            }
        }
    }

    /// The name for messages, with its article.
    pub fn name(self) -> &'static str {
        match self {
            NUMBER => "a plain number",
            FORCE => "a force",
            LENGTH => "a length",
            AREA => "an area",
            VOLUME => "a volume",
            INERTIA => "a second moment of area",
            STRESS => "a stress",
            MOMENT => "a moment",
            ANGLE => "an angle",
            TEMPERATURE => "a temperature",
            _ => "a quantity",
        }
    }
}

/// A value in N, mm, rad and °C, with its dimension.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Quantity {
    pub value: f64,
    pub dimension: Dimension,
}

impl Quantity {
    pub const fn new(value: f64, dimension: Dimension) -> Self {
        Self { value, dimension }
    }
}

impl From<f64> for Quantity {
    fn from(value: f64) -> Self {
        Self::new(value, NUMBER)
    }
}

pub const fn mm(value: f64) -> Quantity {
    Quantity::new(value, LENGTH)
}

pub const fn mm2(value: f64) -> Quantity {
    Quantity::new(value, AREA)
}

pub const fn newtons(value: f64) -> Quantity {
    Quantity::new(value, FORCE)
}

pub const fn kilonewtons(value: f64) -> Quantity {
    newtons(value * 1e3)
}

pub const fn newton_millimetres(value: f64) -> Quantity {
    Quantity::new(value, MOMENT)
}

pub const fn newton_metres(value: f64) -> Quantity {
    newton_millimetres(value * 1e3)
}

pub const fn mpa(value: f64) -> Quantity {
    Quantity::new(value, STRESS)
}

pub const fn degrees(value: f64) -> Quantity {
    Quantity::new(value.to_radians(), ANGLE)
}

pub const fn celsius(value: f64) -> Quantity {
    Quantity::new(value, TEMPERATURE)
}
