//! Anchors in concrete.

mod en1992_4;

use crate::calc::Sheet;
use crate::project::anchor::Anchor;

pub fn design(_sheet: &mut Sheet, _anchor: &Anchor) {}
