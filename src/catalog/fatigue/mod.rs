//! The catalog of fatigue.

pub fn listings() -> Vec<super::Listing> {
    Vec::new()
}
