//! Plots as data: what is drawn, in N and mm, and not how.

use super::dimension::Dimension;
use super::words::{Phrase, Words};

pub type Point = (f64, f64);

#[derive(Debug, Clone)]
pub struct Plot {
    pub caption: Words,
    pub size: Size,
    pub x: Axis,
    pub y: Axis,
    /// Later ones are drawn over earlier ones.
    pub series: Vec<Series>,
    /// Points that are marked and named, such as the knees of a curve.
    pub callouts: Vec<(Point, Phrase)>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Size {
    Large,
    /// As wide as a large plot, and half as high.
    Strip,
    /// Two of these stand side by side.
    Half,
}

#[derive(Debug, Clone)]
pub struct Axis {
    /// Without the unit, which the dimension gives.
    pub title: Words,
    pub dimension: Dimension,
    pub scale: Scale,
    /// The least that it shows. What lies outside is cut off.
    pub span: (f64, f64),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Scale {
    /// Widened to round numbers.
    Linear,
    /// Linear, and ending where its span ends.
    Tight,
    Logarithmic,
}

#[derive(Debug, Clone)]
pub struct Series {
    pub marks: Marks,
    /// Its entry in the legend.
    pub name: Option<Phrase>,
}

#[derive(Debug, Clone)]
pub enum Marks {
    Line(Pen, Vec<Point>),
    /// A grey line for comparison, with a short name where it leaves the plot on the right.
    Guide(Phrase, Vec<Point>),
    /// A line with the area under it shaded.
    Area(Vec<Point>),
    Bars(Vec<Bar>),
    Dots(Vec<Point>),
    /// Open dots with an arrow to the right: the true value is greater.
    Arrows(Vec<Point>),
}

/// Kinds of line that can be told apart in black and white.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Pen {
    Bold,
    Dashed,
    Dotted,
    DashDotted,
    LongDashed,
    Plain,
    Fine,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Bar {
    pub from: f64,
    pub to: f64,
    pub height: f64,
}

impl Axis {
    pub fn new(title: impl Into<Words>, dimension: Dimension, scale: Scale, span: (f64, f64)) -> Self {
        Self { title: title.into(), dimension, scale, span }
    }
}

impl Marks {
    pub fn named(self, name: impl Into<Phrase>) -> Series {
        Series { marks: self, name: Some(name.into()) }
    }

    pub fn unnamed(self) -> Series {
        Series { marks: self, name: None }
    }
}

/// The least and the greatest of some values.
pub fn span(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    values.into_iter().fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| (low.min(value), high.max(value)))
}
