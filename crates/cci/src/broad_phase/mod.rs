//! Which leaves of two hierarchies are near each other: spans, contours or whole curves.
//!
//! [`near_pairs`] is the one call. It descends the hierarchies, compares small subtrees all with all,
//! and sorts a [`crowd`] whose boxes all overlap. An [`Index`] applies it to curves in no order.

mod crowd;
mod index;
mod pairing;

pub(crate) use crowd::reach;
pub(crate) use index::{Index, highest_degree};
pub(crate) use pairing::{Client, Next, Pairing, near_pairs};
