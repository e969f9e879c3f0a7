//! Where a value or a rule comes from.

use std::sync::Arc;

/// A standard, an assessment or a data sheet. The note's basis lists those that its steps and limits cite.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Document {
    /// The short name that references use.
    pub name: &'static str,
    pub edition: &'static str,
    /// The wording key of what it is about.
    pub subject: &'static str,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Source {
    /// A place such as "Table C1", in English: the report translates its words. It may be empty.
    Cited(&'static Document, &'static str),
    /// The wording key of a reason that needs no document, such as geometry or equilibrium.
    Principle(&'static str),
    /// A reference that the user wrote.
    User(Arc<str>),
}

impl Document {
    pub const fn at(&'static self, place: &'static str) -> Source {
        Source::Cited(self, place)
    }
}

pub const GEOMETRY: Source = Source::Principle("source.geometry");
pub const STATICS: Source = Source::Principle("source.statics");
pub const ELASTIC: Source = Source::Principle("source.elastic");
