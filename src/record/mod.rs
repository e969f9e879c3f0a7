//! The note as a record: attachments, signatures and their verification.

pub mod pades;
