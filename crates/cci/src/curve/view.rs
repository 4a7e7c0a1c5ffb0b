//! Any curve as the solver sees it.

use alloc::borrow::Cow;

use super::{Bezier, Chain, SpanList, Summary};
use crate::math::scalar::Scalar;

/// A borrowed curve. Users can neither name it nor look inside.
#[derive(Clone, Copy, Debug)]
pub struct CurveRef<'a, T: Scalar, const D: usize>(pub(crate) Repr<'a, T, D>);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Repr<'a, T: Scalar, const D: usize> {
    Single(&'a Bezier<T, D>),
    Chain(&'a Chain<T, D>),
}

impl<'a, T: Scalar, const D: usize> CurveRef<'a, T, D> {
    #[inline]
    pub(crate) fn bezier(self) -> Option<&'a Bezier<T, D>> {
        match self.0 {
            Repr::Single(bezier) => Some(bezier),
            Repr::Chain(_) => None,
        }
    }

    #[inline]
    pub(crate) fn span_list(self) -> SpanList<'a, T, D> {
        match self.0 {
            Repr::Single(bezier) => SpanList::alone(bezier),
            Repr::Chain(chain) => chain.spans(),
        }
    }

    pub(crate) fn chain(self) -> Cow<'a, Chain<T, D>> {
        match self.0 {
            Repr::Single(bezier) => Cow::Owned(Chain::single(bezier)),
            Repr::Chain(chain) => Cow::Borrowed(chain),
        }
    }

    #[inline]
    pub(crate) fn summary(self) -> Summary<T, D> {
        match self.0 {
            Repr::Single(bezier) => bezier.summary(),
            Repr::Chain(chain) => chain.summary,
        }
    }
}
