//! What a certificate says about its holder.

use der::asn1::ObjectIdentifier as Oid;
use jiff::Timestamp;
use x509_cert::Certificate;
use x509_cert::ext::pkix::name::DirectoryString;
use x509_cert::ext::pkix::{ExtendedKeyUsage, KeyUsage};
use x509_cert::time::Time;

use super::date;

const COMMON_NAME: Oid = Oid::new_unwrap("2.5.4.3");
const TIME_STAMPING: Oid = Oid::new_unwrap("1.3.6.1.5.5.7.3.8");
/// Servers, code, time stamps and OCSP. The purposes that do allow signing a document are too many to list.
const MACHINE_PURPOSES: [Oid; 4] = [
    Oid::new_unwrap("1.3.6.1.5.5.7.3.1"),
    Oid::new_unwrap("1.3.6.1.5.5.7.3.3"),
    TIME_STAMPING,
    Oid::new_unwrap("1.3.6.1.5.5.7.3.9"),
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Documents,
    Timestamps,
}

/// The common name, or else the whole subject.
pub(super) fn holder(certificate: &Certificate) -> String {
    let subject = certificate.tbs_certificate().subject();
    let common = subject.iter().filter(|part| part.oid == COMMON_NAME).last();
    common
        .and_then(|part| DirectoryString::try_from(&part.value).ok())
        .map_or_else(|| subject.to_string(), String::from)
}

pub(super) fn check_validity(certificate: &Certificate, at: Timestamp) -> Result<(), String> {
    let instant = |time: Time| {
        let seconds = i64::try_from(time.to_unix_duration().as_secs()).ok();
        seconds.and_then(|seconds| Timestamp::from_second(seconds).ok()).unwrap_or(Timestamp::MAX)
    };
    let validity = certificate.tbs_certificate().validity();
    let (from, until) = (instant(validity.not_before), instant(validity.not_after));
    if at < from {
        Err(format!("the certificate of {} is not valid before {}", holder(certificate), date::in_words(from)))
    } else if at > until {
        Err(format!("the certificate of {} expired on {}", holder(certificate), date::in_words(until)))
    } else {
        Ok(())
    }
}

pub(super) fn check_purpose(certificate: &Certificate, purpose: Purpose) -> Result<(), String> {
    let content = certificate.tbs_certificate();
    let may_sign = content
        .get_extension::<KeyUsage>()
        .is_ok_and(|usage| usage.is_none_or(|(_, usage)| usage.digital_signature() || usage.non_repudiation()));
    let fits = content.get_extension::<ExtendedKeyUsage>().is_ok_and(|listed| match purpose {
        Purpose::Documents => listed.is_none_or(|(_, list)| list.0.iter().any(|oid| !MACHINE_PURPOSES.contains(oid))),
        Purpose::Timestamps => listed.is_some_and(|(_, list)| list.0.contains(&TIME_STAMPING)),
    });
    let what = match purpose {
        Purpose::Documents => "documents",
        Purpose::Timestamps => "time stamps",
    };
    if may_sign && fits {
        Ok(())
    } else {
        Err(format!("the certificate of {} is not for signing {what}", holder(certificate)))
    }
}
