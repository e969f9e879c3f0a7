//! Text and symbols as Typst source.

use std::fmt::Write;

use serde::{Serialize, Serializer};

use super::fonts::Face;
use crate::calc::{Phrase, Symbol, Words};
use crate::report::voice::{Span, Voice};

/// A longer word may break anywhere, so that it stays within its column.
const LONGEST_WORD: usize = 30;
const BREAK_EVERY: usize = 10;
/// The width of a subscript or an exponent, relative to the same text on the line.
pub const SCRIPT: f64 = 0.78;
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// Typst markup of our own making, which a template inserts as it is. Any plain string is escaped.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Markup(pub String);

impl Serialize for Markup {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        tera::Value::safe_string(&self.0).serialize(serializer)
    }
}

/// Makes any text stand for itself, both in `[markup]` and in a `"string"`.
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    let mut is_first = true;
    for (index, word) in text.split(' ').enumerate() {
        if index > 0 {
            // Markup folds a run of spaces into one.
            escaped.push_str(if escaped.ends_with(' ') { "\\u{20}" } else { " " });
        }
        let chars: Vec<char> = word.chars().collect();
        for (at, &c) in chars.iter().enumerate() {
            let (before, after) = (at.checked_sub(1).map(|at| chars[at]), chars.get(at + 1).copied());
            let breaks = chars.len() > LONGEST_WORD && at > 0 && at % BREAK_EVERY == 0;
            let is_inside = !breaks && [before, after].iter().all(|c| c.is_some_and(char::is_alphanumeric));
            let is_special = match c {
                '\\' | '#' | '$' | '*' | '_' | '`' | '<' | '>' | '@' | '[' | ']' | '"' | '\'' | '~' => true,
                '-' | '/' => !is_inside,
                '.' => !is_inside && (before.is_none_or(|c| c.is_ascii_digit()) || after.is_some()),
                '=' | '+' | '(' | ';' => is_first,
                '\u{2028}' | '\u{2029}' | '\u{fdd0}'..='\u{fdef}' => true,
                c => c.is_control(),
            };
            if breaks {
                escaped.push_str("\\u{200b}");
            }
            match c {
                '\t' => escaped.push_str("\\u{20}"),
                c if is_special => escaped.extend(c.escape_unicode()),
                c => escaped.push(c),
            }
            is_first = false;
        }
    }
    escaped
}

/// A string literal, for text of our own in a formula.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

/// In math mode. A single letter is a variable, and a run of letters a name.
pub fn symbol(symbol: &Symbol) -> String {
    let (base, subscript) = symbol.parts();
    let (mut math, mut raised) = (String::new(), String::new());
    let mut rest = base;
    while let Some(c) = rest.chars().next() {
        let run = rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len());
        let token;
        (token, rest) = rest.split_at(if run > 1 { run } else { c.len_utf8() });
        match RAISED.chars().position(|raised| raised == c) {
            Some(digit) => raised.extend(char::from_digit(digit as u32, 10)),
            None if c == '′' => math.push('\''),
            None if c == ' ' => math.push_str(" thin"),
            None if run <= 1 && c.is_alphabetic() => math.extend([' ', c]),
            None => math += &format!(" {}", quoted(token)),
        }
    }
    if math.trim().is_empty() {
        math = quoted("");
    }
    if !raised.is_empty() {
        let _ = write!(math, "^{raised}");
    }
    if let Some(subscript) = subscript {
        let _ = write!(math, "_{}", quoted(subscript));
    }
    math.trim_start().to_owned()
}

/// In em, on the wide side.
pub fn symbol_width(symbol: &Symbol) -> f64 {
    let (base, subscript) = symbol.parts();
    // A raised digit stands above the subscript.
    let (raised, letters): (String, String) = base.chars().partition(|c| RAISED.contains(*c));
    let scripts = Face::Math.width(subscript.unwrap_or("")).max(0.7 * raised.chars().count() as f64);
    1.08 * Face::Math.width(&letters) + SCRIPT * scripts + 0.05
}

impl Voice<'_> {
    pub(super) fn markup(self, spans: &[Span]) -> Markup {
        let mut markup = String::new();
        let mut text = String::new();
        for span in spans {
            match span {
                Span::Text(more) => text.push_str(more),
                Span::Figure(figure) => text.push_str(&self.figure(figure).replace(' ', "\u{a0}")),
                Span::Symbol(name) => {
                    let _ = write!(markup, "{}${}$", escape(&std::mem::take(&mut text)), symbol(name));
                }
            }
        }
        Markup(markup + &escape(&text))
    }

    pub(super) fn set(self, words: &Words) -> Markup {
        self.markup(&self.sentence(words))
    }

    pub(super) fn set_phrase(self, phrase: &Phrase) -> Markup {
        self.markup(&self.spans(phrase))
    }

    /// In em. A symbol is estimated.
    pub(super) fn width(self, spans: &[Span], face: Face) -> f64 {
        let width = |span: &Span| match span {
            Span::Text(text) => face.width(text),
            Span::Figure(figure) => face.width(&self.figure(figure)),
            Span::Symbol(name) => symbol_width(name),
        };
        spans.iter().map(width).sum()
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use typst::syntax::{SyntaxKind, ast};

    use super::*;

    /// What Typst's own parser makes of markup that may hold nothing but text.
    fn read_back(markup: &str) -> String {
        let root = typst::syntax::parse(markup);
        let piece = |node: &typst::syntax::SyntaxNode| match node.kind() {
            SyntaxKind::Text => node.leaf_text().to_string(),
            SyntaxKind::Space => " ".to_owned(),
            SyntaxKind::Escape => node.cast::<ast::Escape<'_>>().unwrap().get().to_string(),
            other => panic!("{markup} holds {other:?}"),
        };
        root.children().map(piece).collect::<String>().replace('\u{200b}', "")
    }

    proptest! {
        #![proptest_config(crate::calc::tests::seeded(2000))]
        #[test]
        fn any_text_stays_text(text in r#"([ -~]|[ .=+/?1a-]|https://|\n|é|Δ){0,40}"#) {
            prop_assert_eq!(read_back(&escape(&text)), text.clone());
            let string = typst::syntax::parse_code(&format!("\"{}\"", escape(&text)));
            let parsed = string.children().next().unwrap().cast::<ast::Str<'_>>().unwrap().get();
            prop_assert_eq!(parsed.replace("\u{200b}", "").to_string(), text);
        }
    }

    #[test]
    fn symbols_have_raised_marks_and_upright_subscripts() {
        let cases = [
            ("N_Rd,II", r#"N_"Rd,II""#),
            ("V⁰_Rd,c", r#"V^0_"Rd,c""#),
            ("c′_1", r#"c'_"1""#),
            ("Δσ_c", r#"Δ σ_"c""#),
            ("Σx²", "Σ x^2"),
            ("DFF", r#""DFF""#),
        ];
        for (name, math) in cases {
            assert_eq!(symbol(&name.into()), math);
        }
    }
}
