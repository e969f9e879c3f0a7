//! PAdES signatures.
