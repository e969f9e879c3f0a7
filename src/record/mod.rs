//! The note as a record: attachments, signatures and their verification.

pub mod note;
pub mod pades;
