//! Writes a sheet row by row. Text and formulas have separate methods, so that users' text cannot become a formula.

use rust_xlsxwriter::{
    Color, ConditionalFormatCell, ConditionalFormatCellRule, Format, FormatAlign, FormatBorder, Formula, Worksheet,
    XlsxError,
};

use crate::report::wording::Wording;

pub type Written = Result<(), XlsxError>;

/// The verdicts that are shown in red.
const ALARMS: [&str; 5] =
    ["workbook.differs", "workbook.fail", "workbook.outside-scope", "workbook.broken", "workbook.stale"];

/// In points.
const LINE_HEIGHT: f64 = 15.0;
const TITLE_HEIGHT: f64 = 21.0;
/// Excel's highest row holds so many.
const MOST_LINES: usize = 27;
/// The numbers by which a workbook names paper sizes.
const LETTER: u8 = 1;
const A4: u8 = 9;

pub struct Styles {
    paper: u8,
    title: Format,
    heading: Format,
    head: Format,
    line: Format,
    text: Format,
    plain: Format,
    flush_left: Format,
    alarm: Format,
    pub input: Format,
    pub fixed: Format,
}

impl Styles {
    pub fn new(letter_paper: bool) -> Self {
        let plain = Format::new().set_align(FormatAlign::Top);
        // With this prefix, text that starts with `=` stays text even when somebody edits the cell.
        let line = plain.clone().set_quote_prefix();
        let text = line.clone().set_text_wrap().set_align(FormatAlign::Left).set_indent(1);
        Self {
            paper: if letter_paper { LETTER } else { A4 },
            title: line.clone().set_bold().set_font_size(14),
            heading: line.clone().set_bold(),
            head: text.clone().set_bold().set_background_color(0xDD_E5EE).set_border_bottom(FormatBorder::Thin),
            alarm: Format::new().set_bold().set_font_color(Color::RGB(0xC0_0000)),
            input: plain.clone().set_background_color(0xFF_F2CC).set_font_color(Color::Blue),
            fixed: plain.clone().set_background_color(0xE7_E6E6),
            flush_left: plain.clone().set_align(FormatAlign::Left).set_indent(1),
            line,
            text,
            plain,
        }
    }
}

pub struct Cells<'a> {
    pub sheet: Worksheet,
    /// The row that is being written, from 0.
    pub row: u32,
    pub styles: &'a Styles,
    wording: &'a Wording,
    /// Of the columns, in characters.
    widths: Vec<f64>,
    /// The last row that was made higher, with its number of lines.
    raised: (u32, usize),
}

impl<'a> Cells<'a> {
    pub fn new(name: &str, widths: &[f64], styles: &'a Styles, wording: &'a Wording) -> Result<Self, XlsxError> {
        let mut sheet = Worksheet::new();
        sheet.set_name(name)?.set_paper_size(styles.paper).set_landscape().set_print_fit_to_pages(1, 0);
        for (column, width) in (0..).zip(widths) {
            sheet.set_column_width(column, *width)?;
        }
        Ok(Self { sheet, row: 0, styles, wording, widths: widths.to_vec(), raised: (0, 1) })
    }

    pub fn word(&self, key: &'static str) -> &'a str {
        self.wording.sentence(key)
    }

    /// One of our own words, as a formula spells it.
    pub fn quoted(&self, key: &'static str) -> String {
        format!("\"{}\"", self.word(key).replace('"', "\"\""))
    }

    fn styled_text(&mut self, column: u16, text: &str, format: &Format) -> Written {
        self.sheet.write_string_with_format(self.row, column, text, format).map(drop)
    }

    /// LibreOffice does not always raise a row to fit its text, and then prints the lines over the next row.
    fn wrapped_text(&mut self, column: u16, text: &str, format: &Format) -> Written {
        let lines = self.widths.get(usize::from(column)).map_or(1, |width| lines_of(text, *width));
        if lines > 1 && (self.raised.0 != self.row || lines > self.raised.1) {
            self.raised = (self.row, lines);
            self.sheet.set_row_height(self.row, LINE_HEIGHT * lines as f64)?;
        }
        self.styled_text(column, text, format)
    }

    fn whole_row(&mut self, text: &str, format: &Format) -> Written {
        self.styled_text(0, text, format)?;
        self.row += 1;
        Ok(())
    }

    pub fn title(&mut self, text: &str) -> Written {
        self.sheet.set_row_height(self.row, TITLE_HEIGHT)?;
        self.whole_row(text, &self.styles.title)
    }

    pub fn heading(&mut self, text: &str) -> Written {
        self.whole_row(text, &self.styles.heading)
    }

    pub fn line(&mut self, text: &str) -> Written {
        self.whole_row(text, &self.styles.line)
    }

    pub fn heads(&mut self, heads: &[impl AsRef<str>]) -> Written {
        for (column, head) in (0..).zip(heads) {
            self.wrapped_text(column, head.as_ref(), &self.styles.head)?;
        }
        self.row += 1;
        Ok(())
    }

    pub fn text(&mut self, column: u16, text: &str) -> Written {
        if text.is_empty() { Ok(()) } else { self.wrapped_text(column, text, &self.styles.text) }
    }

    pub fn number(&mut self, column: u16, value: f64) -> Written {
        self.styled_number(column, value, &self.styles.plain)
    }

    /// Set under its head. At the right of a wide column it would seem to belong to the next one.
    pub fn table_number(&mut self, column: u16, value: f64) -> Written {
        self.styled_number(column, value, &self.styles.flush_left)
    }

    pub fn styled_number(&mut self, column: u16, value: f64, format: &Format) -> Written {
        if !value.is_finite() {
            return self.text(column, "–");
        }
        self.sheet.write_number_with_format(self.row, column, value, format).map(drop)
    }

    /// `result` is what a program shows that does not calculate, such as a preview.
    pub fn live_number(&mut self, column: u16, formula: &str, result: f64) -> Written {
        self.live(column, formula, &result.to_string(), &self.styles.plain)
    }

    pub fn live_words(&mut self, column: u16, formula: &str, result: &str) -> Written {
        self.live(column, formula, result, &self.styles.flush_left)
    }

    fn live(&mut self, column: u16, formula: &str, result: &str, format: &Format) -> Written {
        let formula = Formula::new(formula).set_result(result);
        self.sheet.write_formula_with_format(self.row, column, formula, format).map(drop)
    }

    pub fn finish(mut self) -> Result<Worksheet, XlsxError> {
        let last_column = self.widths.len() as u16 - 1;
        for key in ALARMS {
            let rule = ConditionalFormatCellRule::EqualTo(self.word(key));
            let alarm = ConditionalFormatCell::new().set_rule(rule).set_format(&self.styles.alarm);
            self.sheet.add_conditional_format(0, 0, self.row, last_column, &alarm)?;
        }
        Ok(self.sheet)
    }
}

/// How many lines the text takes in a column of this width, which has an indent of two characters.
fn lines_of(text: &str, width: f64) -> usize {
    let room = width as usize - 2;
    let (mut lines, mut used) = (1, 0);
    for length in text.split_whitespace().map(|word| word.chars().count()) {
        if used > 0 && used + length > room {
            (lines, used) = (lines + 1, 0);
        }
        // A word that is longer than a line is broken.
        let breaks = (length - 1) / room;
        (lines, used) = (lines + breaks, used + length - breaks * room + 1);
    }
    lines.min(MOST_LINES)
}

#[test]
fn text_wraps_at_spaces_and_inside_long_words() {
    let texts = ["", "ten chars!", "Wind from the left", "Beschichtungsdicke t_c", &"word ".repeat(999)];
    assert_eq!(texts.map(|text| lines_of(text, 12.0)), [1, 1, 2, 3, MOST_LINES]);
}
