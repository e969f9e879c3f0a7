//! `[[fatigue_test]]`: fatigue tests to evaluate.

use super::entry::Fields;
use super::keys::{ID, Key, LIKE, REMARK, TITLE};

pub const KEYS: &[Key] = &[ID, TITLE, REMARK, LIKE];

#[derive(Debug, Clone)]
pub struct FatigueTest {}

pub fn read(item: Fields<'_>) -> Option<FatigueTest> {
    item.table.refuse("fatigue tests are not supported yet", "leave the item out")
}
