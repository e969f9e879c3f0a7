//! Finds the signatures of a PDF, and says what each one proves.

use der::{Decode, Encode};
use jiff::Timestamp;
use lopdf::{Dictionary, Document};
use memchr::memmem;
use x509_cert::Certificate;

use super::algorithm::Digest;
use super::cades::Envelope;
use super::certificate::{Purpose, holder};
use super::changes::{Change, History};
use super::fields::{ByteRange, signature_fields};
use super::revision::{self, array_at, dictionary_at, entry, name_at};
use super::timestamp::{TST_INFO, Token};
use super::{Fault, Integrity, Role, Trust, TrustAnchors, date};
use crate::error::{Problem, Result};

const MAX_SIGNATURES: usize = 32;
const MAX_STORED_CERTIFICATES: usize = 256;
const MAX_CERTIFICATE_BYTES: usize = 64 * 1024;
const FORMATS: [&[u8]; 3] = [b"ETSI.CAdES.detached", b"adbe.pkcs7.detached", b"ETSI.RFC3161"];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum SignatureKind {
    Signature,
    /// A time stamp on the whole file. Its signer is a server, and it approves nothing.
    DocumentTimestamp,
}

/// All that is known of one signature. What could not be read is `None`.
#[derive(Debug, Clone)]
pub(crate) struct SignatureReport {
    pub(crate) kind: SignatureKind,
    /// The name of its field. `None` if no field refers to it any longer.
    pub(crate) field: Option<String>,
    /// That of the sign-off box in which it stands.
    pub(crate) role: Option<Role>,
    /// The common name in the certificate. Anybody can make a certificate in any name: see `trust`.
    pub(crate) signer: Option<String>,
    /// The full names in the certificate, as in RFC 4514.
    pub(crate) subject: Option<String>,
    pub(crate) issuer: Option<String>,
    /// The SHA-256 of the certificate, in hexadecimal.
    pub(crate) fingerprint: Option<String>,
    /// By the signer's own clock.
    pub(crate) claimed_time: Option<Timestamp>,
    pub(crate) timestamp: Option<TimestampReport>,
    pub(crate) integrity: Integrity,
    /// Never trusted unless the signature is intact. Revocation is not checked.
    pub(crate) trust: Trust,
    /// All that was added later, other than signatures and validation data.
    pub(crate) changes_after: Vec<Change>,
}

/// A server's statement that a signature existed at a certain time.
#[derive(Debug, Clone)]
pub(crate) struct TimestampReport {
    pub(crate) time: Option<Timestamp>,
    pub(crate) authority: Option<String>,
    pub(crate) integrity: Integrity,
    /// Judged at the time in the token, so that a record outlives the server's certificate.
    pub(crate) trust: Trust,
}

impl SignatureReport {
    /// It is intact, so is any time stamp, and nothing but signatures followed. This says nothing about trust.
    pub(crate) fn is_sound(&self) -> bool {
        self.integrity == Integrity::Intact
            && self.changes_after.is_empty()
            && self.timestamp.as_ref().is_none_or(|stamp| !matches!(stamp.integrity, Integrity::Broken(_)))
    }
}

/// Reports on every signature, oldest first. `now` is the present.
///
/// A damaged PDF that still shows signatures gets reports, not an error: damage is what signatures are there to
/// reveal. So call this before [`super::open`], which may refuse such a file.
pub(crate) fn inspect(pdf: &[u8], anchors: &TrustAnchors, now: Timestamp) -> Result<Vec<SignatureReport>> {
    let ends = match revision::ends(pdf) {
        // It has the length that was signed, so its end is damaged and not cut off.
        Err(_) if ranges_in_bytes(pdf).any(|range| range.end == pdf.len()) => Vec::new(),
        ends => ends?,
    };
    let document = revision::open(pdf);
    let mut claims = document.as_ref().map(claims_of_fields).unwrap_or_default();
    for range in ranges_in_bytes(pdf) {
        if !claims.iter().any(|claim| claim.range == Some(range)) {
            claims.push(Claim { range: Some(range), field: None, role: None, signature: None });
        }
    }
    if claims.len() > MAX_SIGNATURES {
        let problem = Problem::new(format!("the PDF has more than {MAX_SIGNATURES} signatures"));
        return Err(problem.with_remedy("name a note that `anchornote build` wrote").into());
    }
    if claims.is_empty() {
        return document.map(|_| Vec::new());
    }
    claims.sort_by_key(|claim| claim.range.map_or(usize::MAX, |range| range.end));
    let signed_end = |claim: &Claim| {
        ends.iter().copied().find(|&end| claim.range.is_some_and(|range| range.ends_with_revision(pdf, end)))
    };
    let covered = claims.iter().filter_map(|claim| signed_end(claim).and(claim.range)).map(|range| range.end).max();
    let history =
        claims.iter().find_map(signed_end).map(|first| History::read(pdf, &ends, first, covered.unwrap_or(0)));
    let inspector =
        Inspector { pdf, anchors, now, stored: document.as_ref().map(stored_certificates).unwrap_or_default() };
    let reports = claims.iter().map(|claim| {
        let end = signed_end(claim);
        let mut report = inspector.report(claim, end.is_some());
        if let (Some(history), Some(end)) = (&history, end) {
            report.changes_after = history.after(end);
        }
        report
    });
    Ok(reports.collect())
}

/// Something in the file that presents itself as a signature.
struct Claim<'a> {
    range: Option<ByteRange>,
    field: Option<String>,
    role: Option<Role>,
    signature: Option<(&'a Document, &'a Dictionary)>,
}

impl Claim<'_> {
    fn string(&self, key: &[u8]) -> Option<&[u8]> {
        let (document, signature) = self.signature?;
        entry(document, signature, key)?.as_str().ok()
    }

    fn check_format(&self) -> Result<(), Fault> {
        match self.signature.and_then(|(document, signature)| name_at(document, signature, b"SubFilter")) {
            Some(format) if !FORMATS.contains(&format) => {
                Err(Fault::Unsupported(format!("its format {} is not supported", String::from_utf8_lossy(format))))
            }
            _ => Ok(()),
        }
    }
}

fn claims_of_fields(document: &Document) -> Vec<Claim<'_>> {
    let fields = signature_fields(document);
    let claims = fields.iter().filter_map(|field| {
        // A value that cannot be read is a damaged signature, not an empty field.
        field.dictionary.get(b"V").ok().filter(|value| !value.is_null())?;
        Some(Claim {
            range: field.signature.and_then(|signature| ByteRange::of(document, signature)),
            field: Some(field.name.clone()),
            role: field.role().or_else(|| fields.iter().find(|frame| frame.frames(field))?.role()),
            signature: field.signature.map(|signature| (document, signature)),
        })
    });
    claims.collect()
}

/// Signatures that damage or a later update has cut off from their fields must not pass unnoticed.
fn ranges_in_bytes(pdf: &[u8]) -> impl Iterator<Item = ByteRange> {
    let ranges = memmem::find_iter(pdf, b"/ByteRange").filter_map(|at| {
        let text = &pdf[at..pdf.len().min(at + 128)];
        let list = text.get(memchr::memchr(b'[', text)? + 1..memchr::memchr(b']', text)?)?;
        let numbers = std::str::from_utf8(list).ok()?.split_ascii_whitespace().map(|number| number.parse().ok());
        let range = ByteRange::new(&numbers.collect::<Option<Vec<_>>>()?)?;
        // The same words in a title or an attachment point at no signature.
        let before = pdf.get(range.gap_start.saturating_sub(32)..range.gap_start)?;
        before.trim_ascii_end().ends_with(b"/Contents").then_some(range)
    });
    ranges.take(2 * MAX_SIGNATURES)
}

/// The certificates in the document security store, which may complete a chain.
fn stored_certificates(document: &Document) -> Vec<Certificate> {
    let store = document.catalog().ok().and_then(|catalog| dictionary_at(document, catalog, b"DSS"));
    let streams = store.map_or(&[][..], |store| array_at(document, store, b"Certs"));
    let certificates = streams.iter().take(MAX_STORED_CERTIFICATES).filter_map(|stream| {
        let stream = document.dereference(stream).ok()?.1.as_stream().ok()?;
        Certificate::from_der(&stream.get_plain_content_with_limit(MAX_CERTIFICATE_BYTES).ok()?).ok()
    });
    certificates.collect()
}

struct Inspector<'a> {
    pdf: &'a [u8],
    anchors: &'a TrustAnchors,
    now: Timestamp,
    stored: Vec<Certificate>,
}

impl Inspector<'_> {
    fn report(&self, claim: &Claim, ends_with_revision: bool) -> SignatureReport {
        let in_gap = claim.range.and_then(|range| range.contents(self.pdf));
        let contents = claim.string(b"Contents").or(in_gap.as_deref()).unwrap_or_default();
        let message = (claim.range.and_then(|range| range.covered(self.pdf)))
            .filter(|_| ends_with_revision && in_gap.as_deref() == Some(contents))
            .ok_or_else(|| Fault::broken("it does not cover the whole file as it was when signed"));
        let envelope = claim.check_format().and_then(|()| Envelope::read(contents));
        let certificate = envelope.as_ref().ok().and_then(Envelope::signer_certificate);
        let mut report = SignatureReport {
            kind: SignatureKind::Signature,
            field: claim.field.clone(),
            role: claim.role,
            signer: certificate.map(holder),
            subject: certificate.map(|certificate| certificate.tbs_certificate().subject().to_string()),
            issuer: certificate.map(|certificate| certificate.tbs_certificate().issuer().to_string()),
            fingerprint: certificate
                .and_then(|certificate| Some(hex::encode(Digest::Sha256.of(&[&certificate.to_der().ok()?])))),
            claimed_time: claim.string(b"M").and_then(date::parse).or_else(|| envelope.as_ref().ok()?.signing_time()),
            timestamp: None,
            integrity: Integrity::Intact,
            trust: not_intact(),
            changes_after: Vec::new(),
        };
        match (message, &envelope) {
            (Err(fault), _) => report.integrity = Err(fault).into(),
            (_, Err(fault)) => report.integrity = Err(fault.clone()).into(),
            (Ok(message), Ok(envelope)) if envelope.content.econtent_type == TST_INFO => {
                let stamp = self.stamp(contents, &message);
                (report.kind, report.role) = (SignatureKind::DocumentTimestamp, None);
                (report.integrity, report.trust) = (stamp.integrity.clone(), stamp.trust.clone());
                report.timestamp = Some(stamp);
            }
            (Ok(message), Ok(envelope)) => {
                report.integrity = envelope.verify(&message).into();
                report.timestamp =
                    envelope.timestamp_token().map(|token| self.stamp(&token, &[envelope.signature_value()]));
                if report.integrity == Integrity::Intact {
                    report.trust = self.trust_in_signer(envelope, &report);
                }
            }
        }
        report
    }

    fn stamp(&self, token: &[u8], message: &[&[u8]]) -> TimestampReport {
        let token = match Token::read(token) {
            Ok(token) => token,
            Err(fault) => {
                return TimestampReport {
                    time: None,
                    authority: None,
                    integrity: Err(fault).into(),
                    trust: not_intact(),
                };
            }
        };
        let outcome = token.verify(message);
        TimestampReport {
            time: Some(token.time),
            authority: token.envelope.signer_certificate().map(holder),
            trust: if outcome.is_ok() {
                self.judge(&token.envelope, Purpose::Timestamps, token.time)
            } else {
                not_intact()
            },
            integrity: outcome.into(),
        }
    }

    fn trust_in_signer(&self, envelope: &Envelope, report: &SignatureReport) -> Trust {
        let at = |time| self.judge(envelope, Purpose::Documents, time);
        if let Some(TimestampReport { time: Some(time), trust: Trust::Trusted { .. }, .. }) = report.timestamp {
            return at(time);
        }
        match (at(report.claimed_time.unwrap_or(self.now)), at(self.now)) {
            (Trust::Trusted { anchor }, Trust::Untrusted { reason }) => Trust::TrustedAtClaimedTime { anchor, reason },
            (when_signed, _) => when_signed,
        }
    }

    fn judge(&self, envelope: &Envelope, purpose: Purpose, at: Timestamp) -> Trust {
        let others: Vec<&Certificate> = envelope.certificates.iter().chain(&self.stored).collect();
        envelope.signer_certificate().map_or_else(not_intact, |signer| self.anchors.judge(signer, &others, purpose, at))
    }
}

fn not_intact() -> Trust {
    Trust::Untrusted { reason: "the signature is not shown to be intact".to_owned() }
}
