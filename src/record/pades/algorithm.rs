//! The digests and signature schemes, by their object identifiers.

use der::asn1::ObjectIdentifier as Oid;
use der::{Any, Encode, Sequence};
use p256::ecdsa::signature::hazmat::PrehashVerifier;
use rsa::pkcs8::DecodePublicKey;
use rsa::traits::{PublicKeyParts, SignatureScheme};
use sha2::{Digest as _, Sha256, Sha384, Sha512};
use x509_cert::spki::{AlgorithmIdentifierOwned as Algorithm, SubjectPublicKeyInfoOwned};

use super::Fault;

const RSA: Oid = Oid::new_unwrap("1.2.840.113549.1.1.1");
const RSA_PSS: Oid = Oid::new_unwrap("1.2.840.113549.1.1.10");
const EC_KEY: Oid = Oid::new_unwrap("1.2.840.10045.2.1");
const P256: Oid = Oid::new_unwrap("1.2.840.10045.3.1.7");
const P384: Oid = Oid::new_unwrap("1.3.132.0.34");

/// Shorter RSA keys can be broken within the life of a record.
pub(super) const MIN_RSA_BITS: u32 = 2048;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Digest {
    Sha256,
    Sha384,
    Sha512,
}

impl Digest {
    const ALL: [Self; 3] = [Self::Sha256, Self::Sha384, Self::Sha512];

    pub(super) fn named(algorithm: &Algorithm) -> Result<Self, Fault> {
        let known = Self::ALL.into_iter().find(|digest| digest.algorithm().oid == algorithm.oid);
        known.filter(|_| has_no_parameters(algorithm)).ok_or_else(|| {
            Fault::Unsupported(format!("its digest {} is none of SHA-256, SHA-384 and SHA-512", algorithm.oid))
        })
    }

    pub(super) fn algorithm(self) -> Algorithm {
        let oid = match self {
            Self::Sha256 => const { Oid::new_unwrap("2.16.840.1.101.3.4.2.1") },
            Self::Sha384 => const { Oid::new_unwrap("2.16.840.1.101.3.4.2.2") },
            Self::Sha512 => const { Oid::new_unwrap("2.16.840.1.101.3.4.2.3") },
        };
        Algorithm { oid, parameters: None }
    }

    pub(super) fn with_rsa(self) -> Algorithm {
        let oid = match self {
            Self::Sha256 => const { Oid::new_unwrap("1.2.840.113549.1.1.11") },
            Self::Sha384 => const { Oid::new_unwrap("1.2.840.113549.1.1.12") },
            Self::Sha512 => const { Oid::new_unwrap("1.2.840.113549.1.1.13") },
        };
        Algorithm { oid, parameters: Some(Any::null()) }
    }

    pub(super) fn with_ecdsa(self) -> Algorithm {
        let oid = match self {
            Self::Sha256 => const { Oid::new_unwrap("1.2.840.10045.4.3.2") },
            Self::Sha384 => const { Oid::new_unwrap("1.2.840.10045.4.3.3") },
            Self::Sha512 => const { Oid::new_unwrap("1.2.840.10045.4.3.4") },
        };
        Algorithm { oid, parameters: None }
    }

    /// The digest of the parts, one after the other.
    pub(super) fn of(self, parts: &[&[u8]]) -> Vec<u8> {
        fn run<D: sha2::Digest>(hasher: D, parts: &[&[u8]]) -> Vec<u8> {
            parts.iter().fold(hasher, |hasher, part| hasher.chain_update(part)).finalize().to_vec()
        }
        match self {
            Self::Sha256 => run(Sha256::new(), parts),
            Self::Sha384 => run(Sha384::new(), parts),
            Self::Sha512 => run(Sha512::new(), parts),
        }
    }
}

fn has_no_parameters(algorithm: &Algorithm) -> bool {
    algorithm.parameters.as_ref().is_none_or(|parameters| *parameters == Any::null())
}

/// RFC 4055. The type in the `pkcs1` crate cannot hold the salt of 256 bytes and more that long keys allow.
#[derive(Sequence)]
struct PssParameters {
    #[asn1(context_specific = "0", optional = "true")]
    digest: Option<Algorithm>,
    #[asn1(context_specific = "1", optional = "true")]
    mask: Option<Algorithm>,
    #[asn1(context_specific = "2", optional = "true")]
    salt_length: Option<u16>,
    #[asn1(context_specific = "3", optional = "true")]
    trailer: Option<u8>,
}

enum Scheme {
    Pkcs1,
    Pss { salt_length: usize },
    Ecdsa,
}

fn scheme(algorithm: &Algorithm, digest: Option<Digest>) -> Result<(Scheme, Digest), Fault> {
    let unsupported = || Fault::Unsupported(format!("its signature algorithm {} is not supported", algorithm.oid));
    if algorithm.oid == RSA_PSS {
        let parameters: PssParameters = algorithm.parameters.as_ref().ok_or_else(unsupported)?.decode_as()?;
        let digest = Digest::named(&parameters.digest.ok_or_else(unsupported)?)?;
        let mask_digest = parameters.mask.and_then(|mask| mask.parameters).ok_or_else(unsupported)?;
        if Digest::named(&mask_digest.decode_as()?)? != digest {
            return Err(unsupported());
        }
        return Ok((Scheme::Pss { salt_length: parameters.salt_length.unwrap_or(20).into() }, digest));
    }
    let named = Digest::ALL.into_iter().find_map(|candidate| {
        let implied = digest == Some(candidate);
        if algorithm.oid == candidate.with_rsa().oid || (implied && algorithm.oid == RSA) {
            Some((Scheme::Pkcs1, candidate))
        } else if algorithm.oid == candidate.with_ecdsa().oid || (implied && algorithm.oid == EC_KEY) {
            Some((Scheme::Ecdsa, candidate))
        } else {
            None
        }
    });
    named.filter(|_| has_no_parameters(algorithm)).ok_or_else(unsupported)
}

/// Checks a signature of `message`. `digest` serves where `algorithm` names only the kind of key, as CMS allows.
pub(super) fn verify(
    key: &SubjectPublicKeyInfoOwned,
    algorithm: &Algorithm,
    digest: Option<Digest>,
    message: &[&[u8]],
    signature: &[u8],
) -> Result<(), Fault> {
    let (scheme, digest) = scheme(algorithm, digest)?;
    let hash = digest.of(message);
    let fits = match scheme {
        Scheme::Ecdsa => ecdsa_fits(key, &hash, signature)?,
        Scheme::Pkcs1 => {
            let padding = match digest {
                Digest::Sha256 => rsa::Pkcs1v15Sign::new::<Sha256>(),
                Digest::Sha384 => rsa::Pkcs1v15Sign::new::<Sha384>(),
                Digest::Sha512 => rsa::Pkcs1v15Sign::new::<Sha512>(),
            };
            padding.verify(&rsa_key(key)?, &hash, signature).is_ok()
        }
        Scheme::Pss { salt_length } => {
            let key = rsa_key(key)?;
            let outcome = match digest {
                Digest::Sha256 => rsa::Pss::<Sha256>::new_with_salt(salt_length).verify(&key, &hash, signature),
                Digest::Sha384 => rsa::Pss::<Sha384>::new_with_salt(salt_length).verify(&key, &hash, signature),
                Digest::Sha512 => rsa::Pss::<Sha512>::new_with_salt(salt_length).verify(&key, &hash, signature),
            };
            outcome.is_ok()
        }
    };
    if fits { Ok(()) } else { Err(Fault::broken("it was not made with the key of its certificate")) }
}

fn rsa_key(key: &SubjectPublicKeyInfoOwned) -> Result<rsa::PublicKey, Fault> {
    // A key that is restricted to PSS has the same form under another identifier.
    let mut key = key.clone();
    if key.algorithm.oid == RSA_PSS {
        key.algorithm = Algorithm { oid: RSA, parameters: Some(Any::null()) };
    }
    let key = rsa::PublicKey::from_public_key_der(&key.to_der()?).ok();
    key.filter(|key| key.n().bit_width() >= MIN_RSA_BITS)
        .ok_or_else(|| Fault::Unsupported(format!("its key is no RSA key of {MIN_RSA_BITS} to 8192 bits")))
}

fn ecdsa_fits(key: &SubjectPublicKeyInfoOwned, hash: &[u8], signature: &[u8]) -> Result<bool, Fault> {
    let point = key.subject_public_key.raw_bytes();
    let outcome = match key.algorithm.parameters.as_ref().and_then(|curve| curve.decode_as::<Oid>().ok()) {
        Some(P256) => p256::ecdsa::VerifyingKey::from_sec1_bytes(point)
            .and_then(|key| key.verify_prehash(hash, &p256::ecdsa::Signature::from_der(signature)?)),
        Some(P384) => p384::ecdsa::VerifyingKey::from_sec1_bytes(point)
            .and_then(|key| key.verify_prehash(hash, &p384::ecdsa::Signature::from_der(signature)?)),
        _ => return Err(Fault::Unsupported("its key is on a curve other than P-256 and P-384".to_owned())),
    };
    Ok(outcome.is_ok())
}
