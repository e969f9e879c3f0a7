//! Brings a fastening's loads onto the sheet.

use crate::calc::{Sheet, Val, newton_millimetres, newtons};
use crate::project::loads::{Load, Loads};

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
    let worked = sheet.each_load(loads.cases.len(), |sheet, index| {
        let load = &loads.cases[index];
        let components = enter(sheet, load);
        work(sheet, load, components)
    });
    worked.into_iter().map(|(index, result)| (&loads.cases[index], result)).collect()
}

fn enter(sheet: &mut Sheet, load: &Load) -> Components {
    Components {
        n: sheet.input("N", "load.n", newtons(load.n)),
        vx: sheet.input("V_x", "load.vx", newtons(load.vx)),
        vy: sheet.input("V_y", "load.vy", newtons(load.vy)),
        mx: sheet.input("M_x", "load.mx", newton_millimetres(load.mx)),
        my: sheet.input("M_y", "load.my", newton_millimetres(load.my)),
        mz: sheet.input("M_z", "load.mz", newton_millimetres(load.mz)),
    }
}
