//! The parallel steps, with the same results whether or not `rayon` runs them.

use alloc::vec::Vec;

#[cfg(feature = "rayon")]
use rayon::prelude::*;

/// `job(0)`, …, `job(count − 1)`, in that order.
pub(super) fn map<R: Send>(count: usize, job: impl Fn(usize) -> R + Send + Sync) -> Vec<R> {
    let indices = 0..count;
    #[cfg(feature = "rayon")]
    let indices = indices.into_par_iter();
    indices.map(job).collect()
}

/// `job` of each `size` items, in order. Any idle thread may take any chunk.
pub(super) fn map_chunks<Item: Sync, R: Send>(
    items: &[Item],
    size: usize,
    job: impl Fn(&[Item]) -> R + Send + Sync,
) -> Vec<R> {
    #[cfg(feature = "rayon")]
    let chunks = items.par_chunks(size).with_max_len(1);
    #[cfg(not(feature = "rayon"))]
    let chunks = items.chunks(size);
    chunks.map(job).collect()
}

pub(super) fn both(one: impl FnOnce() + Send, other: impl FnOnce() + Send) {
    #[cfg(feature = "rayon")]
    rayon::join(one, other);
    #[cfg(not(feature = "rayon"))]
    {
        one();
        other();
    }
}

/// No two items may have the same key.
pub(super) fn sort<Item: Send, Key: Ord>(items: &mut [Item], key: impl Fn(&Item) -> Key + Sync) {
    #[cfg(feature = "rayon")]
    items.par_sort_unstable_by_key(key);
    #[cfg(not(feature = "rayon"))]
    items.sort_unstable_by_key(key);
}
