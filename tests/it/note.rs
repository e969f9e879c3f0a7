//! Tests: note.
