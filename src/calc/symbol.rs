//! Symbols such as `N_Rd,II`, `V⁰_Rd,c` and `c′_1`: a base, raised marks, and a subscript after `_`.

use std::borrow::Cow;
use std::fmt;

/// The names that a formula in the JSON result reserves.
const RESERVED: [&str; 13] =
    ["pi", "sqrt", "min", "max", "abs", "sin", "cos", "atan2", "ln", "log10", "exp", "gamma", "upper_gamma"];

const SPELLINGS: [(char, &str); 32] = [
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('δ', "delta"),
    ('ε', "epsilon"),
    ('ζ', "zeta"),
    ('η', "eta"),
    ('θ', "theta"),
    ('κ', "kappa"),
    ('λ', "lambda"),
    ('μ', "mu"),
    ('ν', "nu"),
    ('ξ', "xi"),
    ('π', "pi"),
    ('ρ', "rho"),
    ('σ', "sigma"),
    ('τ', "tau"),
    ('φ', "phi"),
    ('χ', "chi"),
    ('ψ', "psi"),
    ('ω', "omega"),
    ('Γ', "Gamma"),
    ('Δ', "Delta_"),
    ('Σ', "Sum_"),
    ('⁰', "0"),
    ('¹', "1"),
    ('²', "2"),
    ('³', "3"),
    ('′', "_prime"),
    ('∥', "par"),
    ('⊥', "perp"),
    ('∞', "inf"),
];

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Symbol(Cow<'static, str>);

impl Symbol {
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The part before the subscript, and the subscript.
    pub fn parts(&self) -> (&str, Option<&str>) {
        self.0.split_once('_').map_or((&self.0, None), |(base, subscript)| (base, Some(subscript)))
    }

    /// An ASCII identifier: `γ_M,fi` gives `gamma_M_fi`.
    pub fn identifier(&self) -> String {
        let mut spelled = String::new();
        for c in self.0.chars() {
            match SPELLINGS.iter().find(|(letter, _)| *letter == c) {
                Some((_, spelling)) => spelled.push_str(spelling),
                None => spelled.push(if c.is_ascii_alphanumeric() { c } else { '_' }),
            }
        }
        let name = spelled.split('_').filter(|part| !part.is_empty()).collect::<Vec<_>>().join("_");
        if !name.starts_with(|c: char| c.is_ascii_alphabetic()) {
            format!("x_{name}")
        } else if RESERVED.contains(&name.as_str()) {
            name + "_"
        } else {
            name
        }
    }
}

impl From<&'static str> for Symbol {
    fn from(text: &'static str) -> Self {
        Self(Cow::Borrowed(text))
    }
}

impl From<String> for Symbol {
    fn from(text: String) -> Self {
        Self(Cow::Owned(text))
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
