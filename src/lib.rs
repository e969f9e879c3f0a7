//! Checkable calculation notes for fastenings.

mod calc;
mod error;
mod project;
mod record;

pub use error::{Error, Problem};
