//! Which of a product's values a fastening needs.

use super::{Product, Property};
use crate::project::anchor::Anchor;
use crate::project::entry::Fields;

/// A value that a fastening needs and its product does not give.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Lack {
    pub property: Property,
    /// What needs it, as in "a stand-off under shear".
    pub case: &'static str,
}

impl Product {
    pub fn lacks(&self, _anchor: &Anchor) -> Vec<Lack> {
        let needed = [Lack { property: Property::LeastThickness, case: "every fastening" }];
        needed.into_iter().filter(|need| self.get(need.property).is_none()).collect()
    }

    /// Reports each value that the item needs and this product lacks.
    pub fn admit(&self, anchor: &Anchor, item: Fields<'_>) -> Option<()> {
        let place = item.table.peek("product").unwrap_or(item.table);
        let lacks = self.lacks(anchor);
        for Lack { property, case } in &lacks {
            let key = property.key();
            let cause = format!("the product \"{}\" has no `{}`, which {case} needs", self.name, key.name);
            place.refuse::<()>(cause, format!("add it to the [[product]]. {}", key.about));
        }
        lacks.is_empty().then_some(())
    }
}
