//! `[[anchor]]`: anchors in concrete.

use super::entry::Fields;
use super::items::Surroundings;
use super::keys::{ID, Key, LIKE, REMARK, TITLE};
use super::loads::{Loads, with_load_keys};

pub const KEYS: &[Key] = with_load_keys![ID, TITLE, REMARK, LIKE];

#[derive(Debug, Clone)]
pub struct Anchor {
    pub loads: Loads,
}

pub fn read(item: Fields<'_>, _around: &mut Surroundings<'_>) -> Option<Anchor> {
    item.table.refuse("anchors are not supported yet", "leave the item out")
}
