//! `anchornote verify`

use std::path::{Path, PathBuf};

use jiff::Timestamp;

use super::input::{in_file, read_file, read_note};
use super::{Exit, output, progress};
use crate::error::{Problem, Result};
use crate::record::pades::TrustAnchors;
use crate::record::verify::confined::Confinement;
use crate::record::verify::{Verdict, Verification, verify};

const MOST_TRUST_BYTES: u64 = 16 << 20;

/// Recalculate a note from its attachments, and check its pages and signatures
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:\n  anchornote verify pipe-rack.pdf\n  \
    anchornote verify pipe-rack.pdf --trust office-ca.pem --json\n\n\
    Exit status: 0 no fault was found; 1 a fault; 2 bad input or usage.\n\
    The last line says what could not be checked.\n\
    Revocation of certificates is never checked.")]
pub struct Args {
    /// The note
    #[arg(value_name = "NOTE.pdf")]
    note: PathBuf,
    /// Certificates (PEM or DER) that must vouch for every signer. May be repeated
    #[arg(long, value_name = "CA.pem")]
    trust: Vec<PathBuf>,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    limits: Limits,
    /// The second process, which rebuilds the note that it gets on standard input
    #[arg(long, hide = true)]
    confined: bool,
}

#[derive(Debug, Clone, Copy, clap::Args)]
pub struct Limits {
    /// Give up rebuilding the note after this time [default: 30 to 900, by its size]
    #[arg(long, value_name = "SECONDS", value_parser = clap::value_parser!(u64).range(1..))]
    time_limit: Option<u64>,
    /// Give up rebuilding the note above this much memory [default: 1024 to 16384, by its size]
    #[arg(long, value_name = "MB", value_parser = clap::value_parser!(u64).range(1..))]
    memory_limit: Option<u64>,
}

impl From<Limits> for Confinement {
    fn from(limits: Limits) -> Self {
        Self { seconds: limits.time_limit, megabytes: limits.memory_limit }
    }
}

pub fn run(args: Args) -> Result<Exit> {
    if args.confined {
        return Confinement::from(args.limits).serve().map(|()| Exit::Fine);
    }
    let mut anchors = None::<TrustAnchors>;
    for path in &args.trust {
        anchors.get_or_insert_default().add(&read_file(path, MOST_TRUST_BYTES)?).map_err(in_file(path))?;
    }
    let pdf = read_note(&args.note)?;
    let verification = examine(&args.note, &pdf, anchors.as_ref(), args.limits)?;
    if verification.is_submission && verification.signatures.is_empty() {
        let cause = "nothing can be checked: the note was built with --submission, so it has no attachments to \
            recalculate or to compare the pages with, and it is not signed";
        let remedy = "ask the author for a signed note, or for the note with attachments";
        return Err(Problem::new(cause).with_remedy(remedy).in_file(args.note.display().to_string()).into());
    }
    if args.json {
        output::print_json(&verification.to_json())?;
    } else {
        output::print(&verification.in_words())?;
    }
    Ok(if verification.verdict() == Verdict::Fault { Exit::Finding } else { Exit::Fine })
}

/// Verifies the note that was read from `path`.
pub fn examine(path: &Path, pdf: &[u8], anchors: Option<&TrustAnchors>, limits: Limits) -> Result<Verification> {
    progress::during("Verifying the note", || verify(pdf, anchors, Timestamp::now(), limits.into()))
        .map_err(in_file(path))
}
