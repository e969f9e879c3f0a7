//! What a note shows beside its steps: tables, drawings, plots and remarks.

use super::dimension::Dimension;
use super::drawing::Drawing;
use super::plot::Plot;
use super::words::{Phrase, Words};

#[derive(Debug, Clone)]
pub enum Exhibit {
    Table(Table),
    Drawing(Drawing),
    Plot(Plot),
    Remark(Words),
}

#[derive(Debug, Clone)]
pub struct Table {
    pub caption: Words,
    pub columns: Vec<Column>,
    pub rows: Vec<Vec<Phrase>>,
    /// A last row in bold, such as the sums.
    pub total: Option<Vec<Phrase>>,
}

#[derive(Debug, Clone)]
pub struct Column {
    pub head: Phrase,
    /// A column of numbers has its unit in the head and is set to the right. `None` for words.
    pub dimension: Option<Dimension>,
}

impl Column {
    pub fn of_words(head: impl Into<Phrase>) -> Self {
        Self { head: head.into(), dimension: None }
    }

    pub fn of(head: impl Into<Phrase>, dimension: Dimension) -> Self {
        Self { head: head.into(), dimension: Some(dimension) }
    }
}
