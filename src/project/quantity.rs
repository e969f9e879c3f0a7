//! Quantities as users write them.
