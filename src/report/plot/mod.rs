//! Plots as SVG.

use super::voice::Voice;
use crate::calc::plot::Plot;
use crate::error::Result;

/// The width of the note's text, in points. A plot is shown at the size that its SVG states.
pub const FULL_WIDTH: f64 = 490.0;

/// Text is set in "Libertinus Serif", the note's font.
pub fn svg(_plot: &Plot, _voice: Voice<'_>) -> Result<String> {
    Ok(format!("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{FULL_WIDTH}pt\" height=\"10pt\"/>"))
}
