//! Lanes in NEON registers, which the target is known to have. [`register`](mod@super::register)
//! has the safety argument.

#![allow(unsafe_code)]

use core::arch::aarch64::*;

use super::register::{Detected, compound, operator, register};
use super::{Lanes, Row};

register! {
    F64x2(float64x2_t) = [f64; 2],
    features: "neon", detect: true,
    splat: vdupq_n_f64, add: vaddq_f64, sub: vsubq_f64, mul: vmulq_f64, div: vdivq_f64,
    sqrt: vsqrtq_f64, abs: vabsq_f64, min: min_f64x2, max: max_f64x2,
    exceeds: vcgtq_f64, bits: bits_f64x2, blend: vbslq_f64
}

register! {
    F32x4(float32x4_t) = [f32; 4],
    features: "neon", detect: true,
    splat: vdupq_n_f32, add: vaddq_f32, sub: vsubq_f32, mul: vmulq_f32, div: vdivq_f32,
    sqrt: vsqrtq_f32, abs: vabsq_f32, min: min_f32x4, max: max_f32x4,
    exceeds: vcgtq_f32, bits: bits_f32x4, blend: vbslq_f32
}

// NEON's own minimum and maximum differ from the plain ones at NaN and at zero.
compound! { "neon":
    fn min_f64x2(a: float64x2_t, b: float64x2_t) -> float64x2_t {
        vbslq_f64(vcltq_f64(a, b), a, b)
    }

    fn max_f64x2(a: float64x2_t, b: float64x2_t) -> float64x2_t {
        vbslq_f64(vcgtq_f64(a, b), a, b)
    }

    fn min_f32x4(a: float32x4_t, b: float32x4_t) -> float32x4_t {
        vbslq_f32(vcltq_f32(a, b), a, b)
    }

    fn max_f32x4(a: float32x4_t, b: float32x4_t) -> float32x4_t {
        vbslq_f32(vcgtq_f32(a, b), a, b)
    }

    fn bits_f64x2(mask: uint64x2_t) -> u64 {
        (vgetq_lane_u64::<0>(mask) & 1) | (vgetq_lane_u64::<1>(mask) & 2)
    }

    fn bits_f32x4(mask: uint32x4_t) -> u32 {
        let places = vcombine_u32(vcreate_u32(1 | (2 << 32)), vcreate_u32(4 | (8 << 32)));
        vaddvq_u32(vandq_u32(mask, places))
    }
}
