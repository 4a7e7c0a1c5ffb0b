//! The answers for many pairs, stored without a gap.

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use crate::error::Error;
use crate::intersection::{Intersection, Intersections};
use crate::math::scalar::Scalar;
use crate::math::threads;

/// The answer for one pair of curves, named by their positions in the input.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct PairResult<'a, T: Scalar, const D: usize> {
    /// The curve that `u` refers to.
    pub first: usize,
    /// The curve that `v` refers to.
    pub second: usize,
    /// What a query on this pair alone returns. A list is never empty.
    pub result: Result<&'a [Intersection<T, D>], &'a Error<T, D>>,
}

/// Every pair of curves that meets or could not be decided, sorted by `first` and then `second`.
/// All other pairs are proved apart.
#[derive(Clone)]
pub struct PairResults<T: Scalar, const D: usize> {
    rows: Vec<Row>,
    stores: Vec<Store<T, D>>,
}

/// Where the answer for a pair is kept.
#[derive(Clone)]
struct Row {
    pair: [usize; 2],
    store: usize,
    /// Positions among the store's results. An empty range starts at the position of an error.
    found: Range<usize>,
}

#[derive(Clone)]
struct Store<T: Scalar, const D: usize> {
    found: Vec<Intersection<T, D>>,
    errors: Vec<Error<T, D>>,
}

/// The answers that one thread gathers in one go. They stay where it put them.
pub(super) struct Batch<T: Scalar, const D: usize> {
    rows: Vec<Row>,
    store: Store<T, D>,
}

impl<T: Scalar, const D: usize> Batch<T, D> {
    pub(super) fn new() -> Self {
        Self {
            rows: Vec::new(),
            store: Store {
                found: Vec::new(),
                errors: Vec::new(),
            },
        }
    }

    pub(super) fn record(
        &mut self,
        pair: [usize; 2],
        answer: Result<&Intersections<T, D>, Error<T, D>>,
    ) {
        let Store { found, errors } = &mut self.store;
        let found = match answer {
            Ok(results) if results.is_empty() => return,
            Ok(results) => {
                found.extend_from_slice(results);
                found.len() - results.len()..found.len()
            }
            Err(error) => {
                errors.push(error);
                errors.len() - 1..errors.len() - 1
            }
        };
        self.rows.push(Row {
            pair,
            store: 0,
            found,
        });
    }

    pub(super) fn shrunk(mut self) -> Self {
        self.rows.shrink_to_fit();
        self.store.found.shrink_to_fit();
        self
    }
}

impl<T: Scalar, const D: usize> PairResults<T, D> {
    pub(super) fn gather(batches: Vec<Batch<T, D>>) -> Self {
        let mut rows = Vec::with_capacity(batches.iter().map(|batch| batch.rows.len()).sum());
        let mut stores = Vec::with_capacity(batches.len());
        for batch in batches {
            rows.extend(batch.rows.into_iter().map(|row| Row {
                store: stores.len(),
                ..row
            }));
            stores.push(batch.store);
        }
        threads::sort(&mut rows, |row| row.pair);
        Self { rows, stores }
    }

    /// The pairs, in order.
    pub fn iter(
        &self,
    ) -> impl ExactSizeIterator<Item = PairResult<'_, T, D>> + DoubleEndedIterator + Clone {
        self.rows.iter().map(|row| {
            let ([first, second], store) = (row.pair, &self.stores[row.store]);
            let result = if row.found.is_empty() {
                Err(&store.errors[row.found.start])
            } else {
                Ok(&store.found[row.found.clone()])
            };
            PairResult {
                first,
                second,
                result,
            }
        })
    }

    /// The number of pairs.
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// Whether all curves are proved apart.
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// Whether no pair has an error.
    pub fn is_complete(&self) -> bool {
        self.stores.iter().all(|store| store.errors.is_empty())
    }
}

impl<T: Scalar, const D: usize> PartialEq for PairResults<T, D> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl<T: Scalar, const D: usize> fmt::Debug for PairResults<T, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
