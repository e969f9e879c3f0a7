//! Rainflow counting to ASTM E1049.
