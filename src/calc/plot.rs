//! Plots as data.

use super::words::Words;

#[derive(Debug, Clone)]
pub struct Plot {
    pub caption: Words,
}
