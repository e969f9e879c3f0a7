//! Tests: office.
