use alloc::vec::Vec;
use core::any::Any;
use core::cell::RefCell;
use core::fmt;
use core::ops::RangeInclusive;

use num_traits::Float;

use super::check_size;
use super::program::Program;
use super::tape::{Node, Operator, Tape};
use crate::Error;
use crate::interval::{Elementary, Interval, pi};

/// An unknown, or an expression in the unknowns: what a function for [`roots`](crate::roots) or
/// [`root_near`](crate::root_near) takes and returns.
///
/// The function is called once, and its operations are recorded. It may use `+`, `-`, `*`, `/`,
/// their assigning forms, `sum`, `product` and the methods below, but cannot compare or branch on
/// an unknown. A point at which some operation is undefined is no zero.
///
/// A constant on the right of an operator may be of any float type, and one on the left is an
/// `f64`, whatever `T` is. Either stands for its exact binary value: `0.1` is not quite a tenth,
/// but `Expr::constant(1.0) / 10.0` is.
///
/// To use a function twice, make it an `fn`: Rust cannot infer the lifetime for a closure that is
/// stored in a variable.
///
/// ```
/// use kanto::Expr;
///
/// fn wave([x]: [Expr<f64>; 1]) -> [Expr<f64>; 1] {
///     [(Expr::pi() * x).sin()]
/// }
///
/// assert_eq!(kanto::roots(wave, [0.0..=3.0])?.proved().len(), 4);
/// assert!(kanto::root_near(wave, [2.1])?.existence().contains(&[2.0].into()));
/// # Ok::<(), kanto::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Expr<'t, T>(Value<'t, T>);

#[derive(Clone, Copy)]
enum Value<'t, T> {
    Constant(Interval<T>),
    Recorded(&'t RefCell<Tape<T>>, usize),
    /// It depends on a constant that is undefined or not finite.
    Invalid,
}

impl<T: Float + 'static> Expr<'_, T> {
    /// The number `value`, of any float type. Arithmetic on it is bounded like the rest, so it
    /// serves for constants that `T` cannot hold exactly.
    pub fn constant<C: Float + 'static>(value: C) -> Self {
        if let Some(&same) = (&value as &dyn Any).downcast_ref::<T>() {
            return Self::enclosed(Interval::point(same));
        }
        // Casts between other types pass through `f64`.
        let Some(near) = value.to_f64().filter(|near| near.is_finite()) else {
            return Self(Value::Invalid);
        };
        Self::enclosed(if C::from(near) == Some(value) {
            Interval::from_f64(near)
        } else {
            Interval::from_f64(near.next_down()).hull(Interval::from_f64(near.next_up()))
        })
    }
}

impl<T: Float> Expr<'_, T> {
    /// π, enclosed.
    pub fn pi() -> Self {
        Self::enclosed(pi())
    }

    /// A constant that is known only to lie in `range`. Every claim then holds for each such value,
    /// so a certificate's box holds all the zeros that they give. If those are too spread out for one
    /// proof, they are left open. A range that is reversed or not finite is an [`Error::Constant`].
    ///
    /// ```
    /// let found = kanto::roots(|[x]| [x * x - kanto::Expr::within(3.99..=4.01)], [0.0_f64..=9.0])?;
    /// let zeros = found.proved()[0].existence();
    /// assert!(zeros.contains(&[1.998].into()) && zeros.contains(&[2.002].into()));
    /// # Ok::<(), kanto::Error>(())
    /// ```
    pub fn within(range: RangeInclusive<T>) -> Self {
        match range.into_inner() {
            (lo, hi) if lo <= hi => Self::enclosed(Interval { lo, hi }),
            _ => Self(Value::Invalid),
        }
    }

    /// The absolute value. A zero of the system at its kink is left open.
    #[must_use]
    pub fn abs(self) -> Self {
        self.apply(Elementary::Abs)
    }

    /// The lesser of two. A zero of the system where they are equal is left open.
    #[must_use]
    pub fn min(self, other: impl Into<Self>) -> Self {
        self.combine(Operator::Least, other.into())
    }

    /// The greater of two, on the terms of [`min`](Self::min).
    #[must_use]
    pub fn max(self, other: impl Into<Self>) -> Self {
        -(-self).min(-other.into())
    }

    /// Any power. Negative numbers are outside its domain, unless the exponent is a whole constant.
    #[must_use]
    pub fn powf(self, exponent: impl Into<Self>) -> Self {
        let exponent = exponent.into();
        if let Value::Constant(Interval { lo, hi }) = exponent.0 {
            match (self.0, lo.to_i32()) {
                (_, Some(n)) if lo == hi && lo.fract().is_zero() => return self.powi(n),
                (Value::Constant(base), _) if base.is_zero() && lo > T::zero() => return self,
                _ => {}
            }
        }
        (exponent * self.apply(Elementary::LnToZero)).exp()
    }

    /// The `n`th power. If `n` is negative, zero is outside its domain.
    #[must_use]
    pub fn powi(self, n: i32) -> Self {
        let base = if n < 0 {
            self.apply(Elementary::Reciprocal)
        } else {
            self
        };
        base.apply(Elementary::Power(n.unsigned_abs()))
    }

    /// The square root. Its domain starts at zero, where it has no derivative, so a zero of the
    /// system there is left open.
    #[must_use]
    pub fn sqrt(self) -> Self {
        self.apply(Elementary::Sqrt)
    }

    /// The exponential.
    #[must_use]
    pub fn exp(self) -> Self {
        self.apply(Elementary::Exp)
    }

    /// The natural logarithm, whose domain is the positive numbers.
    #[must_use]
    pub fn ln(self) -> Self {
        self.apply(Elementary::Ln)
    }

    /// The sine of an angle in radians.
    #[must_use]
    pub fn sin(self) -> Self {
        self.apply(Elementary::Sin)
    }

    /// The cosine of an angle in radians.
    #[must_use]
    pub fn cos(self) -> Self {
        self.apply(Elementary::Cos)
    }

    /// The tangent of an angle in radians.
    #[must_use]
    pub fn tan(self) -> Self {
        self.apply(Elementary::Tan)
    }

    /// The arctangent, in radians.
    #[must_use]
    pub fn atan(self) -> Self {
        self.apply(Elementary::Atan)
    }

    /// The angle of the point (`x`, `self`), from −π to π. A zero of the system at the origin, or
    /// where the angle jumps, is left open.
    #[must_use]
    pub fn atan2(self, x: impl Into<Self>) -> Self {
        self.combine(Operator::Angle, x.into())
    }

    /// The arcsine, whose domain is from −1 to 1. A zero of the system at either end is left open.
    #[must_use]
    pub fn asin(self) -> Self {
        self.apply(Elementary::Asin)
    }

    /// The arccosine, on the terms of [`asin`](Self::asin).
    #[must_use]
    pub fn acos(self) -> Self {
        Self::enclosed(pi().halved()) - self.asin()
    }

    /// The hyperbolic sine.
    #[must_use]
    pub fn sinh(self) -> Self {
        self.apply(Elementary::Sinh)
    }

    /// The hyperbolic cosine.
    #[must_use]
    pub fn cosh(self) -> Self {
        self.apply(Elementary::Cosh)
    }

    /// The hyperbolic tangent.
    #[must_use]
    pub fn tanh(self) -> Self {
        self.apply(Elementary::Tanh)
    }

    pub(super) fn enclosed(value: Interval<T>) -> Self {
        Self(if value.is_finite() {
            Value::Constant(value)
        } else {
            Value::Invalid
        })
    }

    pub(super) fn apply(self, function: Elementary) -> Self {
        match self.0 {
            Value::Constant(x) => match function.range(x) {
                Some(y) if function.is_defined(x, y) => Self::enclosed(y),
                _ => Self(Value::Invalid),
            },
            Value::Recorded(tape, a) => Self(Value::Recorded(
                tape,
                tape.borrow_mut().record(Node::Unary(function, a)),
            )),
            Value::Invalid => self,
        }
    }

    pub(super) fn combine(self, operator: Operator, other: Self) -> Self {
        let tape = match (self.0, other.0) {
            (Value::Constant(a), Value::Constant(b)) => {
                return Self::enclosed(operator.range(a, b));
            }
            (Value::Recorded(tape, _), _) | (_, Value::Recorded(tape, _)) => tape,
            _ => return Self(Value::Invalid),
        };
        let (Some(a), Some(b)) = (self.position(tape), other.position(tape)) else {
            return Self(Value::Invalid);
        };
        Self(Value::Recorded(
            tape,
            tape.borrow_mut().record(Node::Binary(operator, a, b)),
        ))
    }

    fn position(self, tape: &RefCell<Tape<T>>) -> Option<usize> {
        match self.0 {
            Value::Constant(value) => Some(tape.borrow_mut().record_constant(value)),
            Value::Recorded(own, position) => core::ptr::eq(own, tape).then_some(position),
            Value::Invalid => None,
        }
    }
}

/// So that a plain number can be the other operand of [`min`](Expr::min) and the like.
impl<T: Float + 'static> From<f64> for Expr<'_, T> {
    fn from(value: f64) -> Self {
        Self::constant(value)
    }
}

impl<T: fmt::Debug> fmt::Debug for Expr<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Value::Constant(value) => write!(f, "Expr({:?}..={:?})", value.lo, value.hi),
            Value::Recorded(_, position) => write!(f, "Expr(operation {position})"),
            Value::Invalid => f.write_str("Expr(undefined)"),
        }
    }
}

/// Calls `function` on so many unknowns, and keeps what it does to them.
pub(super) fn record<T: Float>(
    unknowns: usize,
    function: impl for<'t> FnOnce(&[Expr<'t, T>]) -> Vec<Expr<'t, T>>,
) -> Result<Program<T>, Error> {
    check_size::<T>(unknowns)?;
    let tape = RefCell::new(Tape::new());
    let unknown = |j| {
        Expr(Value::Recorded(
            &tape,
            tape.borrow_mut().record(Node::Unknown(j)),
        ))
    };
    let results = function(&(0..unknowns).map(unknown).collect::<Vec<_>>());
    if results.len() != unknowns {
        return Err(Error::Shape {
            unknowns,
            equations: results.len(),
        });
    }
    let equations = results
        .iter()
        .enumerate()
        .map(|(equation, result)| result.position(&tape).ok_or(Error::Constant { equation }));
    let equations = equations.collect::<Result<Vec<_>, _>>()?;
    Program::new(tape.into_inner(), &equations)
}
