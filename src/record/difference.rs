//! One value that is not the same in two projects or two results.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::error::printable;

/// Relative, and absolute near zero. Other processors and compilers differ in the last bits only.
const TOLERANCE: f64 = 1e-9;
const LONGEST_SHOWN: usize = 200;

/// Values by keys such as `base.thickness` or `checks[tension].utilisation`, in their order.
pub type Flat = Map<String, Value>;

/// A side that lacks the value has `null`.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Difference {
    pub key: String,
    pub old: Value,
    pub new: Value,
}

/// In the order of `new`, followed by what only `old` has.
pub fn between(old: &Flat, new: &Flat, is_same: impl Fn(&Value, &Value) -> bool) -> Vec<Difference> {
    let keys = new.keys().chain(old.keys().filter(|key| !new.contains_key(*key)));
    let differences = keys.filter_map(|key| {
        let [old, new] = [old, new].map(|side| side.get(key).unwrap_or(&Value::Null));
        (!is_same(old, new)).then(|| Difference { key: key.clone(), old: old.clone(), new: new.clone() })
    });
    differences.collect()
}

pub fn is_near(a: f64, b: f64) -> bool {
    (a - b).abs() <= TOLERANCE * a.abs().max(b.abs()).max(1.0)
}

/// Equal, or numbers that differ in their last bits only.
pub fn is_same_result(a: &Value, b: &Value) -> bool {
    a.as_f64().zip(b.as_f64()).map_or_else(|| a == b, |(a, b)| is_near(a, b))
}

impl Difference {
    /// Both sides as they were given, harmless for a terminal.
    pub fn exactly(&self) -> [String; 2] {
        [&self.old, &self.new].map(shown)
    }

    /// Both sides, with numbers rounded as far as they still differ and none passes for 1.
    pub fn rounded(&self) -> [String; 2] {
        let sides = [&self.old, &self.new];
        let with = |decimals: usize| {
            sides.map(|side| side.as_f64().map_or_else(|| shown(side), |number| format!("{number:.decimals$}")))
        };
        let hides_excess = |(text, side): (&String, &Value)| text.parse() == Ok(1.0) && side.as_f64() > Some(1.0);
        let is_clear = |texts: &[String; 2]| texts[0] != texts[1] && !texts.iter().zip(sides).any(hides_excess);
        (3..12).map(with).find(is_clear).unwrap_or_else(|| self.exactly())
    }
}

fn shown(value: &Value) -> String {
    let text = match value {
        Value::Null => "(none)".to_owned(),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    };
    let cut = text.char_indices().nth(LONGEST_SHOWN).map(|(at, _)| format!("{}…", &text[..at]));
    printable(&cut.unwrap_or(text))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn last_bits_are_no_difference() {
        assert!(is_same_result(&(0.1 + 0.2).into(), &0.3.into()));
        assert!(is_same_result(&5.5e-17.into(), &0.into()));
        assert!(!is_same_result(&1.000_001.into(), &1.into()));
        assert!(!is_same_result(&Value::Null, &0.into()));
    }

    #[test]
    fn rounding_hides_neither_a_difference_nor_a_failure() {
        let rounded =
            |old: f64, new: f64| Difference { key: String::new(), old: old.into(), new: new.into() }.rounded();
        assert_eq!(rounded(0.39604, 0.59406), ["0.396", "0.594"]);
        assert_eq!(rounded(0.39604, 0.39611), ["0.3960", "0.3961"]);
        assert_eq!(rounded(0.5, 1.0004), ["0.5000", "1.0004"]);
    }
}
