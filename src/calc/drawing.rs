//! Drawings as true geometry in mm, x to the right and y up. The report chooses the scale.

use super::words::{Phrase, Words};

pub type Point = [f64; 2];

/// Views side by side, each at a standard scale that the note prints.
#[derive(Debug, Clone)]
pub struct Drawing {
    pub views: Vec<View>,
    pub caption: Option<Words>,
}

/// Later shapes cover earlier ones.
#[derive(Debug, Clone)]
pub struct View {
    pub title: Words,
    pub shapes: Vec<Shape>,
}

#[derive(Debug, Clone)]
pub enum Shape {
    Area {
        outline: Vec<Point>,
        fill: Fill,
        pen: Pen,
    },
    Circle {
        centre: Point,
        diameter: f64,
        fill: Fill,
        pen: Pen,
    },
    Line {
        points: Vec<Point>,
        pen: Pen,
    },
    /// The distance in x (below, above) or in y (left, right), outside the view on that side. Tier 0 is the nearest.
    /// The label is the measured length unless one is given.
    Dimension {
        from: Point,
        to: Point,
        side: Side,
        tier: u8,
        label: Option<Phrase>,
    },
    /// An arrow of fixed length on paper that starts at the point. One that points straight down ends there.
    Force {
        at: Point,
        direction: Point,
        label: Phrase,
    },
    /// A curved arrow around the point.
    Moment {
        at: Point,
        anticlockwise: bool,
        label: Phrase,
    },
    /// Small text beside the point, on that side.
    Label {
        at: Point,
        side: Side,
        text: Phrase,
    },
    /// Small arrows in a corner that name the directions to the right and up.
    Axes {
        right: &'static str,
        up: &'static str,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
    Below,
    Above,
}

/// All can be told apart in black and white.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fill {
    None,
    White,
    Light,
    Medium,
    Dark,
    /// Rising lines, through which the shapes beneath show.
    Hatched,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Pen {
    None,
    Thin,
    Normal,
    /// For what governs.
    Heavy,
    Dashed,
    /// Dash and dot: a centre line, or where a member goes on beyond the view.
    Chain,
}

impl Shape {
    /// The rectangle with these opposite corners.
    pub fn rectangle([x0, y0]: Point, [x1, y1]: Point, fill: Fill, pen: Pen) -> Self {
        Self::Area { outline: vec![[x0, y0], [x1, y0], [x1, y1], [x0, y1]], fill, pen }
    }

    pub fn line(from: Point, to: Point, pen: Pen) -> Self {
        Self::Line { points: vec![from, to], pen }
    }

    pub fn dimension(from: Point, to: Point, side: Side, tier: u8) -> Self {
        Self::Dimension { from, to, side, tier, label: None }
    }
}
