//! What a PDF says of itself in its catalog: that it is a note, its verdict, and whether it was built with
//! attachments. For a note without them this is all there is to go by.

use lopdf::{Dictionary, Document, Object, dictionary};

use crate::calc::Status;
use crate::project::header::Date;

const OWNER: &str = "anchornote";

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Label {
    /// As in the JSON result.
    pub status: String,
    pub is_submission: bool,
}

impl Label {
    /// The catalog's entries for it. `PieceInfo` is where PDF lets a program keep data of its own.
    pub fn entries(status: Status, is_submission: bool, date: Date) -> Dictionary {
        let private = dictionary! { "Status" => status.name(), "Submission" => is_submission };
        let modified = Object::string_literal(format!("D:{:04}{:02}{:02}", date.year, date.month, date.day));
        let data = dictionary! { "LastModified" => modified, "Private" => private };
        dictionary! { "PieceInfo" => dictionary! { OWNER => data } }
    }

    pub fn read(document: &Document) -> Option<Self> {
        let mut private = document.catalog().ok()?;
        for key in ["PieceInfo", OWNER, "Private"] {
            private = private.get_deref(key.as_bytes(), document).ok()?.as_dict().ok()?;
        }
        let status = String::from_utf8_lossy(private.get(b"Status").ok()?.as_name().ok()?).into_owned();
        Some(Self { status, is_submission: private.get(b"Submission").ok()?.as_bool().ok()? })
    }
}
