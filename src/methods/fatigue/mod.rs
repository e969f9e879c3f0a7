//! Fatigue of the base steel.

use crate::calc::Sheet;
use crate::project::fatigue::Fatigue;
use crate::project::fatigue_test::FatigueTest;

pub fn design(_sheet: &mut Sheet, _fatigue: &Fatigue) {}

pub fn evaluate_tests(_sheet: &mut Sheet, _tests: &FatigueTest) {}
