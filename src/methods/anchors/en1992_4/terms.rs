//! Formulas that leave out the terms that are 0, and the choice of the worst of several cases.
//!
//! Every branch here depends on values alone, so that a trial and the recorded load give the same bits.

use smallvec::SmallVec;

use super::projection::SAME;
use crate::calc::{Expr, Sheet, Val, sum};

pub fn nonzero(value: Val) -> Option<Val> {
    (value.value() != 0.0).then_some(value)
}

/// The terms that are there, each added or subtracted as its sign says.
pub fn signed_sum(terms: impl IntoIterator<Item = (f64, Option<Expr>)>) -> Option<Expr> {
    terms.into_iter().fold(None, |total, (sign, term)| match (total, term) {
        (total, None) => total,
        (None, Some(term)) => Some(if sign < 0.0 { -term } else { term }),
        (Some(total), Some(term)) => Some(if sign < 0.0 { total - term } else { total + term }),
    })
}

/// `to − from` of two coordinates, where `None` stands for 0.
pub fn offset(from: Option<Val>, to: Option<Val>) -> Option<Expr> {
    signed_sum([(1.0, to.map(Expr::from)), (-1.0, from.map(Expr::from))]).filter(|way| way.value().abs() >= SAME)
}

/// A sum, written as a multiple where all terms are the same.
pub fn total(terms: impl IntoIterator<Item = Expr>) -> Expr {
    let mut terms: SmallVec<[Expr; 4]> = terms.into_iter().collect();
    if terms.len() > 1 && terms.windows(2).all(|pair| pair[0].value() == pair[1].value()) {
        terms.len() as f64 * terms.swap_remove(0)
    } else {
        sum(terms)
    }
}

/// `value` times those factors that are there.
pub fn times(value: impl Into<Expr>, factors: impl IntoIterator<Item = Option<Val>>) -> Expr {
    factors.into_iter().flatten().fold(value.into(), |product, factor| product * factor)
}

/// Works the candidate with the highest utilisation, the first of equals, after a trial of each.
pub fn worst<T: Copy>(
    sheet: &mut Sheet,
    candidates: impl IntoIterator<Item = T>,
    mut work: impl FnMut(&mut Sheet, T) -> Option<Val>,
) -> Option<(T, Val)> {
    let tried = candidates.into_iter().filter_map(|case| Some((case, sheet.trial(|sheet| work(sheet, case))?.value())));
    let (case, _) = tried.reduce(|best, next| if next.1 > best.1 * (1.0 + 1e-12) { next } else { best })?;
    Some((case, work(sheet, case)?))
}
