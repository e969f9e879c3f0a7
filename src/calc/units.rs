//! The units in which a note shows its values.

use super::dimension::*;

pub const INCH: f64 = 25.4;
pub const POUND_FORCE: f64 = 4.448_221_615_260_5;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum UnitSystem {
    #[default]
    Si,
    Us,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ShownUnit {
    /// As the note prints it.
    pub symbol: &'static str,
    /// As the plain-text twin of a line spells it.
    pub ascii: &'static str,
    /// Its size in N, mm, rad and °C.
    pub size: f64,
}

const fn unit(symbol: &'static str, ascii: &'static str, size: f64) -> ShownUnit {
    ShownUnit { symbol, ascii, size }
}

pub const NO_UNIT: ShownUnit = unit("", "", 1.0);

impl ShownUnit {
    /// The unit in which values are held, and in which the JSON result and empirical formulas have them.
    pub fn base(dimension: Dimension) -> Self {
        match dimension {
            NUMBER => NO_UNIT,
            FORCE => unit("N", "N", 1.0),
            LENGTH => unit("mm", "mm", 1.0),
            AREA => unit("mm²", "mm2", 1.0),
            VOLUME => unit("mm³", "mm3", 1.0),
            INERTIA => unit("mm⁴", "mm4", 1.0),
            STRESS => unit("N/mm²", "MPa", 1.0),
            MOMENT => unit("Nmm", "Nmm", 1.0),
            ANGLE => unit("rad", "rad", 1.0),
            TEMPERATURE => unit("°C", "degC", 1.0),
            _ => {
                debug_assert!(false, "a step must not have the dimension {dimension:?}: there is no unit for it");
                NO_UNIT
            }
        }
    }
}

impl UnitSystem {
    pub fn unit(self, dimension: Dimension) -> ShownUnit {
        match (self, dimension) {
            (_, ANGLE) => unit("°", "deg", std::f64::consts::PI / 180.0),
            (Self::Si, FORCE) => unit("kN", "kN", 1e3),
            // kN times mm is Nm, so such lines need no power of ten.
            (Self::Si, MOMENT) => unit("Nm", "Nm", 1e3),
            (Self::Us, FORCE) => unit("lbf", "lbf", POUND_FORCE),
            (Self::Us, LENGTH) => unit("in", "in", INCH),
            (Self::Us, AREA) => unit("in²", "in2", INCH * INCH),
            (Self::Us, VOLUME) => unit("in³", "in3", INCH * INCH * INCH),
            (Self::Us, INERTIA) => unit("in⁴", "in4", INCH * INCH * INCH * INCH),
            (Self::Us, STRESS) => unit("ksi", "ksi", 1e3 * POUND_FORCE / (INCH * INCH)),
            (Self::Us, MOMENT) => unit("lbf·in", "lbfin", POUND_FORCE * INCH),
            _ => ShownUnit::base(dimension),
        }
    }
}
