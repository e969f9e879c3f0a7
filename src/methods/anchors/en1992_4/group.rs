//! Some of a fastening's anchors, and the names of steps that belong to them.
//!
//! Symbols and titles are put together only when a step is recorded, so that a trial allocates nothing for them.

use crate::calc::{Phrase, Symbol, Words, words};

pub const MOST_ANCHORS: usize = 16;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Group(u16);

impl Group {
    /// Those of the first `count` anchors that pass the test.
    pub fn of(count: usize, mut belongs: impl FnMut(usize) -> bool) -> Self {
        Self((0..count.min(MOST_ANCHORS)).map(|index| u16::from(belongs(index)) << index).sum())
    }

    pub fn only(anchor: usize) -> Self {
        Self(1 << anchor)
    }

    pub fn contains(self, anchor: usize) -> bool {
        self.0 >> anchor & 1 == 1
    }

    pub fn members(self) -> impl Iterator<Item = usize> + Clone {
        (0..MOST_ANCHORS - self.0.leading_zeros() as usize).filter(move |&index| self.contains(index))
    }

    pub fn count(self) -> usize {
        self.0.count_ones() as usize
    }

    /// Such as "1, 3, 4".
    pub fn numbers(self) -> Phrase {
        Phrase::List(self.members().map(|index| (index + 1).into()).collect())
    }

    /// Such as "anchors 1, 3, 4".
    pub fn name(self) -> Words {
        words(if self.count() == 1 { "en1992.anchor" } else { "en1992.anchors" }).with("numbers", self.numbers())
    }

    /// The title with this key, whose `{anchors}` are these.
    pub fn title(self, key: &'static str) -> Later<impl FnOnce() -> Words> {
        Later(move || words(key).with("anchors", self.name()))
    }

    /// The symbol with the anchors' numbers in its subscript, as `N_Ed,3` or `s_x,1,2`.
    pub fn mark(self, symbol: &'static str) -> Marked {
        Marked(symbol, self)
    }
}

pub struct Later<F>(pub F);

impl<F: FnOnce() -> Words> From<Later<F>> for Words {
    fn from(Later(make): Later<F>) -> Self {
        make()
    }
}

pub struct Marked(&'static str, Group);

impl From<Marked> for Symbol {
    fn from(Marked(symbol, group): Marked) -> Self {
        let numbers: Vec<String> = group.members().map(|index| (index + 1).to_string()).collect();
        format!("{symbol}{}{}", if symbol.contains('_') { ',' } else { '_' }, numbers.join(",")).into()
    }
}
