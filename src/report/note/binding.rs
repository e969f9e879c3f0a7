//! Typesets a note item by item, since Typst holds some MB for every page of a document until it is done with all.
//!
//! Each item is a document of its own, without the sheet's head and foot, of which only the ink is kept. The *binder*
//! is the front matter and as many blank sheets as the items fill.

#[cfg(test)]
mod tests;

use rayon::prelude::*;
use typst_layout::{Page, PagedDocument};

use super::ink::{self, SharedFonts};
use crate::error::Result;

// As `main.typ.tera` writes them. Users' text cannot hold either, because it is escaped.
const FRONT: &str = "\n// The front\n";
const ITEM: &str = "\n#pagebreak() // An item\n";
/// Links by label would cost Typst a second round, so an item names its targets for [`ink`] to find.
const APART: &str = "\n#set page(header: none, footer: none)\n#let to(id) = link(\"label:s\" + id, id)\n";

/// The pieces of `main.typ`.
#[derive(Debug)]
pub struct Parts<'a> {
    /// The imports and the style, which each item needs too.
    setup: &'a str,
    /// All that comes before the first of `items`.
    front: &'a str,
    pub items: Vec<&'a str>,
}

impl<'a> Parts<'a> {
    pub fn whole(main: &'a str) -> Self {
        Self { setup: "", front: main, items: Vec::new() }
    }

    pub fn split(main: &'a str) -> Self {
        match main.split_once(FRONT).zip(main.split_once(ITEM)) {
            Some(((setup, _), (front, items))) => Self { setup, front, items: items.split(ITEM).collect() },
            None => Self::whole(main),
        }
    }

    /// `lay_out` takes the name and the text of a document.
    pub fn item_pages(&self, lay_out: impl Fn(&str, String) -> Result<PagedDocument> + Sync) -> Result<Vec<Page>> {
        let fonts = SharedFonts::default();
        let pages_of = |(index, item)| {
            // Typst tells like headings apart by the file that they stand in.
            let document = lay_out(&format!(".item-{index}.typ"), format!("{}{APART}{item}", self.setup))?;
            // An item takes one round, so one that another thread is setting loses little by this.
            comemo::evict(0);
            Ok(ink::of(&document, &fonts))
        };
        // All are collected first, so that the error is the first item's whatever the threads do.
        let pages: Vec<Result<Vec<Page>>> = self.items.par_iter().enumerate().with_max_len(1).map(pages_of).collect();
        Ok(pages.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    }

    pub fn binder(&self, blank_sheets: usize) -> String {
        self.front.to_owned() + &"\n#pagebreak() #block()".repeat(blank_sheets)
    }
}
