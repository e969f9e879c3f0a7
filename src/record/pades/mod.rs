//! PAdES signatures in the sign-off boxes of a note. Bytes go in and come out: nothing here opens a file or reads the
//! clock, and errors name no file, so the caller adds that.
//!
//! | Command | Calls |
//! |---|---|
//! | `build` | [`prepare_fields`] on Typst's PDF, as the last step |
//! | `sign` | [`Identity::from_pkcs12`], then [`sign`] |
//! | `verify` | [`TrustAnchors::add`] for each `--trust` file, [`inspect`] for the signatures, [`compare_with_note`] for the pages |
//! | `verify`, `extract` | [`open`], to read an untrusted PDF within bounds |
//!
//! A template marks a box with `link("anchornote:sign/author", box(..))`, and likewise `checker` and `approver`. The
//! box should be blank, because the signature is drawn over it.
//!
//! A [`SignatureReport`] answers separate questions. [`SignatureReport::is_sound`] says that there is no fault; only
//! [`SignatureReport::trust`] says whether the name can be believed. Revocation is never checked, and whoever shows a
//! report must say so. Names and reasons in a report come from the PDF: escape them for the terminal.
//!
//! Signatures of other programs are read if they are CMS (`ETSI.CAdES.detached`, `adbe.pkcs7.detached`,
//! `ETSI.RFC3161`) with RSA (PKCS #1 v1.5 or PSS, 2048 to 8192 bits) or ECDSA (P-256, P-384), and SHA-256, -384 or
//! -512. Any other is [`Integrity::Unsupported`].

mod algorithm;
mod appearance;
mod ber;
mod cades;
mod certificate;
mod changes;
mod comparison;
mod date;
mod fields;
mod identity;
mod inspect;
mod lengths;
mod metadata;
mod prepare;
mod revision;
mod sign;
#[cfg(test)]
mod tests;
mod timestamp;
mod trust;
mod update;

pub(crate) use changes::{Change, NoteComparison, compare_with_note};
pub(crate) use date::in_words as time_in_words;
pub(crate) use identity::Identity;
pub(crate) use inspect::{SignatureKind, SignatureReport, TimestampReport, inspect};
pub(crate) use prepare::prepare_fields;
pub(crate) use revision::{MOST_NOTE_BYTES, open};
pub(crate) use sign::sign;
pub(crate) use trust::{Trust, TrustAnchors};

/// In which capacity somebody signs. Each role has one box, and signs once.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    Author,
    Checker,
    Approver,
}

impl Role {
    /// In the usual order of signing.
    pub(crate) const ALL: [Self; 3] = [Self::Author, Self::Checker, Self::Approver];

    /// As on the command line and in a template's link.
    pub(crate) fn keyword(self) -> &'static str {
        match self {
            Self::Author => "author",
            Self::Checker => "checker",
            Self::Approver => "approver",
        }
    }

    /// The name of the signature field, which other programs show.
    pub(crate) fn field_name(self) -> &'static str {
        match self {
            Self::Author => "Author",
            Self::Checker => "Checker",
            Self::Approver => "Approver",
        }
    }
}

/// Whether a signature fits the bytes that it signs. A reason is a clause in lower case.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Integrity {
    Intact,
    Broken(String),
    /// It uses an algorithm that this program cannot check, so it proves nothing here.
    Unsupported(String),
}

/// Why a signature is not intact.
#[derive(Debug, Clone, PartialEq, Eq)]
enum Fault {
    Broken(String),
    Unsupported(String),
}

impl Fault {
    fn broken(reason: &str) -> Self {
        Self::Broken(reason.to_owned())
    }

    fn reason(&self) -> &str {
        let (Self::Broken(reason) | Self::Unsupported(reason)) = self;
        reason
    }
}

impl From<der::Error> for Fault {
    fn from(error: der::Error) -> Self {
        Self::Broken(format!("its data is damaged ({error})"))
    }
}

impl From<Result<(), Fault>> for Integrity {
    fn from(outcome: Result<(), Fault>) -> Self {
        match outcome {
            Ok(()) => Self::Intact,
            Err(Fault::Broken(reason)) => Self::Broken(reason),
            Err(Fault::Unsupported(reason)) => Self::Unsupported(reason),
        }
    }
}
