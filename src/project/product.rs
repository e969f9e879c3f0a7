//! `[[product]]`: an assessed anchor, with the values of its ETA.

use super::entry::Fields;
use super::keys::Key;

pub const KEYS: &[Key] = &[];

#[derive(Debug, Clone)]
pub struct Product {
    pub name: String,
}

/// Those of the project file and of the files that it names under `products`.
#[derive(Debug, Clone, Default)]
pub struct Products {
    pub all: Vec<std::sync::Arc<Product>>,
}

impl Products {
    pub fn read(_root: Fields<'_>) -> Self {
        Self::default()
    }
}
