//! The parallel steps, with the same results whether or not `rayon` runs them.

use alloc::vec::Vec;

#[cfg(feature = "rayon")]
use rayon::prelude::*;

/// `job(0)`, …, `job(count − 1)`, in that order.
pub(crate) fn map<R: Send>(count: usize, job: impl Fn(usize) -> R + Send + Sync) -> Vec<R> {
    let indices = 0..count;
    #[cfg(feature = "rayon")]
    let indices = indices.into_par_iter();
    indices.map(job).collect()
}

/// Like [`map`], for jobs that are long or unequal: any idle thread may take any one.
pub(crate) fn map_each<R: Send>(count: usize, job: impl Fn(usize) -> R + Send + Sync) -> Vec<R> {
    let indices = 0..count;
    #[cfg(feature = "rayon")]
    let indices = indices.into_par_iter().with_max_len(1);
    indices.map(job).collect()
}

pub(crate) fn both(one: impl FnOnce() + Send, other: impl FnOnce() + Send) {
    #[cfg(feature = "rayon")]
    rayon::join(one, other);
    #[cfg(not(feature = "rayon"))]
    {
        one();
        other();
    }
}

/// No two items may have the same key.
pub(crate) fn sort<Item: Send, Key: Ord>(items: &mut [Item], key: impl Fn(&Item) -> Key + Sync) {
    #[cfg(feature = "rayon")]
    items.par_sort_unstable_by_key(key);
    #[cfg(not(feature = "rayon"))]
    items.sort_unstable_by_key(key);
}
