//! The catalog of anchors.

pub fn listings() -> Vec<super::Listing> {
    Vec::new()
}
