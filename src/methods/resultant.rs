//! The resultant of components at right angles.

use crate::calc::{Expr, Val, abs, sqrt, sum};

/// The size of a component, with bars only where it has a sign to lose.
pub fn magnitude(component: impl Into<Expr>) -> Expr {
    let component = component.into();
    if component.value() < 0.0 { abs(component) } else { component }
}

/// Components that are 0 are left out of the formula. `None` if all are.
pub fn resultant(components: impl IntoIterator<Item = Val>) -> Option<Expr> {
    let acting: smallvec::SmallVec<[Val; 2]> = components.into_iter().filter(|part| part.value() != 0.0).collect();
    match acting[..] {
        [] => None,
        [only] => Some(magnitude(only)),
        _ => Some(sqrt(sum(acting.iter().map(|part| part.pow(2.0))))),
    }
}
