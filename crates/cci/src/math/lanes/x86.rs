//! Lanes in AVX-512 and AVX2 registers. [`register`](mod@super::register) has the safety argument.

#![allow(unsafe_code)]

use core::arch::x86_64::*;
use core::convert::identity;
use core::ops::Range;

use super::register::{Detected, compound, operator, register};
use super::{Lanes, Row};

// Processors from before VBMI2 lower their clock in wide registers.
cpufeatures::new!(
    avx512,
    "avx512f",
    "avx512dq",
    "avx512vbmi2",
    "avx2",
    "fma",
    "bmi1",
    "bmi2",
    "popcnt"
);
cpufeatures::new!(avx2, "avx2", "bmi1", "bmi2", "popcnt");

register! {
    F64x8(__m512d) = [f64; 8],
    features: "avx512f,avx512dq,bmi1,bmi2,popcnt", detect: avx512::get(),
    splat: _mm512_set1_pd, add: _mm512_add_pd, sub: _mm512_sub_pd, mul: _mm512_mul_pd,
    div: _mm512_div_pd, sqrt: _mm512_sqrt_pd, abs: _mm512_abs_pd, min: _mm512_min_pd,
    max: _mm512_max_pd, exceeds: _mm512_cmp_pd_mask::<_CMP_GT_OQ>, bits: identity, blend: blend_f64x8,

    /// One permutation for each row, in place of a copy for each number.
    #[inline(always)]
    fn gather(self, from: &[Row<f64>], picks: u64, columns: Range<usize>, to: &mut [Row<f64>]) {
        // SAFETY: there are lanes.
        let indices = unsafe { _mm512_cvtepu8_epi64(_mm_cvtsi64_si128(picks as i64)) };
        for (to, from) in to.iter_mut().zip(from) {
            let (old, source) = (self.load(to, 0).0, self.load(from, 0).0);
            // SAFETY: there are lanes.
            let new = unsafe { _mm512_mask_permutexvar_pd(old, 0xff << columns.start, indices, source) };
            Self(new).store(to, 0);
        }
    }
}

register! {
    F64x4(__m256d) = [f64; 4],
    features: "avx2,bmi1,bmi2,popcnt", detect: avx2::get(),
    splat: _mm256_set1_pd, add: _mm256_add_pd, sub: _mm256_sub_pd, mul: _mm256_mul_pd,
    div: _mm256_div_pd, sqrt: _mm256_sqrt_pd, abs: abs_f64x4, min: _mm256_min_pd,
    max: _mm256_max_pd, exceeds: _mm256_cmp_pd::<_CMP_GT_OQ>, bits: _mm256_movemask_pd, blend: blend_f64x4
}

register! {
    F32x8(__m256) = [f32; 8],
    features: "avx2,bmi1,bmi2,popcnt", detect: avx2::get(),
    splat: _mm256_set1_ps, add: _mm256_add_ps, sub: _mm256_sub_ps, mul: _mm256_mul_ps,
    div: _mm256_div_ps, sqrt: _mm256_sqrt_ps, abs: abs_f32x8, min: _mm256_min_ps,
    max: _mm256_max_ps, exceeds: _mm256_cmp_ps::<_CMP_GT_OQ>, bits: _mm256_movemask_ps, blend: blend_f32x8
}

compound! { "avx512f":
    fn blend_f64x8(mask: __mmask8, set: __m512d, clear: __m512d) -> __m512d {
        _mm512_mask_blend_pd(mask, clear, set)
    }
}

compound! { "avx2":
    fn abs_f64x4(x: __m256d) -> __m256d {
        _mm256_andnot_pd(_mm256_set1_pd(-0.0), x)
    }

    fn abs_f32x8(x: __m256) -> __m256 {
        _mm256_andnot_ps(_mm256_set1_ps(-0.0), x)
    }

    fn blend_f64x4(mask: __m256d, set: __m256d, clear: __m256d) -> __m256d {
        _mm256_blendv_pd(clear, set, mask)
    }

    fn blend_f32x8(mask: __m256, set: __m256, clear: __m256) -> __m256 {
        _mm256_blendv_ps(clear, set, mask)
    }
}
