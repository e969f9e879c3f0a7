//! Loads written in the project file.

use std::collections::HashSet;

use super::{Fastener, Load};
use crate::calc::{Dimension, FORCE, MOMENT, TEMPERATURE};
use crate::project::entry::{Entry, Fields};
use crate::project::keys::{Form, Key, optional};

pub const KEYS: &[Key] = &[
    optional("name", Form::Text, "The load's name, unique in the item. Default: its number."),
    optional("N", Form::Quantity(FORCE), "The axial force. Tension is positive."),
    optional("Vx", Form::Quantity(FORCE), "The shear force in x, to the right."),
    optional("Vy", Form::Quantity(FORCE), "The shear force in y, up."),
    optional("V", Form::Quantity(FORCE), "Another name for Vx."),
    optional("Mx", Form::Quantity(MOMENT), "The moment about x. Positive pulls on the fasteners at +y."),
    optional("My", Form::Quantity(MOMENT), "The moment about y. Positive pulls on the fasteners at −x."),
    optional("M", Form::Quantity(MOMENT), "Another name for My."),
    optional("Mz", Form::Quantity(MOMENT), "The torsion, anticlockwise seen from above."),
    optional("fire", Form::Quantity(TEMPERATURE), "Studs: the temperature in a fire, such as \"400 °C\"."),
    optional(
        "sustained",
        Form::Number,
        "Anchors to EN 1992-4: the sustained share of the load, from 0 to 1. Default: 1.",
    ),
];

pub fn read(entry: Entry<'_>, fastener: Fastener) -> Option<Vec<Load>> {
    let mut names = HashSet::new();
    let mut number = 0;
    let loads = entry.each(|entry| {
        number += 1;
        let load = load(entry.fields(KEYS)?, number, fastener)?;
        if !names.insert(load.name.clone()) {
            return entry.refuse(format!("two loads are named \"{}\"", load.name), "give each load its own name");
        }
        Some(load)
    })?;
    if loads.is_empty() {
        return entry.refuse("the item has no loads", "add one, such as { name = \"ULS 1\", N = \"2 kN\" }");
    }
    Some(loads)
}

fn load(fields: Fields<'_>, number: usize, fastener: Fastener) -> Option<Load> {
    let component = |key, dimension: Dimension| fields.get(key).map_or(Some(0.0), |entry| entry.quantity(dimension));
    let either = |key, alias, dimension| match fields.get(alias) {
        Some(entry) if fields.has(key) => {
            entry.refuse(format!("`{alias}` is another name for `{key}`"), "give only one")
        }
        Some(entry) => entry.quantity(dimension),
        None => component(key, dimension),
    };
    let only_for = |key, owner: Fastener, remedy| {
        let entry = fields.get(key)?;
        if fastener == owner {
            Some(entry)
        } else {
            entry.refuse(format!("`{key}` does not apply to this item"), remedy)
        }
    };
    let name = fields.get("name").map_or(Some(number.to_string()), |entry| entry.short_text(120));
    let (n, vx, vy) = (component("N", FORCE), either("Vx", "V", FORCE), component("Vy", FORCE));
    let (mx, my, mz) = (component("Mx", MOMENT), either("My", "M", MOMENT), component("Mz", MOMENT));
    let fire = only_for("fire", Fastener::Stud, "anchors in fire are not covered; design this load by other means");
    let sustained = only_for("sustained", Fastener::Anchor, "leave it out: it is for bonded anchors");
    let (fire, sustained) =
        (fire.and_then(|entry| entry.quantity(TEMPERATURE)), sustained.and_then(|entry| entry.number_in(0.0..=1.0)));
    Some(Load { name: name?, n: n?, vx: vx?, vy: vy?, mx: mx?, my: my?, mz: mz?, fire, sustained })
}
