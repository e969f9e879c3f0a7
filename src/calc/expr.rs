//! Expressions. Writing one calculates its value and keeps its form, from which every printed line comes.

use std::ops::{Add, Div, Mul, Neg, Sub};

use smallvec::SmallVec;

use super::dimension::{ANGLE, Dimension, NUMBER, Quantity};
use super::node::{Function, Node, Operator};

/// The result of a step, for use in later formulas.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Val {
    pub(super) quantity: Quantity,
    /// `None` in a trial, where nothing is recorded.
    pub(super) step: Option<usize>,
}

/// A formula and its value. An undefined value is NaN, and stays NaN in all that uses it.
#[derive(Debug, Clone, PartialEq)]
pub struct Expr {
    pub(super) quantity: Quantity,
    pub(super) node: Node,
}

impl Val {
    /// In N, mm, rad and °C. For choosing a branch, never for arithmetic on the side.
    pub fn value(self) -> f64 {
        self.quantity.value
    }

    pub fn quantity(self) -> Quantity {
        self.quantity
    }

    /// The index of its step in the worksheet.
    pub fn step(self) -> Option<usize> {
        self.step
    }

    /// Its number in N and mm, for an empirical formula. See [`Expr::gives`].
    pub fn bare(self) -> Expr {
        Expr { quantity: self.value().into(), node: self.step.map_or(Node::Unrecorded, Node::Bare) }
    }

    pub fn pow(self, exponent: impl Into<Expr>) -> Expr {
        Expr::from(self).pow(exponent)
    }
}

impl Expr {
    pub fn value(&self) -> f64 {
        self.quantity.value
    }

    pub fn pow(self, exponent: impl Into<Expr>) -> Expr {
        Expr::binary(Operator::Power, self, exponent.into())
    }

    /// Closes an empirical formula, made of bare numbers, by naming the dimension of its result in N and mm.
    pub fn gives(self, dimension: Dimension) -> Expr {
        let valid = (self.quantity.dimension == NUMBER).then_some(dimension);
        let node = if self.node.is_recorded() { Node::Gives(dimension, Box::new(self.node)) } else { Node::Unrecorded };
        Expr::checked(self.quantity.value, valid, node)
    }

    #[inline]
    fn checked(value: f64, dimension: Option<Dimension>, node: Node) -> Expr {
        debug_assert!(dimension.is_some(), "the dimensions do not fit in {node:?}");
        Expr { quantity: dimension.map_or(f64::NAN.into(), |dimension| Quantity::new(value, dimension)), node }
    }

    /// A plain 0 fits any dimension.
    #[inline]
    fn shared_dimension(terms: &[Quantity]) -> Option<Dimension> {
        let mut dimensions = terms.iter().filter(|term| **term != 0.0.into()).map(|term| term.dimension);
        let first = dimensions.next().unwrap_or(NUMBER);
        dimensions.all(|other| other == first).then_some(first)
    }

    // Inlined, a trial is left with little more than the arithmetic.
    #[inline(always)]
    fn binary(operator: Operator, left: Expr, right: Expr) -> Expr {
        let (a, b) = (left.quantity, right.quantity);
        let dimension = match operator {
            Operator::Plus | Operator::Minus if a.dimension == b.dimension => Some(a.dimension),
            Operator::Plus | Operator::Minus => Expr::shared_dimension(&[a, b]),
            Operator::Times => Some(a.dimension.times(b.dimension)),
            Operator::Over => Some(a.dimension.over(b.dimension)),
            Operator::Power if b.dimension != NUMBER => None,
            Operator::Power if a.dimension == NUMBER => Some(NUMBER),
            Operator::Power => a.dimension.power(b.value),
        };
        let node = if left.node.is_recorded() && right.node.is_recorded() {
            Node::Binary(operator, Box::new([left.node, right.node]))
        } else {
            left.node.discard();
            right.node.discard();
            Node::Unrecorded
        };
        Expr::checked(operator.apply(a.value, b.value), dimension, node)
    }

    #[inline]
    fn call<const N: usize>(function: Function, arguments: [Expr; N]) -> Expr {
        let quantities = arguments.each_ref().map(|argument| argument.quantity);
        let value = function.apply(&quantities.map(|quantity| quantity.value));
        Expr::checked(value, Expr::dimension_of(function, &quantities), Expr::node_of(function, arguments))
    }

    #[inline]
    fn dimension_of(function: Function, arguments: &[Quantity]) -> Option<Dimension> {
        let shared = Expr::shared_dimension(arguments)?;
        match function {
            Function::Min | Function::Max | Function::Abs => Some(shared),
            Function::Sqrt => shared.power(0.5),
            Function::Sin | Function::Cos => (shared == ANGLE).then_some(NUMBER),
            Function::Atan2 => Some(ANGLE),
            _ => (shared == NUMBER).then_some(NUMBER),
        }
    }

    #[inline]
    fn node_of(function: Function, arguments: impl AsRef<[Expr]> + IntoIterator<Item = Expr>) -> Node {
        if arguments.as_ref().iter().all(|argument| argument.node.is_recorded()) {
            return Node::Call(function, arguments.into_iter().map(|argument| argument.node).collect());
        }
        arguments.into_iter().for_each(|argument| argument.node.discard());
        Node::Unrecorded
    }

    /// One term stands for itself.
    fn choose(function: Function, terms: impl IntoIterator<Item = Expr>) -> Expr {
        let mut terms: SmallVec<[Expr; 4]> = terms.into_iter().collect();
        if terms.len() == 1 {
            return terms.remove(0);
        }
        let quantities: SmallVec<[Quantity; 4]> = terms.iter().map(|term| term.quantity).collect();
        let value = function.apply(&quantities.iter().map(|term| term.value).collect::<SmallVec<[f64; 4]>>());
        Expr::checked(value, Expr::dimension_of(function, &quantities), Expr::node_of(function, terms))
    }
}

/// A plain number as the start of a formula, as in `number(2.0) / 3.0`.
pub fn number(value: f64) -> Expr {
    value.into()
}

pub fn pi() -> Expr {
    Expr { quantity: std::f64::consts::PI.into(), node: Node::Pi }
}

pub fn min(a: impl Into<Expr>, b: impl Into<Expr>) -> Expr {
    Expr::call(Function::Min, [a.into(), b.into()])
}

pub fn max(a: impl Into<Expr>, b: impl Into<Expr>) -> Expr {
    Expr::call(Function::Max, [a.into(), b.into()])
}

pub fn least<T: Into<Expr>>(terms: impl IntoIterator<Item = T>) -> Expr {
    Expr::choose(Function::Min, terms.into_iter().map(Into::into))
}

pub fn greatest<T: Into<Expr>>(terms: impl IntoIterator<Item = T>) -> Expr {
    Expr::choose(Function::Max, terms.into_iter().map(Into::into))
}

/// 0 for no terms.
pub fn sum<T: Into<Expr>>(terms: impl IntoIterator<Item = T>) -> Expr {
    terms.into_iter().map(Into::into).reduce(Add::add).unwrap_or(number(0.0))
}

/// 1 for no factors.
pub fn product<T: Into<Expr>>(factors: impl IntoIterator<Item = T>) -> Expr {
    factors.into_iter().map(Into::into).reduce(Mul::mul).unwrap_or(number(1.0))
}

pub fn atan2(y: impl Into<Expr>, x: impl Into<Expr>) -> Expr {
    Expr::call(Function::Atan2, [y.into(), x.into()])
}

/// The upper incomplete gamma function Γ(a, x).
pub fn upper_gamma(a: impl Into<Expr>, x: impl Into<Expr>) -> Expr {
    Expr::call(Function::UpperGamma, [a.into(), x.into()])
}

macro_rules! functions {
    ($($name:ident => $function:ident),*) => {$(
        pub fn $name(argument: impl Into<Expr>) -> Expr {
            Expr::call(Function::$function, [argument.into()])
        }
    )*};
}
functions!(sqrt => Sqrt, abs => Abs, sin => Sin, cos => Cos, ln => Ln, log10 => Log10, gamma => Gamma);

impl From<Val> for Expr {
    #[inline]
    fn from(val: Val) -> Self {
        Self { quantity: val.quantity, node: val.step.map_or(Node::Unrecorded, Node::Step) }
    }
}

/// A constant of the formula, such as the 2 mm in `t - 2 mm`.
impl From<Quantity> for Expr {
    fn from(quantity: Quantity) -> Self {
        Self { quantity, node: Node::Literal(quantity) }
    }
}

impl From<f64> for Expr {
    fn from(value: f64) -> Self {
        Quantity::from(value).into()
    }
}

/// A value that is no step, for limits, sentences and tables. It cannot enter a recorded formula.
impl From<Quantity> for Val {
    fn from(quantity: Quantity) -> Self {
        Self { quantity, step: None }
    }
}

impl From<f64> for Val {
    fn from(value: f64) -> Self {
        Quantity::from(value).into()
    }
}

macro_rules! operators {
    ($($name:ident $method:ident $operator:ident),*) => {$(
        operators!(@left $name $method $operator Expr Val Quantity);
        operators!(@number $name $method $operator Expr Val);
    )*};
    (@left $name:ident $method:ident $operator:ident $($left:ty)*) => {$(
        impl<T: Into<Expr>> $name<T> for $left {
            type Output = Expr;
            #[inline]
            fn $method(self, right: T) -> Expr {
                Expr::binary(Operator::$operator, self.into(), right.into())
            }
        }
    )*};
    (@number $name:ident $method:ident $operator:ident $($right:ty)*) => {$(
        impl $name<$right> for f64 {
            type Output = Expr;
            #[inline]
            fn $method(self, right: $right) -> Expr {
                Expr::binary(Operator::$operator, self.into(), right.into())
            }
        }
    )*};
}
operators!(Add add Plus, Sub sub Minus, Mul mul Times, Div div Over);

impl Neg for Expr {
    type Output = Expr;
    fn neg(self) -> Expr {
        let node = if self.node.is_recorded() { Node::Negate(Box::new(self.node)) } else { Node::Unrecorded };
        Expr { quantity: Quantity::new(0.0 - self.quantity.value, self.quantity.dimension), node }
    }
}

impl Neg for Val {
    type Output = Expr;
    fn neg(self) -> Expr {
        -Expr::from(self)
    }
}
