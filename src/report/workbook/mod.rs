//! The workbook for the checker.
