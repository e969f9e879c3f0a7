//! The table of all loads of an item, with the utilisation of each check.

use super::table::{Cells, ShownTable};
use crate::calc::{Column, Dimension, FORCE, Figure, MOMENT, NUMBER, Quantity, TEMPERATURE, symbol, text, words};
use crate::methods::Worked;
use crate::project::loads::Load;
use crate::report::voice::{Span, Voice};

/// Of more loads than this, the table lists those with the highest utilisations.
pub const MOST_ROWS: usize = 1000;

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

/// The name of the load with this index, as the note prints it.
pub fn name(worked: Worked<'_>, load: Option<usize>, voice: Voice<'_>) -> Option<String> {
    worked.loads().get(load?).map(|load| voice.load_name(load))
}

pub fn tables(worked: Worked<'_>, voice: Voice<'_>) -> Vec<ShownTable> {
    let listed = listed(worked);
    let loads: Vec<&Load> = listed.iter().map(|&index| &worked.loads()[index]).collect();
    if loads.is_empty() || is_told_in_full(worked) {
        return Vec::new();
    }
    let (actions, utilisations) = (actions(&loads, voice), utilisations(worked, &listed, voice));
    let table = |caption: &'static str, mut columns: Vec<Cells>| {
        let mut names = Cells::new(voice, &Column::of_words(words("note.load")));
        loads.iter().for_each(|load| names.push(voice, &[Span::Text(voice.load_name(load).replace('\n', " "))], false));
        columns.insert(0, names);
        let mut caption = words(caption);
        if loads.len() < worked.loads().len() {
            let part = words("note.table-in-part").with("listed", loads.len()).with("total", worked.loads().len());
            caption = part.with("caption", caption);
        }
        ShownTable::new(voice, &caption, columns)
    };
    if utilisations.is_empty() {
        return vec![table("note.table-of-loads", actions)];
    }
    let both = table("note.table-of-both", [&actions[..], &utilisations[..]].concat());
    if both.is_single_spaced {
        return vec![both];
    }
    vec![table("note.table-of-loads", actions), table("note.table-of-utilisations", utilisations)]
}

/// The item has one load, and the steps show all of it.
fn is_told_in_full(worked: Worked<'_>) -> bool {
    let [load] = worked.loads() else { return false };
    let is_shown =
        |name: &str| worked.work.shown().any(|(_, step)| step.load.is_some() && step.symbol.as_str() == name);
    !worked.work.checks.is_empty()
        && COMPONENTS.iter().all(|(name, _, of)| of(load).is_none_or(|value| value == 0.0) || is_shown(name))
}

/// The indices of the loads in the table, in their own order. Those that govern a check are always among them.
fn listed(worked: Worked<'_>) -> Vec<usize> {
    let work = worked.work;
    let rank = |index: usize| match work.loads.get(index).and_then(|outcome| outcome.governing()) {
        _ if work.checks.iter().any(|check| check.load == Some(index)) => f64::INFINITY,
        governing => governing.map_or(0.0, |(_, utilisation)| utilisation.min(f64::MAX)),
    };
    let mut ranked: Vec<(usize, f64)> = (0..worked.loads().len()).map(|index| (index, rank(index))).collect();
    ranked.sort_by(|a, b| b.1.total_cmp(&a.1));
    let mut listed: Vec<usize> = ranked.into_iter().take(MOST_ROWS).map(|(index, _)| index).collect();
    listed.sort_unstable();
    listed
}

fn dash() -> Span {
    Span::Text("–".to_owned())
}

/// A component that no load has gets no column.
fn actions(loads: &[&Load], voice: Voice<'_>) -> Vec<Cells> {
    let is_used = |(_, dimension, of): &Component| {
        loads.iter().copied().filter_map(of).any(|value| value != 0.0 || ![FORCE, MOMENT].contains(dimension))
    };
    let column = |(name, dimension, of): Component| {
        let figure = |value| Span::Figure(voice.digits.system.figure(Quantity::new(value, dimension)).without_unit());
        let mut cells = Cells::new(voice, &Column::of(symbol(name), dimension));
        loads.iter().for_each(|load| cells.push(voice, &[of(load).map_or_else(dash, figure)], false));
        cells
    };
    COMPONENTS.into_iter().filter(is_used).map(column).collect()
}

fn utilisations(worked: Worked<'_>, listed: &[usize], voice: Voice<'_>) -> Vec<Cells> {
    let work = worked.work;
    let checks = work.checks.iter().enumerate().filter(|(_, check)| check.load.is_some());
    checks
        .map(|(index, check)| {
            let mut cells = Cells::new(voice, &Column::of(text(voice.plain(&voice.check_name(check))), NUMBER));
            for &load in listed {
                let cell = match work.loads.get(load).and_then(|outcome| outcome.of_check(index)) {
                    Some(value) if value.is_finite() => Span::Figure(Figure::utilisation(value)),
                    Some(_) => Span::Text(voice.say(&words("note.step-fails"))),
                    None => dash(),
                };
                cells.push(voice, &[cell], check.load == Some(load));
            }
            cells
        })
        .collect()
}
