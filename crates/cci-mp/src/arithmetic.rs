//! Operators, comparisons and identities.

use core::cmp::Ordering;
use core::iter::{Product, Sum};
use core::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};

use num_traits::{One, Zero};

use crate::binding::{self, Kind, Mp};

macro_rules! operator {
    ($Op:ident $op:ident, $OpAssign:ident $op_assign:ident, $mpfr:ident) => {
        impl<const LIMBS: usize> $Op for Mp<LIMBS> {
            type Output = Self;

            #[inline(never)]
            fn $op(self, other: Self) -> Self {
                binding::$mpfr(&self, &other)
            }
        }

        impl<const LIMBS: usize> $OpAssign for Mp<LIMBS> {
            #[inline(never)]
            fn $op_assign(&mut self, other: Self) {
                *self = binding::$mpfr(self, &other);
            }
        }
    };
}

operator!(Add add, AddAssign add_assign, add);
operator!(Sub sub, SubAssign sub_assign, sub);
operator!(Mul mul, MulAssign mul_assign, mul);
operator!(Div div, DivAssign div_assign, div);
operator!(Rem rem, RemAssign rem_assign, fmod);

impl<const LIMBS: usize> Neg for Mp<LIMBS> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        self.with_sign_bit(!self.sign_bit())
    }
}

impl<const LIMBS: usize> PartialEq for Mp<LIMBS> {
    #[inline(never)]
    fn eq(&self, other: &Self) -> bool {
        *self.as_rug() == *other.as_rug()
    }
}

impl<const LIMBS: usize> PartialOrd for Mp<LIMBS> {
    #[inline(never)]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.as_rug().partial_cmp(&*other.as_rug())
    }
}

impl<const LIMBS: usize> Zero for Mp<LIMBS> {
    #[inline]
    fn zero() -> Self {
        Self::ZERO
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.kind() == Kind::Zero
    }
}

impl<const LIMBS: usize> One for Mp<LIMBS> {
    #[inline]
    fn one() -> Self {
        const { Self::encode(1, 0) }
    }
}

impl<const LIMBS: usize> Default for Mp<LIMBS> {
    fn default() -> Self {
        Self::ZERO
    }
}

impl<const LIMBS: usize> Sum for Mp<LIMBS> {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::zero(), Add::add)
    }
}

impl<const LIMBS: usize> Product for Mp<LIMBS> {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.fold(Self::one(), Mul::mul)
    }
}
