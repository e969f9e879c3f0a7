//! What the updates of a PDF did besides signing.

use std::fmt;

use super::fields::{ByteRange, signature_fields};
use super::{comparison, revision};
use crate::error::Result;

/// Something that an update did, and that signing does not need. Pages count from 1.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Change {
    /// The content, the resources or the size of a page.
    Page(u32),
    PageList,
    Annotation {
        page: u32,
    },
    /// A new signature field is drawn outside the free sign-off boxes, where it may hide something.
    SignatureOverPage {
        page: u32,
    },
    Attachments,
    /// A field or an earlier signature was altered, or a field other than a plain signature was added.
    Form,
    /// The title, the authors or the claim to be PDF/A.
    Metadata,
    /// Any other entry of the catalog, by its key.
    Structure(String),
    /// An update with neither a signature nor validation data, or with bytes that its index does not list.
    OtherData,
    TrailingBytes(usize),
    /// A revision cannot be read without repair, so it cannot be compared.
    Unreadable(String),
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Page(page) => write!(f, "page {page} was changed"),
            Self::PageList => write!(f, "pages were added, removed or reordered"),
            Self::Annotation { page } => write!(f, "an annotation on page {page} was added, changed or removed"),
            Self::SignatureOverPage { page } => {
                write!(f, "a signature field covers part of page {page} that is no free sign-off box")
            }
            Self::Attachments => write!(f, "the attachments were changed"),
            Self::Form => write!(f, "a form field or an earlier signature was changed"),
            Self::Metadata => write!(f, "the title, the authors or other metadata were changed"),
            Self::Structure(key) => write!(f, "the document's {key} entry was changed"),
            Self::OtherData => write!(f, "data that is no signature was added"),
            Self::TrailingBytes(1) => write!(f, "1 byte follows the end of the PDF"),
            Self::TrailingBytes(count) => write!(f, "{count} bytes follow the end of the PDF"),
            Self::Unreadable(reason) => write!(f, "a revision of the PDF cannot be read ({reason})"),
        }
    }
}

/// How a PDF stands to the note that its inputs give.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum NoteComparison {
    /// It is that note byte for byte, followed by nothing but signatures and validation data. Whether those are
    /// intact is for [`super::inspect`] to say.
    Same,
    /// It begins with that note, but later updates did more than sign.
    ChangedLater(Vec<Change>),
    /// It does not begin with the bytes of that note: it was edited, saved anew, or built from something else.
    Different,
}

/// Compares an untrusted `pdf` with `note`, which is freshly built, unsigned, and has been through
/// [`super::prepare_fields`].
pub(crate) fn compare_with_note(pdf: &[u8], note: &[u8]) -> Result<NoteComparison> {
    if pdf == note {
        return Ok(NoteComparison::Same);
    }
    let ends = revision::ends(pdf)?;
    let note_end = note.trim_ascii_end().len();
    if !pdf.starts_with(note) || !ends.contains(&note_end) {
        return Ok(NoteComparison::Different);
    }
    let changes = History::read(pdf, &ends, note_end, note.len()).after(note_end);
    Ok(if changes.is_empty() { NoteComparison::Same } else { NoteComparison::ChangedLater(changes) })
}

/// Each change, with the end of the revision that made it.
pub(super) struct History(Vec<(usize, Change)>);

impl History {
    /// Compares each revision after the one that ends at `first` with the one before it, so that a change shows even
    /// if it was undone later. Bytes up to `vouched` are known not to be trailing.
    pub(super) fn read(pdf: &[u8], ends: &[usize], first: usize, mut vouched: usize) -> Self {
        let mut changes = Vec::new();
        let (mut start, mut previous) = (first, None);
        for &end in ends.iter().filter(|&&end| end > first) {
            let old = previous.take().unwrap_or_else(|| revision::load_strictly(&pdf[..start]));
            let new = revision::load_strictly(&pdf[..end]);
            match (&old, &new) {
                (Ok(old), Ok(new)) => {
                    let signed_here = |range: &ByteRange| range.gap_start > start && range.ends_with_revision(pdf, end);
                    let mut found = comparison::compare(old, new, &signed_here);
                    if found.is_empty() && !revision::is_fully_indexed(&pdf[..end], start, new) {
                        found.push(Change::OtherData);
                    }
                    changes.extend(found.into_iter().map(|change| (end, change)));
                    let ranges =
                        signature_fields(new).into_iter().filter_map(|field| ByteRange::of(new, field.signature?));
                    vouched = ranges.filter(signed_here).map(|range| range.end).fold(vouched, usize::max);
                }
                (Err(reason), _) | (_, Err(reason)) => changes.push((end, Change::Unreadable(reason.clone()))),
            }
            (start, previous) = (end, Some(new));
        }
        let line_end = [&b"\r\n"[..], b"\n", b"\r"].into_iter().find(|line_end| pdf[start..].starts_with(line_end));
        let trailing = pdf.len().saturating_sub(vouched.max(start + line_end.map_or(0, <[u8]>::len)));
        if trailing > 0 {
            changes.push((usize::MAX, Change::TrailingBytes(trailing)));
        }
        Self(changes)
    }

    /// The changes after the revision that ends at `end`, each once.
    pub(super) fn after(&self, end: usize) -> Vec<Change> {
        let mut seen = std::collections::HashSet::new();
        self.0
            .iter()
            .filter(|(at, change)| *at > end && seen.insert(change))
            .map(|(_, change)| change.clone())
            .collect()
    }
}
