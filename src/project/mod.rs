//! The project file and its tables.

pub mod quantity;
pub mod table;
pub mod text;
