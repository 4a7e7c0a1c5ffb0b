//! Checks and changes the links, round after round, until nothing moves.

use alloc::vec::Vec;

use super::contact::Round;
use super::graph::{Graph, Id, LEEWAY};
use crate::error::Error;
use crate::math::scalar::Scalar;
use crate::options::Method;
use crate::query::intersect::Query;

/// Most networks take up to five rounds. Curves that lie a tolerance or two apart for many segments are
/// joined one segment in each, so every link may add one; this many more is taken for a cycle.
const SPARE_ROUNDS: usize = 256;

impl<T: Scalar, const D: usize> Graph<'_, T, D> {
    pub(super) fn settle(&mut self, query: &mut Query<'_, '_, T, D>) -> Result<(), Error<T, D>> {
        if query.options.method != Method::Auto {
            return Err(Error::Unsupported);
        }
        // A contour that returns to its vertices, as one that stands still does, has more links than those.
        let mut may_have_copies = self.links.len() > self.vertices.len();
        for rounds_left in (0..self.links.len() + SPARE_ROUNDS).rev() {
            if may_have_copies {
                self.merge_copies();
            }
            let pairs = self.near_pairs();
            let mut round = Round {
                graph: self,
                splits: Vec::new(),
                welds: Vec::new(),
            };
            round.examine(pairs, query)?;
            match round.apply() {
                None => break,
                Some(link) if rounds_left == 0 => {
                    return Err(self.unsettled(self.link(link).ends[0]));
                }
                Some(_) => may_have_copies = true,
            }
        }
        // The rest of the leeway is for the middle of a shared link, which is within four tolerances.
        let mut steps = self.walks.iter().flat_map(|walk| self.steps_of(walk));
        let astray = steps.find(|step| self.drift(step) > self.tolerances(LEEWAY - 4));
        astray.map_or(Ok(()), |step| Err(self.unsettled(self.ends_of(step)[0])))
    }

    fn unsettled(&self, vertex: Id) -> Error<T, D> {
        Error::Unsettled {
            near: self.frame.restored_point(self.point(vertex)).into(),
        }
    }
}
