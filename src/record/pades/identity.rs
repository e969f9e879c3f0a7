//! A signer's key and certificates, from a PKCS#12 file.

use der::Decode;
use p12_keystore::Pkcs12Archive;
use p12_keystore::error::Error as Pkcs12Error;
use p256::ecdsa::signature::Signer;
use rsa::pkcs8::{DecodePrivateKey, DecodePublicKey};
use rsa::traits::PublicKeyParts;
use x509_cert::Certificate;
use x509_cert::spki::AlgorithmIdentifierOwned as Algorithm;

use super::algorithm::{Digest, MIN_RSA_BITS};
use super::ber::{self, Reach};
use super::certificate::holder;
use crate::error::{Problem, Result};

const MAX_CHAIN: usize = 8;
const EXPORT_AGAIN: &str = "export the certificate together with its private key as a .p12 or .pfx file";

/// Somebody who can sign.
pub(crate) struct Identity {
    key: Key,
    pub(super) certificate: Certificate,
    /// Nearest first, as far as the file holds them.
    pub(super) issuers: Vec<Certificate>,
}

enum Key {
    Rsa(Box<rsa::PrivateKey>),
    P256(p256::ecdsa::SigningKey),
    P384(p384::ecdsa::SigningKey),
}

impl Identity {
    /// Reads a `.p12` or `.pfx` file that holds one key. [`super::sign`] checks the certificate's dates and purpose.
    pub(crate) fn from_pkcs12(file: &[u8], password: &str) -> Result<Self> {
        let archive = unpack(file, password).map_err(unreadable)?;
        let key = match archive.keys.as_slice() {
            [bag] => Key::from_pkcs8(bag.key.as_der())?,
            [] => return Err(Problem::new("the key file holds no private key").with_remedy(EXPORT_AGAIN).into()),
            several => {
                let cause = format!("the key file holds {} private keys", several.len());
                return Err(Problem::new(cause).with_remedy("export only the key to sign with").into());
            }
        };
        let mut others: Vec<Certificate> =
            archive.certs.iter().filter_map(|bag| Certificate::from_der(bag.cert.as_der()).ok()).collect();
        // A renewed certificate may stand beside the old one for the same key.
        let own = others.iter().enumerate().filter(|(_, certificate)| key.belongs_to(certificate));
        let (at, _) = own
            .max_by_key(|(_, certificate)| certificate.tbs_certificate().validity().not_after.to_unix_duration())
            .ok_or_else(|| Problem::new("the key file holds no certificate for its key").with_remedy(EXPORT_AGAIN))?;
        let certificate = others.remove(at);
        let mut issuers: Vec<Certificate> = Vec::new();
        while issuers.len() < MAX_CHAIN {
            let last = issuers.last().unwrap_or(&certificate).tbs_certificate();
            let next = others.iter().position(|other| other.tbs_certificate().subject() == last.issuer());
            let Some(at) = next.filter(|_| last.issuer() != last.subject()) else { break };
            issuers.push(others.remove(at));
        }
        Ok(Self { key, certificate, issuers })
    }

    /// The name that the signature shows.
    pub(crate) fn name(&self) -> String {
        holder(&self.certificate)
    }

    pub(super) fn digest(&self) -> Digest {
        match self.key {
            Key::Rsa(_) | Key::P256(_) => Digest::Sha256,
            Key::P384(_) => Digest::Sha384,
        }
    }

    pub(super) fn sign(&self, message: &[u8]) -> Result<(Algorithm, Vec<u8>), String> {
        let ecdsa = |signature: &[u8]| (self.digest().with_ecdsa(), signature.to_vec());
        match &self.key {
            Key::Rsa(key) => {
                let signature = key.pkcs1v15_sign::<sha2::Sha256>(message).map_err(|error| error.to_string())?;
                Ok((self.digest().with_rsa(), signature))
            }
            Key::P256(key) => {
                let signature: p256::ecdsa::DerSignature = key.try_sign(message).map_err(|error| error.to_string())?;
                Ok(ecdsa(signature.as_bytes()))
            }
            Key::P384(key) => {
                let signature: p384::ecdsa::DerSignature = key.try_sign(message).map_err(|error| error.to_string())?;
                Ok(ecdsa(signature.as_bytes()))
            }
        }
    }
}

impl Key {
    fn from_pkcs8(der: &[u8]) -> Result<Self, Problem> {
        let rsa = rsa::PrivateKey::from_pkcs8_der(der).ok().filter(|key| key.n().bit_width() >= MIN_RSA_BITS);
        rsa.map(|key| Self::Rsa(Box::new(key)))
            .or_else(|| p256::ecdsa::SigningKey::from_pkcs8_der(der).ok().map(Self::P256))
            .or_else(|| p384::ecdsa::SigningKey::from_pkcs8_der(der).ok().map(Self::P384))
            .ok_or_else(|| {
                Problem::new("the key is of a kind or size that is not supported").with_remedy(format!(
                    "use an RSA key of {MIN_RSA_BITS} to 8192 bits, or an ECDSA key on the curve P-256 or P-384"
                ))
            })
    }

    fn belongs_to(&self, certificate: &Certificate) -> bool {
        let Ok(der) = der::Encode::to_der(certificate.tbs_certificate().subject_public_key_info()) else {
            return false;
        };
        match self {
            Self::Rsa(key) => rsa::PublicKey::from_public_key_der(&der).is_ok_and(|public| public.n() == key.n()),
            Self::P256(key) => DecodePublicKey::from_public_key_der(&der).ok().as_ref() == Some(key.verifying_key()),
            Self::P384(key) => DecodePublicKey::from_public_key_der(&der).ok().as_ref() == Some(key.verifying_key()),
        }
    }
}

/// A file in BER is rewritten in two stages, so that its checksum is tested, and the password with it.
fn unpack(file: &[u8], password: &str) -> Result<Pkcs12Archive, Pkcs12Error> {
    let mut outcome = Pkcs12Archive::from_pkcs12(file, password);
    for reach in [Reach::Wrapping, Reach::Contents] {
        if matches!(outcome, Err(Pkcs12Error::DerError(_)))
            && let Some(der) = ber::to_der(file, reach)
        {
            outcome = Pkcs12Archive::from_pkcs12(&der, password);
        }
    }
    outcome
}

fn unreadable(error: Pkcs12Error) -> Problem {
    match error {
        Pkcs12Error::MacError(_) | Pkcs12Error::UnpadError | Pkcs12Error::Pkcs5Error(_) => {
            Problem::new("wrong password for the key file")
                .with_remedy("give the password that was set when the key was exported")
        }
        Pkcs12Error::UnsupportedEncryptionScheme | Pkcs12Error::UnsupportedMacAlgorithm => {
            Problem::new("the key file is protected in a way that is not supported")
                .with_remedy("export it again with AES-256 and SHA-256")
        }
        other => {
            Problem::new(format!("the key file is no PKCS#12 file, or is damaged ({other})")).with_remedy(EXPORT_AGAIN)
        }
    }
}
