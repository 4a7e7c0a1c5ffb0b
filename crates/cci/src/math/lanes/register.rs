//! [`Lanes`](super::Lanes) in one vector register, for any instruction set.
//!
//! # Safety
//!
//! An intrinsic is unsafe only in that the machine may lack it: none here takes a pointer. A
//! `Detected` is made only after its instructions are detected. The first lanes are made from one,
//! and all others from lanes. So wherever there are lanes of a type, their intrinsics exist.

use core::marker::PhantomData;

/// Proof that the machine has the instructions of the lanes `L`.
#[derive(Clone, Copy)]
pub(crate) struct Detected<L>(pub(super) PhantomData<L>);

macro_rules! operator {
    ($name:ident, $trait:ident, $method:ident, $intrinsic:path $(, $scalar:ty)?) => {
        impl core::ops::$trait for $name {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                // SAFETY: there are lanes.
                Self(unsafe { $intrinsic(self.0, other.0) })
            }
        }

        $(impl core::ops::$trait<$scalar> for $name {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: $scalar) -> Self {
                self.$method(hull::Lanes::filled(self, other))
            }
        })?
    };
}

/// Defines lanes by their instructions. `detect` must imply all the `features`, and those must
/// include what each intrinsic needs. `min` and `max` give their second argument unless the first
/// is the lesser or the greater, as the plain lanes do.
macro_rules! register {
    (
        $name:ident($register:ty) = [$scalar:ty; $width:literal],
        features: $features:literal, detect: $detect:expr,
        splat: $splat:path, add: $add:path, sub: $sub:path, mul: $mul:path, div: $div:path,
        sqrt: $sqrt:path, abs: $abs:path, min: $min:path, max: $max:path,
        exceeds: $exceeds:path, bits: $bits:path, blend: $blend:path
        $(, $extra:item)?
    ) => {
        #[derive(Clone, Copy)]
        pub(crate) struct $name($register);

        operator!($name, Add, add, $add, $scalar);
        operator!($name, Mul, mul, $mul, $scalar);
        operator!($name, Sub, sub, $sub);
        operator!($name, Div, div, $div);

        impl core::ops::Neg for $name {
            type Output = Self;

            #[inline(always)]
            fn neg(self) -> Self {
                self * -1.0
            }
        }

        impl hull::Lanes for $name {
            type Scalar = $scalar;
            /// A bit for each lane.
            type Mask = u8;

            #[inline(always)]
            fn filled(self, value: $scalar) -> Self {
                // SAFETY: there are lanes.
                Self(unsafe { $splat(value) })
            }

            #[inline(always)]
            fn magnitude(self) -> Self {
                // SAFETY: there are lanes.
                Self(unsafe { $abs(self.0) })
            }

            #[inline(always)]
            fn lesser(self, other: Self) -> Self {
                // SAFETY: there are lanes.
                Self(unsafe { $min(self.0, other.0) })
            }

            #[inline(always)]
            fn greater(self, other: Self) -> Self {
                // SAFETY: there are lanes.
                Self(unsafe { $max(self.0, other.0) })
            }

            #[inline(always)]
            fn exceeds(self, other: Self) -> u8 {
                // SAFETY: there are lanes.
                unsafe { $bits($exceeds(self.0, other.0)) as u8 }
            }
        }

        impl Lanes<$scalar> for $name {
            const WIDTH: usize = $width;

            type Instructions = Detected<Self>;

            #[inline(always)]
            fn instructions() -> Option<Detected<Self>> {
                $detect.then_some(Detected(core::marker::PhantomData))
            }

            #[inline(always)]
            fn enabled(_: Detected<Self>, work: impl FnOnce(Self)) {
                #[target_feature(enable = $features)]
                fn in_registers(work: impl FnOnce($name)) {
                    work($name($splat(0.0)));
                }
                // SAFETY: the features are detected.
                unsafe { in_registers(work) }
            }

            #[inline(always)]
            fn load(self, row: &Row<$scalar>, at: usize) -> Self {
                let mut numbers = [0.0; $width];
                numbers.copy_from_slice(&row.0[at..at + $width]);
                // SAFETY: the register is these numbers, and any bits are valid in it.
                Self(unsafe { core::mem::transmute::<[$scalar; $width], $register>(numbers) })
            }

            #[inline(always)]
            fn convert(self, row: &Row<f64>, at: usize) -> Self {
                self.load(&Row(row.0.map(|x| x as $scalar)), at)
            }

            #[inline(always)]
            fn store(self, row: &mut Row<$scalar>, at: usize) {
                // SAFETY: the register is these numbers, and any bits are valid in them.
                let numbers = unsafe { core::mem::transmute::<$register, [$scalar; $width]>(self.0) };
                row.0[at..at + $width].copy_from_slice(&numbers);
            }

            #[inline(always)]
            fn square_root(self) -> Self {
                // SAFETY: there are lanes.
                Self(unsafe { $sqrt(self.0) })
            }

            #[inline(always)]
            fn choose(self, other: Self, [first, second]: [Self; 2]) -> Self {
                // SAFETY: there are lanes.
                Self(unsafe { $blend($exceeds(self.0, other.0), first.0, second.0) })
            }

            #[inline(always)]
            fn bits(mask: u8) -> u32 {
                mask.into()
            }

            $($extra)?
        }
    };
}

/// Defines operations that take more than one intrinsic, or their arguments in another order.
macro_rules! compound {
    ($features:literal: $(fn $name:ident $arguments:tt -> $result:ty $body:block)*) => {
        $(#[inline]
        #[target_feature(enable = $features)]
        fn $name $arguments -> $result $body)*
    };
}

pub(super) use {compound, operator, register};
