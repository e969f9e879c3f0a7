//! Tests: en1992_4.
