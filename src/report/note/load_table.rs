//! The table of all loads of an item, with the utilisation of each check.

use super::exhibits::{ShownColumn, ShownTable, column};
use super::markup::{Markup, escape};
use crate::calc::{Column, Dimension, FORCE, Figure, MOMENT, NUMBER, Quantity, TEMPERATURE, symbol, words};
use crate::methods::Worked;
use crate::project::loads::Load;
use crate::report::voice::Voice;

/// More columns than this do not fit side by side, so actions and utilisations get a table each.
const MOST_COLUMNS: usize = 10;

type Component = (&'static str, Dimension, fn(&Load) -> Option<f64>);

const COMPONENTS: [Component; 8] = [
    ("N", FORCE, |load| Some(load.n)),
    ("V_x", FORCE, |load| Some(load.vx)),
    ("V_y", FORCE, |load| Some(load.vy)),
    ("M_x", MOMENT, |load| Some(load.mx)),
    ("M_y", MOMENT, |load| Some(load.my)),
    ("M_z", MOMENT, |load| Some(load.mz)),
    ("θ", TEMPERATURE, |load| load.fire),
    ("α_sus", NUMBER, |load| load.sustained),
];

type Cells = (ShownColumn, Vec<Markup>);

pub fn tables(worked: Worked<'_>, voice: Voice<'_>) -> Vec<ShownTable> {
    let loads = worked.loads();
    if loads.is_empty() {
        return Vec::new();
    }
    let (mut actions, utilisations) = (actions(loads, voice), utilisations(worked, voice));
    let table = |caption: &'static str, columns: Vec<Cells>| {
        let row = |(index, load): (usize, &Load)| {
            [Markup(escape(&load.name))]
                .into_iter()
                .chain(columns.iter().map(|(_, cells)| cells[index].clone()))
                .collect()
        };
        let rows = loads.iter().enumerate().map(row).collect();
        let name = column(voice, &Column::of_words(words("note.load")));
        let columns = [name].into_iter().chain(columns.into_iter().map(|(head, _)| head)).collect();
        ShownTable { caption: voice.set(&words(caption)), columns, rows, total: None }
    };
    if utilisations.is_empty() {
        vec![table("note.table-of-loads", actions)]
    } else if actions.len() + utilisations.len() > MOST_COLUMNS {
        vec![table("note.table-of-loads", actions), table("note.table-of-utilisations", utilisations)]
    } else {
        actions.extend(utilisations);
        vec![table("note.table-of-both", actions)]
    }
}

/// A component that no load has gets no column.
fn actions(loads: &[Load], voice: Voice<'_>) -> Vec<Cells> {
    let is_used = |(_, dimension, of): &Component| {
        loads.iter().filter_map(of).any(|value| value != 0.0 || ![FORCE, MOMENT].contains(dimension))
    };
    let cells = |(name, dimension, of): Component| {
        let figure = |value| voice.figure(&voice.digits.system.figure(Quantity::new(value, dimension)).without_unit());
        let cells = loads.iter().map(|load| Markup(of(load).map_or("–".to_owned(), figure))).collect();
        (column(voice, &Column::of(symbol(name), dimension)), cells)
    };
    COMPONENTS.into_iter().filter(is_used).map(cells).collect()
}

fn utilisations(worked: Worked<'_>, voice: Voice<'_>) -> Vec<Cells> {
    let work = worked.work;
    let checks = work.checks.iter().enumerate().filter(|(_, check)| check.load.is_some());
    checks
        .map(|(index, check)| {
            let cells = work.loads.iter().enumerate().map(|(load, outcome)| {
                let number = match outcome.of_check(index) {
                    Some(value) if value.is_finite() => voice.figure(&Figure::utilisation(value)),
                    Some(_) => escape(&voice.say(&words("note.step-fails"))),
                    None => "–".to_owned(),
                };
                Markup(if check.load == Some(load) { format!("*{number}*") } else { number })
            });
            let head =
                ShownColumn { head: voice.markup(&voice.check_name(check)), unit: String::new(), is_numeric: true };
            (head, cells.collect())
        })
        .collect()
}
