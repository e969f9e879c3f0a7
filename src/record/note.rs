//! Builds the note as a record.

use std::path::Path;

use crate::error::Result;
use crate::methods::Calculation;
use crate::report::note::{Detail, TypstSource};
use crate::report::templates::Templates;

/// How a note is made. The default is a full note with its inputs attached, from the built-in templates.
#[derive(Debug, Clone, Default)]
pub struct NoteOptions {
    pub(crate) detail: Detail,
    pub(crate) is_submission: bool,
    pub(crate) templates: Templates,
}

#[derive(Debug)]
pub struct Note {
    pub source: TypstSource,
    pub pdf: Vec<u8>,
}

impl NoteOptions {
    /// Sets how much of the project the note works.
    pub fn detail(self, detail: Detail) -> Self {
        Self { detail, ..self }
    }

    /// Makes the note PDF/A-2b without attachments, for authorities that forbid them.
    pub fn submission(self, is_submission: bool) -> Self {
        Self { is_submission, ..self }
    }

    /// Reads a folder of templates that override the built-in ones, file by file.
    pub fn templates(self, folder: impl AsRef<Path>) -> Result<Self> {
        Ok(Self { templates: Templates::from_folder(folder.as_ref())?, ..self })
    }
}

pub fn build(calculation: &Calculation, options: &NoteOptions) -> Result<Note> {
    let source = TypstSource::write(calculation, options.detail, &options.templates, "0000 0000 0000")?;
    let pdf = source.compile(&[])?;
    Ok(Note { source, pdf })
}
