//! What can be combined.

use alloc::vec::Vec;

use cci::{AnyCurve, Bezier, Curve, Path, Scalar, Spline};

/// One of the two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The first.
    A,
    /// The second.
    B,
}

/// The outline of a shape: a curve, a [`Shape`](crate::Shape), or a list of either, which may be empty.
pub trait Operand<T: Scalar> {
    /// Appends its curves.
    fn append_to(&self, curves: &mut Vec<AnyCurve<T, 2>>);
}

macro_rules! one_curve {
    ($($Kind:ident),+) => {$(
        impl<T: Scalar> Operand<T> for $Kind<T, 2> {
            fn append_to(&self, curves: &mut Vec<AnyCurve<T, 2>>) {
                curves.push(self.to_any());
            }
        }
    )+};
}

one_curve!(Bezier, Spline, Path, AnyCurve);

impl<T: Scalar, Part: Operand<T>> Operand<T> for [Part] {
    fn append_to(&self, curves: &mut Vec<AnyCurve<T, 2>>) {
        self.iter().for_each(|part| part.append_to(curves));
    }
}

impl<T: Scalar, Part: Operand<T>, const N: usize> Operand<T> for [Part; N] {
    fn append_to(&self, curves: &mut Vec<AnyCurve<T, 2>>) {
        self[..].append_to(curves);
    }
}

impl<T: Scalar, Part: Operand<T>> Operand<T> for Vec<Part> {
    fn append_to(&self, curves: &mut Vec<AnyCurve<T, 2>>) {
        self[..].append_to(curves);
    }
}

impl<T: Scalar, Whole: Operand<T> + ?Sized> Operand<T> for &Whole {
    fn append_to(&self, curves: &mut Vec<AnyCurve<T, 2>>) {
        (**self).append_to(curves);
    }
}
