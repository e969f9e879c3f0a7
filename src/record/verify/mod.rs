//! Checks a note from the PDF alone: its attachments, its results, its pages and its signatures, each on its own.

pub mod confined;
mod json;
mod rebuild;
mod words;

use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use super::attachments::Contents;
use super::difference::Difference;
use super::manifest::{self, Manifest, Role};
use super::pades::{self, SignatureKind, SignatureReport, Trust, TrustAnchors};
use crate::error::{Error, Result};
use confined::Confinement;

/// The answer to one question about a note. A reason is a clause in lower case.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Finding {
    Holds,
    /// Nothing is known either way.
    NotChecked(String),
    Fault(Vec<String>),
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Recalculation {
    pub finding: Finding,
    /// The project's status as the note records it, and as it comes out now.
    pub recorded: Option<String>,
    pub recalculated: Option<String>,
    /// From the recorded value to the recalculated one.
    pub differences: Vec<Difference>,
}

#[derive(Debug)]
pub struct Verification {
    pub manifest: Option<Manifest>,
    pub is_submission: bool,
    pub attachments: Finding,
    pub results: Recalculation,
    pub pages: Finding,
    pub signatures: Vec<SignatureReport>,
    has_anchors: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Verified,
    /// No fault was found, but something could not be checked.
    PartlyVerified,
    Fault,
}

impl Finding {
    fn fault(reason: impl Into<String>) -> Self {
        Self::Fault(vec![reason.into()])
    }

    fn unless_empty(faults: Vec<String>) -> Self {
        if faults.is_empty() { Self::Holds } else { Self::Fault(faults) }
    }
}

impl Recalculation {
    fn without_values(finding: Finding) -> Self {
        Self { finding, recorded: None, recalculated: None, differences: Vec::new() }
    }
}

/// An error for a file that is no note. `now` is the present, at which certificates are judged.
pub fn verify(pdf: &[u8], anchors: Option<&TrustAnchors>, now: Timestamp, cell: Confinement) -> Result<Verification> {
    let signatures = pades::inspect(pdf, anchors.unwrap_or(&TrustAnchors::default()), now)?;
    let contents = match Contents::read(pdf) {
        // Damage to a signed file is a finding, however little of it can still be read.
        Err(error) if signatures.iter().any(|signature| !signature.is_sound()) => Contents::Damaged(cause(&error)),
        contents => contents?,
    };
    let (mut manifest, mut is_submission) = (None, false);
    let (attachments, results, pages) = match contents {
        Contents::Submission { status } => {
            let open = Finding::NotChecked("the note was built with --submission, so it carries no inputs".to_owned());
            is_submission = true;
            let results = Recalculation { recorded: Some(status), ..Recalculation::without_values(open.clone()) };
            (open.clone(), results, open)
        }
        Contents::Damaged(reason) => {
            let open = Finding::NotChecked("the inputs cannot be read".to_owned());
            (Finding::fault(reason), Recalculation::without_values(open.clone()), open)
        }
        Contents::Record(record) => {
            let (weight, attachments) = (record.weight(), Finding::unless_empty(record.faults.clone()));
            manifest = Some(record.manifest.clone());
            // The second process unpacks the attachments for itself.
            drop(record);
            let (results, pages) = cell.rebuild(pdf, weight)?;
            (attachments, results, pages)
        }
    };
    let has_anchors = anchors.is_some();
    Ok(Verification { manifest, is_submission, attachments, results, pages, signatures, has_anchors })
}

/// The first problem of an error, as one clause.
fn cause(error: &Error) -> String {
    let clause = error.problems().first().map(|problem| match (problem.file(), problem.line()) {
        (Some(file), Some(line)) => format!("{} ({file}, line {line})", problem.cause()),
        _ => problem.cause().to_owned(),
    });
    clause.unwrap_or_default()
}

impl Verification {
    pub fn verdict(&self) -> Verdict {
        if !self.faults().is_empty() {
            Verdict::Fault
        } else if self.gaps().is_empty() {
            Verdict::Verified
        } else {
            Verdict::PartlyVerified
        }
    }

    /// Each kind of fault, as a clause.
    pub fn faults(&self) -> Vec<&'static str> {
        let is_fault = |finding: &Finding| matches!(finding, Finding::Fault(_));
        let any = |test: fn(&SignatureReport) -> bool| self.signatures.iter().any(test);
        let is_untrusted = |report: &SignatureReport| {
            let is_signature = report.kind == SignatureKind::Signature;
            is_signature && report.is_sound() && matches!(report.trust, Trust::Untrusted { .. })
        };
        found([
            (is_fault(&self.attachments), "the attachments do not match the manifest"),
            (is_fault(&self.results.finding), "the recalculation does not confirm the recorded results"),
            (is_fault(&self.pages), "the pages are not shown to be those that the inputs give"),
            (any(|it| !it.is_sound() && it.changes_after.is_empty()), "a signature is not shown to be intact"),
            (any(|it| !it.changes_after.is_empty()), "the note was altered after it was signed"),
            (any(is_untrusted), "--trust does not vouch for a signer"),
        ])
    }

    /// What is left open about the calculation and the pages, each as a clause.
    pub fn gaps_in_content(&self) -> Vec<&'static str> {
        let is_open = |finding: &Finding| matches!(finding, Finding::NotChecked(_));
        found([
            (is_open(&self.results.finding), "the results were not recalculated"),
            (is_open(&self.pages), "the pages were not compared, so an edited number on them would go unnoticed"),
            (
                !self.own_templates().is_empty(),
                "the pages come from the note's own templates, which could print anything",
            ),
        ])
    }

    /// All that is left open.
    pub fn gaps(&self) -> Vec<&'static str> {
        let has_lapsed = self.signatures.iter().any(|it| matches!(it.trust, Trust::TrustedAtClaimedTime { .. }));
        let in_trust = found([
            (self.is_signed() && !self.has_anchors, "the signers are untrusted, because no --trust was given"),
            (has_lapsed, "a certificate is no longer valid, and only the signer's clock says that it was"),
        ]);
        [self.gaps_in_content(), in_trust].concat()
    }

    pub fn is_signed(&self) -> bool {
        self.signatures.iter().any(|report| report.kind == SignatureKind::Signature)
    }

    /// The verdict of the calculation itself: the recalculated one, else the one that the note states.
    pub fn status(&self) -> Option<&str> {
        self.results.recalculated.as_deref().or(self.results.recorded.as_deref())
    }

    fn own_templates(&self) -> Vec<&str> {
        let templates = self.manifest.iter().flat_map(|manifest| manifest.with_role(Role::Template));
        templates.map(|listed| listed.path.as_str()).collect()
    }

    /// Only of attachments that are what the manifest says.
    fn fingerprint(&self) -> Option<String> {
        let listing = self.manifest.as_ref().filter(|_| self.attachments == Finding::Holds)?;
        Some(manifest::fingerprint(listing.inputs().map(|listed| listed.sha256.as_str())))
    }
}

fn found<const N: usize>(clauses: [(bool, &'static str); N]) -> Vec<&'static str> {
    clauses.into_iter().filter_map(|(applies, clause)| applies.then_some(clause)).collect()
}
