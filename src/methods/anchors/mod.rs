//! Anchors in concrete. The product decides the method.

mod concrete;
mod drawing;
mod en1992_4;
mod fastening;
mod geometry;
mod interaction;

use crate::calc::Sheet;
use crate::project::anchor::{Anchor, AnchorProduct};

pub fn design(sheet: &mut Sheet, anchor: &Anchor) {
    match &anchor.product {
        AnchorProduct::Assessed(product) => en1992_4::design(sheet, anchor, product),
        AnchorProduct::Stud(_) | AnchorProduct::Sleeve(..) => sheet.fail("calculation", "sheet.no-resistance"),
    }
}
