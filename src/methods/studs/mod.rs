//! Threaded studs to ETA-23/0001 (S-BT HL) and ETA-20/1042 (X-BT).

mod actions;
mod checks;
mod component_1;
mod component_2;
mod drawing;
mod fastening;
mod fire;
mod fit;
mod installation;
mod limits;
mod resistance;
#[cfg(test)]
mod tests;

use super::loads::check_each;
use crate::calc::{Exhibit, Sheet, text, words};
use crate::project::stud::Stud;
use actions::Distribution;
use drawing::Governing;
use fastening::Fastening;
use resistance::{Characteristic, Resistances};

pub fn design(sheet: &mut Sheet, stud: &Stud) {
    let (product, eta) = (stud.product, stud.product.eta());
    let description = words("stud.description").with("count", stud.grid.count()).with("product", text(&product.name));
    sheet.describe(&product.name, description.with("eta", text(eta.name)).with("date", text(eta.edition)));
    sheet.scope("stud.intended-use");
    sheet.scope("stud.not-covered");

    let fastening = Fastening::enter(sheet, stud);
    limits::check(sheet, &fastening);
    let mut governing = None;
    if sheet.in_scope() {
        let characteristic = Characteristic::work(sheet, &fastening);
        let at_room_temperature = Resistances::work(sheet, &fastening, &characteristic, None);
        let distribution = Distribution::work(sheet, &fastening);
        let worked = check_each(sheet, &stud.loads, |sheet, load, components| {
            let resistances = load.fire.map_or(at_room_temperature, |temperature| {
                let fire = fire::Reduction::work(sheet, temperature);
                Resistances::work(sheet, &fastening, &characteristic, Some(fire))
            });
            let actions = distribution.actions(sheet, &fastening, components);
            checks::work(sheet, &fastening, &actions, &resistances);
            actions.tension.is_some()
        });
        governing = worked.first().map(|&(load, has_axial_force)| Governing { load, has_axial_force });
        fit::warn(sheet, &fastening);
        installation::list(sheet, stud);
    }
    sheet.picture(Exhibit::Drawing(drawing::draw(&fastening, governing)));
}
