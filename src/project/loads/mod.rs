//! The design loads of a fastening, at the centre of its layout on the surface of the base.

mod written;

use super::entry::Fields;
use super::factors::Factors;
use super::keys::{Form, Key, required};

pub const LOADS: Key = required(
    "loads",
    Form::List(&Form::Table(written::KEYS)),
    "The design loads on the whole fastening, such as [{ name = \"ULS 1\", N = \"2 kN\" }].",
);

/// The keys that every fastening has for its loads.
macro_rules! with_load_keys {
    ($($key:expr),* $(,)?) => { &[$($key,)* $crate::project::loads::LOADS] };
}
pub(crate) use with_load_keys;

/// In N and N·mm. N > 0 is tension, and moments are right-handed.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Load {
    pub name: String,
    pub n: f64,
    pub vx: f64,
    pub vy: f64,
    pub mx: f64,
    pub my: f64,
    pub mz: f64,
    /// Studs: the temperature in fire, in °C.
    pub fire: Option<f64>,
    /// Anchors: the sustained share α_sus.
    pub sustained: Option<f64>,
}

#[derive(Debug, Clone)]
pub struct Loads {
    /// At least one, with unique names.
    pub cases: Vec<Load>,
}

/// What the loads are on, which decides the further keys that they may have.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fastener {
    Stud,
    Anchor,
}

/// Reads the loads of one item after another.
#[derive(Debug, Default)]
pub struct LoadReader {}

impl Load {
    /// N, Vx, Vy, Mx, My and Mz.
    pub fn components(&self) -> [f64; 6] {
        [self.n, self.vx, self.vy, self.mx, self.my, self.mz]
    }

    pub fn has_shear(&self) -> bool {
        self.vx != 0.0 || self.vy != 0.0
    }
}

impl Loads {
    pub fn any(&self, test: impl Fn(&Load) -> bool) -> bool {
        self.cases.iter().any(test)
    }
}

impl LoadReader {
    pub fn read(&mut self, item: Fields<'_>, fastener: Fastener, _factors: &Factors) -> Option<Loads> {
        Some(Loads { cases: written::read(item.get("loads")?, fastener)? })
    }

    /// Called once, after the last item.
    pub fn finish(self, _reading: &super::entry::Reading) {}
}
