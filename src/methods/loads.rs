//! Brings a fastening's loads onto the sheet.

use super::combinations::{self, Characteristic};
use crate::calc::{Phrase, Quantity, Sheet, Val, symbol, text, words};
use crate::project::loads::tabled::Tabled;
use crate::project::loads::{COMPONENTS, Load, Loads, Origin};

/// The symbol and the title of each of [`Load::components`].
pub const SYMBOLS: [(&str, &str); 6] = [
    ("N", "load.n"),
    ("V_x", "load.vx"),
    ("V_y", "load.vy"),
    ("M_x", "load.mx"),
    ("M_y", "load.my"),
    ("M_z", "load.mz"),
];

/// The design load on the whole fastening, as steps. One that no formula uses is not shown.
#[derive(Debug, Clone, Copy)]
pub struct Components {
    pub n: Val,
    pub vx: Val,
    pub vy: Val,
    pub mx: Val,
    pub my: Val,
    pub mz: Val,
}

/// Puts every load through `work`. Gives the loads that the note works with their results, the governing one first.
pub fn check_each<'a, T>(
    sheet: &mut Sheet,
    loads: &'a Loads,
    mut work: impl FnMut(&mut Sheet, &Load, Components) -> T,
) -> Vec<(&'a Load, T)> {
    sheet.scope("load.signs");
    let mut characteristic = match &loads.origin {
        Origin::Actions(combined) => Some(Characteristic::enter(sheet, combined)),
        Origin::Written | Origin::Table(_) => None,
    };
    let worked = sheet.each_load(loads.cases.len(), |sheet, index| {
        let load = &loads.cases[index];
        let combined = characteristic.as_mut().map_or([None; 6], |actions| actions.combine(sheet, index));
        let values = load.components();
        let [n, vx, vy, mx, my, mz] = std::array::from_fn(|at| {
            let (symbol, title) = SYMBOLS[at];
            combined[at].unwrap_or_else(|| sheet.input(symbol, title, Quantity::new(values[at], COMPONENTS[at].1)))
        });
        work(sheet, load, Components { n, vx, vy, mx, my, mz })
    });
    worked.into_iter().map(|(index, result)| (&loads.cases[index], result)).collect()
}

/// Says where the loads come from, also for an item that is outside scope.
pub fn describe(sheet: &mut Sheet, loads: &Loads) {
    match &loads.origin {
        Origin::Written => {}
        Origin::Table(table) => describe_table(sheet, table),
        Origin::Actions(combined) => combinations::describe(sheet, combined),
    }
}

fn describe_table(sheet: &mut Sheet, table: &Tabled) {
    let (file, mapping) = (text(&table.file), &table.mapping);
    let list = |names: &[String]| Phrase::List(names.iter().map(text).collect());
    match &table.sheet {
        Some(name) => sheet.fact("load.table", words("load.in-sheet").with("file", file).with("sheet", text(name))),
        None => sheet.fact("load.table", file),
    }
    if let Some(column) = &mapping.item {
        sheet.fact("load.rows", words("load.is").with("left", text(column.title())).with("right", list(&table.items)));
    }
    let components = SYMBOLS.iter().zip(&mapping.components).filter_map(|((name, _), signed)| {
        let signed = signed.as_ref()?;
        Some((symbol(*name), format!("{}{}", if signed.is_turned { "−" } else { "" }, signed.column.title())))
    });
    let others = [
        (symbol("θ"), &mapping.fire),
        (symbol("α_sus"), &mapping.sustained),
        (words("load.name").into(), &mapping.name),
    ];
    let others = others.into_iter().filter_map(|(name, column)| Some((name, column.as_ref()?.title())));
    let pairs =
        components.chain(others).map(|(name, column)| words("load.is").with("left", name).with("right", text(column)));
    sheet.fact("load.columns", Phrase::List(pairs.map(Phrase::from).collect()));
    for (label, names) in [("load.unused-columns", &mapping.unused), ("load.skipped-rows", &table.skipped)] {
        if !names.is_empty() {
            sheet.fact(label, list(names));
        }
    }
    if table.has_blanks {
        sheet.assume("empty_cells", "load.assume-empty-cells");
    }
}
