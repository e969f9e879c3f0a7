//! Tests: fatigue.
