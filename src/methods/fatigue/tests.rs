//! Held against the sources' tables and against hand calculations.
