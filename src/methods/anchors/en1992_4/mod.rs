//! Any assessed anchor, to EN 1992-4:2018.

use crate::calc::Sheet;
use crate::project::anchor::Anchor;
use crate::project::product::Product;

pub fn design(sheet: &mut Sheet, _anchor: &Anchor, _product: &Product) {
    sheet.fail("calculation", "sheet.no-resistance");
}
