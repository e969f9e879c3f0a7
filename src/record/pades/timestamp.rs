//! Time stamps (RFC 3161). Asking for one is the only use that the program makes of the network.

use std::net::IpAddr;
use std::sync::Arc;
use std::time::Duration;

use der::asn1::{BitString, Int, ObjectIdentifier as Oid, OctetString};
use der::{Any, Decode, Encode, Sequence};
use jiff::Timestamp;
use ureq::http::Uri;
use ureq::tls::TlsConfig;
use x509_cert::ext::Extension;
use x509_cert::spki::AlgorithmIdentifierOwned as Algorithm;

use super::algorithm::Digest;
use super::cades::Envelope;
use super::certificate::{Purpose, check_purpose, check_validity};
use super::{Fault, date};
use crate::error::{Problem, Result};

pub(super) const TST_INFO: Oid = Oid::new_unwrap("1.2.840.113549.1.9.16.1.4");
/// A token with a chain of three RSA 4096 certificates takes about 7 kB.
pub(super) const MAX_REPLY_BYTES: usize = 16 * 1024;
const TIMEOUT: Duration = Duration::from_secs(20);

#[derive(Clone, Sequence)]
pub(super) struct Imprint {
    pub(super) digest: Algorithm,
    pub(super) hash: OctetString,
}

#[derive(Sequence)]
pub(super) struct Request {
    pub(super) version: u8,
    pub(super) imprint: Imprint,
    pub(super) nonce: Int,
    pub(super) wants_certificates: bool,
}

#[derive(Sequence)]
pub(super) struct Reply {
    pub(super) status: Status,
    pub(super) token: Option<Any>,
}

#[derive(Sequence)]
pub(super) struct Status {
    /// 0 and 1 grant the request.
    pub(super) code: u8,
    pub(super) text: Option<Vec<String>>,
    pub(super) failure: Option<BitString>,
}

/// `TSTInfo`: what the server signs.
#[derive(Sequence)]
pub(super) struct Statement {
    pub(super) version: u8,
    pub(super) policy: Oid,
    pub(super) imprint: Imprint,
    pub(super) serial: Int,
    /// A GeneralizedTime. The type in `der` refuses fractions of a second, which servers do write.
    pub(super) time: Any,
    pub(super) accuracy: Option<Vec<Any>>,
    pub(super) ordering: Option<bool>,
    pub(super) nonce: Option<Int>,
    #[asn1(context_specific = "0", optional = "true")]
    pub(super) authority: Option<Any>,
    #[asn1(context_specific = "1", tag_mode = "IMPLICIT", optional = "true")]
    pub(super) extensions: Option<Vec<Extension>>,
}

pub(super) struct Token {
    pub(super) envelope: Envelope,
    pub(super) time: Timestamp,
    statement: Statement,
}

impl Token {
    pub(super) fn read(bytes: &[u8]) -> Result<Self, Fault> {
        let envelope = Envelope::read(bytes)?;
        let content = envelope.content.econtent.as_ref().filter(|_| envelope.content.econtent_type == TST_INFO);
        let statement = Statement::from_der(content.ok_or_else(|| Fault::broken("it is no time stamp"))?.value())?;
        let time = date::parse(statement.time.value()).ok_or_else(|| Fault::broken("its time cannot be read"))?;
        Ok(Self { envelope, time, statement })
    }

    /// Checks that the token is signed, and is about `message`.
    pub(super) fn verify(&self, message: &[&[u8]]) -> Result<(), Fault> {
        let imprint = &self.statement.imprint;
        if Digest::named(&imprint.digest)?.of(message) != imprint.hash.as_bytes() {
            return Err(Fault::broken("it stamps other data"));
        }
        self.envelope.verify(&[self.envelope.content.econtent.as_ref().map_or(&[], Any::value)])
    }
}

/// Asks the server at `url` to stamp `signature`, and returns the checked token. Only a digest is sent.
pub(super) fn fetch(url: &str, signature: &[u8]) -> Result<Vec<u8>> {
    let is_web = |address: &Uri| matches!(address.scheme_str(), Some("http" | "https")) && address.host().is_some();
    let address = url.parse().ok().filter(is_web).ok_or_else(|| {
        Problem::new(format!("`{url}` is not the address of a time-stamping server"))
            .with_remedy("give an address that begins with http:// or https://")
    })?;
    exchange(&address, signature).map_err(|reason| {
        // The address may hold a password, so only the host is named.
        Problem::new(format!("no time stamp from {}: {reason}", address.host().unwrap_or_default()))
            .with_remedy("check the address and the connection, or sign without a time stamp")
            .into()
    })
}

fn exchange(address: &Uri, signature: &[u8]) -> Result<Vec<u8>, String> {
    let random = getrandom::u64().map_err(|error| error.to_string())?;
    // The leading bits 01 make the number positive and its encoding the shortest.
    let nonce = Int::new(&(random >> 2 | 1 << 62).to_be_bytes()).map_err(|error| error.to_string())?;
    let request = OctetString::new(Digest::Sha256.of(&[signature])).and_then(|hash| {
        let imprint = Imprint { digest: Digest::Sha256.algorithm(), hash };
        Request { version: 1, imprint, nonce: nonce.clone(), wants_certificates: true }.to_der()
    });
    let reply = post(address, &request.map_err(|error| error.to_string())?)?;
    let Reply { status, token } = Reply::from_der(&reply).map_err(|_| "the answer is no RFC 3161 reply")?;
    let Some(token) = token.filter(|_| status.code <= 1) else {
        let text = status.text.map_or_else(|| format!("status {}", status.code), |lines| lines.join(" "));
        return Err(format!("the server refused ({text})"));
    };
    let bytes = token.to_der().map_err(|error| error.to_string())?;
    let token = Token::read(&bytes)
        .and_then(|token| token.verify(&[signature]).map(|()| token))
        .map_err(|fault| format!("the token is not valid: {}", fault.reason()))?;
    if token.statement.nonce != Some(nonce) {
        return Err("the token answers another request (its nonce differs)".to_owned());
    }
    if let Some(certificate) = token.envelope.signer_certificate() {
        check_purpose(certificate, Purpose::Timestamps)?;
        check_validity(certificate, token.time)?;
    }
    Ok(bytes)
}

fn post(address: &Uri, request: &[u8]) -> Result<Vec<u8>, String> {
    #[expect(
        deprecated,
        reason = "it lacks post-quantum key exchange, but only a digest is sent and the answer is signed"
    )]
    let provider = Arc::new(rustls::crypto::ring::default_provider());
    let mut config = ureq::Agent::config_builder()
        .timeout_global(Some(TIMEOUT))
        .max_redirects(0)
        .http_status_as_error(false)
        .tls_config(TlsConfig::builder().unversioned_rustls_crypto_provider(provider).build());
    let host = address.host().unwrap_or_default().trim_matches(['[', ']']);
    if host == "localhost" || host.parse().is_ok_and(|ip: IpAddr| ip.is_loopback()) {
        config = config.proxy(None);
    }
    let explain = |error| match error {
        ureq::Error::Timeout(_) => format!("no answer within {} seconds", TIMEOUT.as_secs()),
        ureq::Error::BodyExceedsLimit(_) => format!("the answer is larger than {} KiB", MAX_REPLY_BYTES / 1024),
        other => other.to_string(),
    };
    let post = config.build().new_agent().post(address).content_type("application/timestamp-query");
    let mut response = post.send(request).map_err(explain)?;
    match response.status() {
        status if status.is_redirection() => Err("the server redirects, and redirects are not followed".to_owned()),
        status if !status.is_success() => Err(format!("the server answered with HTTP status {status}")),
        _ => response.body_mut().with_config().limit(MAX_REPLY_BYTES as u64).read_to_vec().map_err(explain),
    }
}
