//! Sentences by key. The report looks the key up in the note's language and fills in the arguments.

use super::dimension::Quantity;
use super::expr::Val;
use super::symbol::Symbol;

/// A key such as `stud.tension-design`, which is `tension-design` in `templates/wording/<language>/stud.toml`.
#[derive(Debug, Clone, PartialEq)]
pub struct Words {
    pub key: &'static str,
    pub arguments: Vec<(&'static str, Phrase)>,
}

/// What fills a place in a sentence, a cell of a table or a label of a drawing.
#[derive(Debug, Clone, PartialEq)]
pub enum Phrase {
    /// A name or users' text, the same in every language and never markup.
    Text(String),
    Words(Words),
    Symbol(Symbol),
    /// With the digits of its step. Without a step: exact if short, else to four digits.
    Value(Val),
    /// To this many significant digits.
    Rounded(Quantity, u8),
    /// Joined by commas.
    List(Vec<Phrase>),
}

pub fn words(key: &'static str) -> Words {
    Words { key, arguments: Vec::new() }
}

pub fn text(text: impl Into<String>) -> Phrase {
    Phrase::Text(text.into())
}

pub fn symbol(symbol: impl Into<Symbol>) -> Phrase {
    Phrase::Symbol(symbol.into())
}

impl Words {
    /// Fills `{name}`.
    pub fn with(mut self, name: &'static str, phrase: impl Into<Phrase>) -> Self {
        self.arguments.push((name, phrase.into()));
        self
    }

    pub(super) fn collect_steps(&self, steps: &mut Vec<usize>) {
        for (_, phrase) in &self.arguments {
            phrase.collect_steps(steps);
        }
    }
}

impl Phrase {
    pub(super) fn collect_steps(&self, steps: &mut Vec<usize>) {
        match self {
            Self::Value(val) => steps.extend(val.step()),
            Self::Words(words) => words.collect_steps(steps),
            Self::List(phrases) => phrases.iter().for_each(|phrase| phrase.collect_steps(steps)),
            Self::Text(_) | Self::Symbol(_) | Self::Rounded(..) => {}
        }
    }
}

impl From<&'static str> for Words {
    fn from(key: &'static str) -> Self {
        words(key)
    }
}

impl From<Words> for Phrase {
    fn from(words: Words) -> Self {
        Self::Words(words)
    }
}

impl<T: Into<Val>> From<T> for Phrase {
    fn from(value: T) -> Self {
        Self::Value(value.into())
    }
}

impl From<usize> for Phrase {
    fn from(count: usize) -> Self {
        Self::Text(count.to_string())
    }
}
