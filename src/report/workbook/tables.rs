//! What an item's sheet shows as values only: the tables that support its steps, all its loads, and its notes.

use super::cells::{Cells, Written};
use crate::calc::{Exhibit, Phrase, ShownUnit, Table, text, words};
use crate::methods::Worked;
use crate::report::voice::Voice;

const COMPONENTS: [&str; 6] = ["N [N]", "V_x [N]", "V_y [N]", "M_x [Nmm]", "M_y [Nmm]", "M_z [Nmm]"];
/// The first column is too narrow for names.
const FIRST: u16 = 1;

pub fn write(cells: &mut Cells<'_>, worked: Worked<'_>, voice: Voice<'_>) -> Written {
    for (index, step) in worked.work.shown() {
        for exhibit in &step.exhibits {
            if let Exhibit::Table(table) = exhibit {
                let id = text(worked.step_id(index).unwrap_or_default());
                cells.row += 1;
                let heading = words("workbook.table").with("step", id).with("caption", table.caption.clone());
                cells.heading(&voice.say(&heading))?;
                write_table(cells, table, voice)?;
            }
        }
    }
    if !worked.work.notes.is_empty() {
        cells.row += 1;
        cells.heading(cells.word("workbook.notes"))?;
        worked.work.notes.iter().try_for_each(|note| cells.line(&voice.say(&note.text)))?;
    }
    write_loads(cells, worked, voice)
}

fn write_table(cells: &mut Cells<'_>, table: &Table, voice: Voice<'_>) -> Written {
    let say = |phrase: &Phrase| voice.plain(&voice.spans(phrase));
    let heads = table.columns.iter().map(|column| match column.dimension.map(|it| ShownUnit::base(it).symbol) {
        None | Some("") => say(&column.head),
        Some(unit) => format!("{} [{unit}]", say(&column.head)),
    });
    cells.heads(&[String::new()].into_iter().chain(heads).collect::<Vec<_>>())?;
    for row in table.rows.iter().chain(&table.total) {
        for ((at, phrase), column) in (FIRST..).zip(row).zip(&table.columns) {
            match (phrase, column.dimension) {
                (Phrase::Value(val), Some(_)) => cells.number(at, val.value())?,
                (Phrase::Rounded(quantity, _), Some(_)) => cells.number(at, quantity.value)?,
                _ => cells.text(at, &say(phrase))?,
            }
        }
        cells.row += 1;
    }
    Ok(())
}

fn write_loads(cells: &mut Cells<'_>, worked: Worked<'_>, voice: Voice<'_>) -> Written {
    let work = worked.work;
    if work.loads.is_empty() {
        return Ok(());
    }
    cells.row += 1;
    cells.heading(cells.word("workbook.loads"))?;
    let results = [cells.word("workbook.utilisation"), cells.word("workbook.checks")];
    cells.heads(&[&["", cells.word("workbook.load")][..], &COMPONENTS, &results].concat())?;
    let check_names: Vec<String> = work.checks.iter().map(|check| voice.plain(&voice.check_name(check))).collect();
    for (load, outcome) in worked.loads().iter().zip(&work.loads) {
        cells.text(FIRST, &load.name)?;
        let governing = outcome.governing();
        let mut column = FIRST + 1;
        for value in load.components().into_iter().chain([governing.map_or(0.0, |(_, utilisation)| utilisation)]) {
            cells.number(column, value)?;
            column += 1;
        }
        cells.text(column, governing.map_or("", |(check, _)| &check_names[check]))?;
        cells.row += 1;
    }
    Ok(())
}
