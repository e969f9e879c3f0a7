//! Tests: anchors.
