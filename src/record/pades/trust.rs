//! Whether a trust anchor vouches for a certificate. Revocation is not checked: that would need the network.

use der::asn1::ObjectIdentifier as Oid;
use der::{Decode, Encode};
use jiff::Timestamp;
use x509_cert::ext::pkix::{BasicConstraints, KeyUsage};
use x509_cert::{Certificate, Version};

use super::algorithm;
use super::certificate::{Purpose, check_purpose, check_validity, holder};
use crate::error::{Problem, Result};

const MAX_CHAIN: usize = 8;
/// Certificates that all name each other as issuer would otherwise take exponential time.
const MAX_ISSUERS_TRIED: usize = 64;

/// Key usage, other names, basic constraints, policies, extended key usage, qualified-certificate statements.
const UNDERSTOOD_EXTENSIONS: [Oid; 6] = [
    Oid::new_unwrap("2.5.29.15"),
    Oid::new_unwrap("2.5.29.17"),
    Oid::new_unwrap("2.5.29.19"),
    Oid::new_unwrap("2.5.29.32"),
    Oid::new_unwrap("2.5.29.37"),
    Oid::new_unwrap("1.3.6.1.5.5.7.1.3"),
];
const NAME_CONSTRAINTS: Oid = Oid::new_unwrap("2.5.29.30");

/// Whether the name in a certificate can be believed.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Trust {
    /// The chain to `anchor` held at the time of signing, and it still holds or a trusted time stamp proves that time.
    Trusted {
        anchor: String,
    },
    /// The chain held at the time that the signer claims. It does not hold today, and nothing proves that time.
    TrustedAtClaimedTime {
        anchor: String,
        reason: String,
    },
    Untrusted {
        reason: String,
    },
    /// No anchors were given.
    NotChecked,
}

/// The certificates that the user trusts: those of authorities, or of single signers.
#[derive(Debug, Clone, Default)]
pub(crate) struct TrustAnchors(Vec<Certificate>);

impl TrustAnchors {
    /// Adds every certificate of a PEM file, or the one of a DER file.
    pub(crate) fn add(&mut self, file: &[u8]) -> Result<()> {
        let refuse = |cause: &str| {
            Problem::new(cause)
                .with_remedy("name a PEM or DER file with the certificate of the authority that you trust")
        };
        if let Ok(certificate) = Certificate::from_der(file) {
            self.0.push(certificate);
            return Ok(());
        }
        let (text, ..) = encoding_rs::UTF_8.decode(file);
        let mut found = Vec::new();
        for block in text.split("-----BEGIN CERTIFICATE-----").skip(1) {
            let certificate = block.split_once("-----END CERTIFICATE-----").and_then(|(body, _)| from_base64(body));
            found.push(certificate.ok_or_else(|| refuse(&format!("certificate {} is damaged", found.len() + 1)))?);
        }
        if found.is_empty() {
            return Err(refuse("the file holds no certificate").into());
        }
        self.0.append(&mut found);
        Ok(())
    }

    /// Seeks a chain from `certificate` through `others` to an anchor, valid at the time `at`.
    pub(super) fn judge(
        &self,
        certificate: &Certificate,
        others: &[&Certificate],
        purpose: Purpose,
        at: Timestamp,
    ) -> Trust {
        if self.0.is_empty() {
            return Trust::NotChecked;
        }
        let mut search = Search { anchors: &self.0, others, at, tries_left: MAX_ISSUERS_TRIED };
        match check_purpose(certificate, purpose).and_then(|()| search.climb(certificate, 0)) {
            Ok(anchor) => Trust::Trusted { anchor },
            Err(reason) => Trust::Untrusted { reason },
        }
    }
}

/// The PEM reader wants lines of exactly 64 characters, which editors and mail do not keep.
fn from_base64(body: &str) -> Option<Certificate> {
    let digits: Vec<u8> = body.bytes().filter(|byte| !byte.is_ascii_whitespace()).collect();
    let lines = digits.chunks(64).collect::<Vec<_>>().join(&b'\n');
    let pem = [b"-----BEGIN CERTIFICATE-----\n", lines.as_slice(), b"\n-----END CERTIFICATE-----\n"].concat();
    der::DecodePem::from_pem(pem).ok()
}

struct Search<'a> {
    anchors: &'a [Certificate],
    others: &'a [&'a Certificate],
    at: Timestamp,
    tries_left: usize,
}

impl Search<'_> {
    /// The name of the anchor above `certificate`, which has `depth` certificates below it.
    fn climb(&mut self, certificate: &Certificate, depth: usize) -> Result<String, String> {
        check_validity(certificate, self.at)?;
        if self.anchors.contains(certificate) {
            return Ok(holder(certificate));
        }
        check_extensions(certificate)?;
        let issuer_name = certificate.tbs_certificate().issuer();
        let mut failure = None;
        for issuer in self.anchors.iter().chain(self.others.iter().copied()) {
            if issuer.tbs_certificate().subject() != issuer_name || issuer == certificate {
                continue;
            }
            if depth >= MAX_CHAIN || self.tries_left == 0 {
                return Err("the chain of certificates is too long".to_owned());
            }
            self.tries_left -= 1;
            match check_issuer(issuer, certificate, depth).and_then(|()| self.climb(issuer, depth + 1)) {
                Ok(anchor) => return Ok(anchor),
                Err(reason) => failure = failure.or(Some(reason)),
            }
        }
        Err(failure.unwrap_or_else(|| format!("the issuer {issuer_name} is not among the trusted certificates")))
    }
}

fn check_extensions(certificate: &Certificate) -> Result<(), String> {
    let mut extensions = certificate.tbs_certificate().extensions().into_iter().flatten();
    let unknown = extensions.find(|extension| {
        extension.extn_id == NAME_CONSTRAINTS
            || (extension.critical && !UNDERSTOOD_EXTENSIONS.contains(&extension.extn_id))
    });
    unknown.map_or(Ok(()), |extension| {
        let name = holder(certificate);
        Err(format!(
            "the certificate of {name} has a restriction ({}) that this program cannot check",
            extension.extn_id
        ))
    })
}

/// `authorities_below` counts the certificates between `issuer` and the signer's.
fn check_issuer(issuer: &Certificate, issued: &Certificate, authorities_below: usize) -> Result<(), String> {
    let content = issuer.tbs_certificate();
    let is_authority = match content.get_extension::<BasicConstraints>() {
        Ok(Some((_, limits))) => {
            limits.ca && limits.path_len_constraint.is_none_or(|most| authorities_below <= usize::from(most))
        }
        // The oldest roots have no extensions.
        Ok(None) => content.version() == Version::V1 && content.subject() == content.issuer(),
        Err(_) => false,
    };
    let may_issue =
        content.get_extension::<KeyUsage>().is_ok_and(|usage| usage.is_none_or(|(_, usage)| usage.key_cert_sign()));
    if !(is_authority && may_issue) {
        return Err(format!("{} may not issue the certificate of {}", holder(issuer), holder(issued)));
    }
    let signed = issued.tbs_certificate().to_der().map_err(|error| error.to_string())?;
    let (key, signature) = (content.subject_public_key_info(), issued.signature().raw_bytes());
    algorithm::verify(key, issued.signature_algorithm(), None, &[&signed], signature).map_err(|fault| {
        let cause = match &fault {
            super::Fault::Broken(_) => "the keys differ",
            super::Fault::Unsupported(reason) => reason,
        };
        format!("the certificate of {} cannot be traced to {}: {cause}", holder(issued), holder(issuer))
    })
}
