//! Quantities, expressions, steps and checks. Knows no fastener and no Typst.

mod dimension;
pub mod rainflow;

pub use dimension::*;
