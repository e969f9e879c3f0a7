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
const TWO_LINES: f64 = 30.0;

pub struct Styles {
    title: Format,
    heading: Format,
    head: Format,
    line: Format,
    text: Format,
    plain: Format,
    verdict: Format,
    alarm: Format,
    pub input: Format,
    pub fixed: Format,
}

impl Styles {
    pub fn new() -> Self {
        let plain = Format::new().set_align(FormatAlign::Top);
        // With this prefix, text that starts with `=` stays text even when somebody edits the cell.
        let line = plain.clone().set_quote_prefix();
        let text = line.clone().set_text_wrap().set_align(FormatAlign::Left).set_indent(1);
        Self {
            title: line.clone().set_bold().set_font_size(14),
            heading: line.clone().set_bold(),
            head: text.clone().set_bold().set_background_color(0xDD_E5EE).set_border_bottom(FormatBorder::Thin),
            alarm: Format::new().set_bold().set_font_color(Color::RGB(0xC0_0000)),
            input: plain.clone().set_background_color(0xFF_F2CC).set_font_color(Color::Blue),
            fixed: plain.clone().set_background_color(0xE7_E6E6),
            verdict: plain.clone().set_align(FormatAlign::Left).set_indent(1),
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
    last_column: u16,
}

impl<'a> Cells<'a> {
    pub fn new(name: &str, widths: &[f64], styles: &'a Styles, wording: &'a Wording) -> Result<Self, XlsxError> {
        let mut sheet = Worksheet::new();
        sheet.set_name(name)?.set_landscape().set_print_fit_to_pages(1, 0);
        let mut last_column = 0;
        for (column, width) in (0..).zip(widths) {
            sheet.set_column_width(column, *width)?;
            last_column = column;
        }
        Ok(Self { sheet, row: 0, styles, wording, last_column })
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

    fn whole_row(&mut self, text: &str, format: &Format) -> Written {
        self.styled_text(0, text, format)?;
        self.row += 1;
        Ok(())
    }

    pub fn title(&mut self, text: &str) -> Written {
        self.whole_row(text, &self.styles.title)
    }

    pub fn heading(&mut self, text: &str) -> Written {
        self.whole_row(text, &self.styles.heading)
    }

    pub fn line(&mut self, text: &str) -> Written {
        self.whole_row(text, &self.styles.line)
    }

    pub fn heads(&mut self, heads: &[impl AsRef<str>]) -> Written {
        self.sheet.set_row_height(self.row, TWO_LINES)?;
        for (column, head) in (0..).zip(heads) {
            self.styled_text(column, head.as_ref(), &self.styles.head)?;
        }
        self.row += 1;
        Ok(())
    }

    pub fn text(&mut self, column: u16, text: &str) -> Written {
        if text.is_empty() { Ok(()) } else { self.styled_text(column, text, &self.styles.text) }
    }

    pub fn number(&mut self, column: u16, value: f64) -> Written {
        self.styled_number(column, value, &self.styles.plain)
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
        self.live(column, formula, result, &self.styles.verdict)
    }

    fn live(&mut self, column: u16, formula: &str, result: &str, format: &Format) -> Written {
        let formula = Formula::new(formula).set_result(result);
        self.sheet.write_formula_with_format(self.row, column, formula, format).map(drop)
    }

    pub fn finish(mut self) -> Result<Worksheet, XlsxError> {
        for key in ALARMS {
            let rule = ConditionalFormatCellRule::EqualTo(self.word(key));
            let alarm = ConditionalFormatCell::new().set_rule(rule).set_format(&self.styles.alarm);
            self.sheet.add_conditional_format(0, 0, self.row, self.last_column, &alarm)?;
        }
        Ok(self.sheet)
    }
}
