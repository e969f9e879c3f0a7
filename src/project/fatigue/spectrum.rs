//! `spectrum`: blocks of equal stress range, from a list or a file.

use std::sync::Arc;

use super::data_file::{Amounts, CYCLES_COLUMN, DataFile, FILE, RANGE_COLUMN, SHEET, warn_of_unused};
use super::headings::{CYCLES, RANGE};
use crate::calc::{NUMBER, STRESS};
use crate::error::{Problem, Result};
use crate::project::entry::Entry;
use crate::project::keys::{Form, Key, optional, required};

const MOST_BLOCKS: usize = 1_000_000;

pub const FORM: Form = Form::Either(&[Form::List(&Form::Table(BLOCK)), Form::Text, Form::Table(IN_FILE)]);

const BLOCK: &[Key] = &[
    required("range", Form::Quantity(STRESS), "The stress range, such as \"80 MPa\"."),
    required("cycles", Form::Number, "How often it occurs, such as 1e6."),
];
const IN_FILE: &[Key] =
    &[FILE, SHEET, optional("columns", Form::Table(COLUMNS), "Other names of the columns: { range, cycles }.")];
const COLUMNS: &[Key] = &[RANGE_COLUMN, CYCLES_COLUMN];

#[derive(Debug, Clone)]
pub struct Spectrum {
    /// At least one.
    pub blocks: Arc<[Block]>,
    pub file: Option<String>,
}

/// Neither value is negative.
#[derive(Debug, Clone, Copy)]
pub struct Block {
    pub range: f64,
    pub cycles: f64,
}

pub fn read(entry: Entry<'_>) -> Option<Spectrum> {
    if entry.is_list() {
        let blocks = entry.each(block)?;
        if blocks.is_empty() {
            return entry.refuse("`spectrum` has no blocks", "add one, such as { range = \"80 MPa\", cycles = 1e6 }");
        }
        return Some(Spectrum { blocks: blocks.into(), file: None });
    }
    if entry.peek("range").is_some() {
        return Some(Spectrum { blocks: [block(entry)?].into(), file: None });
    }
    let (file, fields) = DataFile::read(entry, IN_FILE);
    let columns = fields.and_then(|fields| fields.get("columns")?.fields(COLUMNS));
    let [range, cycles] = ["range", "cycles"].map(|key| columns?.get(key)?.text());
    let file = file?;
    let blocks = from_file(entry, &file, range.as_deref(), cycles.as_deref());
    let blocks = blocks.map_err(|error| entry.reading.report(error)).ok()?;
    Some(Spectrum { blocks: blocks.into(), file: Some(file.label()) })
}

fn block(entry: Entry<'_>) -> Option<Block> {
    let fields = entry.fields(BLOCK)?;
    let range = fields.get("range").and_then(|entry| entry.not_negative(STRESS));
    let cycles = fields.get("cycles").and_then(|entry| entry.as_count()?.not_negative(NUMBER));
    Some(Block { range: range?, cycles: cycles? })
}

fn from_file(entry: Entry<'_>, file: &DataFile, range: Option<&str>, cycles: Option<&str>) -> Result<Vec<Block>> {
    let mut table = file.open(&[range.unwrap_or(RANGE.key), cycles.unwrap_or(CYCLES.key)])?;
    let range = Amounts::find(&RANGE, &mut table, range, entry)?;
    let cycles = Amounts::find(&CYCLES, &mut table, cycles, entry)?;
    warn_of_unused(entry, &table, &[&range.column, &cycles.column]);
    let mut blocks = Vec::new();
    table.rows_up_to(MOST_BLOCKS, |row| {
        if row.is_total() {
            entry.reading.warn(row.place(Problem::new("the row of totals is left out")));
        } else if blocks.len() < MOST_BLOCKS {
            blocks.push(Block { range: range.not_negative(row)?, cycles: cycles.not_negative(row)? });
        } else {
            let problem = Problem::new(format!("the spectrum has more than {MOST_BLOCKS} blocks"));
            return Err(row.place(problem.with_remedy("join blocks of like range, or give the `history`")).into());
        }
        Ok(())
    })?;
    if blocks.is_empty() {
        return Err(table.place(Problem::new("the spectrum has no blocks").with_remedy("add the rows of data")).into());
    }
    // A spreadsheet's percent format leaves no sign in the cell's value.
    let total: f64 = blocks.iter().map(|block| block.cycles).sum();
    if blocks.len() > 1 && [1.0, 100.0].iter().any(|whole| (total / whole - 1.0).abs() < 0.005) {
        let problem = Problem::new(format!("the cycles add up to {total:.0}, as shares would"));
        entry.reading.warn(table.place(problem.with_remedy("if they are shares, multiply them out to cycles")));
    }
    Ok(blocks)
}
