//! Aligned columns and colours for the terminal. The output stream drops the colours where they are not wanted.

use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use crate::calc::Status;
use crate::error::printable;

pub const PLAIN: Style = Style::new();
pub const BOLD: Style = Style::new().bold();
pub const DIM: Style = Style::new().dimmed();

pub fn status_style(status: Status) -> Style {
    match status {
        Status::Pass => AnsiColor::Green.on_default(),
        Status::OutsideScope => AnsiColor::Yellow.on_default().bold(),
        Status::Fail => AnsiColor::Red.on_default().bold(),
    }
}

pub fn status_word(status: Status) -> &'static str {
    match status {
        Status::Pass => "pass",
        Status::OutsideScope => "OUTSIDE SCOPE",
        Status::Fail => "FAIL",
    }
}

/// Any text, made harmless and styled.
pub fn paint(style: Style, text: &str) -> String {
    format!("{style}{}{style:#}", printable(text))
}

#[derive(Debug)]
pub struct Columns {
    rows: Vec<Vec<(Style, String)>>,
}

impl Columns {
    pub fn new(heads: &[impl AsRef<str>]) -> Self {
        Self { rows: vec![heads.iter().map(|head| (BOLD, printable(head.as_ref()))).collect()] }
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = (Style, String)>) {
        self.rows.push(cells.into_iter().map(|(style, text)| (style, printable(&text))).collect());
    }

    /// A column without any content is left out.
    pub fn render(&self) -> String {
        let width = |column: usize| {
            let mut widths = self.rows.iter().map(|row| row.get(column).map_or(0, |(_, text)| text.width()));
            let head = widths.next().unwrap_or(0);
            widths.max().filter(|widest| *widest > 0).map(|widest| widest.max(head))
        };
        let widths: Vec<Option<usize>> = (0..self.rows[0].len()).map(width).collect();
        let mut table = String::new();
        for row in &self.rows {
            for ((style, text), width) in row.iter().zip(&widths) {
                if let Some(width) = width {
                    table += &format!("{style}{text}{style:#}{:1$}", "", width - text.width() + 2);
                }
            }
            table.truncate(table.trim_end_matches(' ').len());
            table.push('\n');
        }
        table
    }
}
