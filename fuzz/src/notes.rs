use std::sync::LazyLock;

use jiff::Timestamp;

use crate::assert_helpful;
use crate::record::attachments::Contents;
use crate::record::manifest;
use crate::record::pades::{self, TrustAnchors};

/// A day in 2030, on which the certificates of the tests are valid.
const NOW: i64 = 1_900_000_000;

static ANCHORS: LazyLock<TrustAnchors> = LazyLock::new(|| {
    let mut anchors = TrustAnchors::default();
    anchors.add(include_bytes!("../../tests/fixtures/keys/ca.pem")).unwrap();
    anchors
});

/// A PDF, read as `verify` reads it: the signatures, the manifest, the attachments and the project in them.
pub fn record(pdf: &[u8]) {
    if let Err(error) = pades::inspect(pdf, &ANCHORS, Timestamp::from_second(NOW).unwrap()) {
        assert_helpful(error);
    }
    match Contents::read(pdf) {
        Ok(Contents::Record(record)) => {
            for listed in record.manifest.files.iter().filter(|_| record.faults.is_empty()) {
                assert_eq!(manifest::sha256(record.bytes(listed).unwrap()), listed.sha256);
            }
            record.project().err().into_iter().for_each(assert_helpful);
        }
        Ok(_) => {}
        Err(error) => assert_helpful(error),
    }
}
