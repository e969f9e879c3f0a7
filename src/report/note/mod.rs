//! The note: from a calculation through Tera to Typst source, and on to a PDF.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::templates::Templates;
use crate::error::{Problem, Result};
use crate::methods::Calculation;

/// How much of a project a note works.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Detail {
    /// Every item.
    #[default]
    Full,
    /// A line for each item. It works the governing item of each product or detail, and every item that does not pass.
    Brief,
}

/// A file for the PDF to carry.
#[derive(Debug, Clone)]
pub struct Attachment {
    pub name: String,
    pub description: String,
    pub media_type: &'static str,
    /// An input, as opposed to a result.
    pub is_source: bool,
    pub bytes: Arc<[u8]>,
}

/// `main.typ` and all that it needs but the fonts.
#[derive(Debug)]
pub struct TypstSource {
    pub files: BTreeMap<String, Arc<[u8]>>,
}

impl TypstSource {
    /// `fingerprint` is the short hash of the inputs that every sheet shows.
    pub fn write(
        _calculation: &Calculation,
        _detail: Detail,
        _templates: &Templates,
        _fingerprint: &str,
    ) -> Result<Self> {
        Err(Problem::new("no note yet").into())
    }

    /// Every file that plain Typst needs, by name.
    pub fn with_fonts(&self) -> impl Iterator<Item = (&str, &[u8])> {
        self.files.iter().map(|(name, bytes)| (name.as_str(), &**bytes))
    }

    /// PDF/A-3b with attachments, and PDF/A-2b without.
    pub fn compile(&self, _attachments: &[Attachment]) -> Result<Vec<u8>> {
        Ok(Vec::new())
    }
}
