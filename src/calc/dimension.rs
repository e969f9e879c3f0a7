//! Physical dimensions. Values are always held in N, mm, rad and °C.

/// The exponents of the base dimensions.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Dimension {
    force: i8,
    length: i8,
    angle: i8,
    temperature: i8,
}

pub const NUMBER: Dimension = Dimension::mechanical(0, 0);
pub const FORCE: Dimension = Dimension::mechanical(1, 0);
pub const LENGTH: Dimension = Dimension::mechanical(0, 1);
pub const AREA: Dimension = Dimension::mechanical(0, 2);
pub const VOLUME: Dimension = Dimension::mechanical(0, 3);
pub const INERTIA: Dimension = Dimension::mechanical(0, 4);
pub const STRESS: Dimension = Dimension::mechanical(1, -2);
pub const MOMENT: Dimension = Dimension::mechanical(1, 1);
pub const ANGLE: Dimension = Dimension { angle: 1, ..NUMBER };
pub const TEMPERATURE: Dimension = Dimension { temperature: 1, ..NUMBER };

impl Dimension {
    const fn mechanical(force: i8, length: i8) -> Self {
        Self { force, length, angle: 0, temperature: 0 }
    }

    fn combine(self, other: Self, each: impl Fn(i8, i8) -> i8) -> Self {
        Self {
            force: each(self.force, other.force),
            length: each(self.length, other.length),
            angle: each(self.angle, other.angle),
            temperature: each(self.temperature, other.temperature),
        }
    }

    pub fn times(self, other: Self) -> Self {
        self.combine(other, i8::wrapping_add)
    }

    pub fn over(self, other: Self) -> Self {
        self.combine(other, i8::wrapping_sub)
    }

    /// `None` if an exponent would not be whole: such a formula is empirical.
    pub fn power(self, exponent: f64) -> Option<Self> {
        let raised = self.combine(self, |base, _| (f64::from(base) * exponent) as i8);
        let exponents = |of: Self| [of.force, of.length, of.angle, of.temperature].map(f64::from);
        (exponents(self).map(|base| base * exponent) == exponents(raised)).then_some(raised)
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
