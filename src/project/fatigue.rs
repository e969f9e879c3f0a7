//! `[[fatigue]]`: fatigue of the base steel.

use super::entry::Fields;
use super::items::Surroundings;
use super::keys::{ID, Key, LIKE, REMARK, TITLE};

pub const KEYS: &[Key] = &[ID, TITLE, REMARK, LIKE];

#[derive(Debug, Clone)]
pub struct Fatigue {}

pub fn read(item: Fields<'_>, _around: &Surroundings<'_>) -> Option<Fatigue> {
    item.table.refuse("fatigue is not supported yet", "leave the item out")
}
