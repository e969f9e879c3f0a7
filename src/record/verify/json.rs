//! A verification as JSON. Scripts rely on these keys and values.

use serde_json::{Value, json};

use super::{Finding, Verdict, Verification};
use crate::record::pades::{Integrity, Role, SignatureKind, SignatureReport, TimestampReport, Trust};
use crate::report::json::pretty;

const FORMAT: u32 = 1;

impl Verification {
    pub fn to_json(&self) -> String {
        let mut results = finding(&self.results.finding);
        results["recorded_status"] = json!(self.results.recorded);
        results["recalculated_status"] = json!(self.results.recalculated);
        let differences = self.results.differences.iter();
        results["differences"] =
            differences.map(|it| json!({ "key": it.key, "recorded": it.old, "recalculated": it.new })).collect();
        let mut pages = finding(&self.pages);
        pages["own_templates"] = json!(self.own_templates());
        pretty(&json!({
            "format": FORMAT,
            "verdict": match self.verdict() {
                Verdict::Verified => "verified",
                Verdict::PartlyVerified => "partly_verified",
                Verdict::Fault => "fault",
            },
            "faults": self.faults(),
            "gaps": self.gaps(),
            "built_by": self.manifest.as_ref().map(|manifest| &manifest.program),
            "submission": self.is_submission,
            "fingerprint": self.fingerprint(),
            "attachments": finding(&self.attachments),
            "results": results,
            "pages": pages,
            "signatures": self.signatures.iter().map(signature).collect::<Vec<_>>(),
            "revocation_checked": false,
        }))
    }
}

fn finding(finding: &Finding) -> Value {
    match finding {
        Finding::Holds => json!({ "status": "ok", "reasons": [] }),
        Finding::NotChecked(reason) => json!({ "status": "not_checked", "reasons": [reason] }),
        Finding::Fault(reasons) => json!({ "status": "fault", "reasons": reasons }),
    }
}

fn signature(report: &SignatureReport) -> Value {
    json!({
        "kind": match report.kind {
            SignatureKind::Signature => "signature",
            SignatureKind::DocumentTimestamp => "document_timestamp",
        },
        "role": report.role.map(Role::keyword),
        "field": report.field,
        "signer": report.signer,
        "subject": report.subject,
        "issuer": report.issuer,
        "certificate_sha256": report.fingerprint,
        "time": report.claimed_time.map(|time| time.to_string()),
        "timestamp": report.timestamp.as_ref().map(timestamp),
        "intact": report.integrity == Integrity::Intact,
        "integrity": integrity(&report.integrity),
        "trusted": matches!(report.trust, Trust::Trusted { .. }),
        "trust": trust(&report.trust),
        "changes_after": report.changes_after.iter().map(ToString::to_string).collect::<Vec<_>>(),
    })
}

fn timestamp(stamp: &TimestampReport) -> Value {
    json!({
        "time": stamp.time.map(|time| time.to_string()),
        "authority": stamp.authority,
        "integrity": integrity(&stamp.integrity),
        "trust": trust(&stamp.trust),
    })
}

fn integrity(integrity: &Integrity) -> Value {
    let (status, reason) = match integrity {
        Integrity::Intact => ("intact", None),
        Integrity::Broken(reason) => ("broken", Some(reason)),
        Integrity::Unsupported(reason) => ("unsupported", Some(reason)),
    };
    json!({ "status": status, "reason": reason })
}

fn trust(trust: &Trust) -> Value {
    let (status, anchor, reason) = match trust {
        Trust::Trusted { anchor } => ("trusted", Some(anchor), None),
        Trust::TrustedAtClaimedTime { anchor, reason } => ("trusted_at_claimed_time", Some(anchor), Some(reason)),
        Trust::Untrusted { reason } => ("untrusted", None, Some(reason)),
        Trust::NotChecked => ("not_checked", None, None),
    };
    json!({ "status": status, "anchor": anchor, "reason": reason })
}
