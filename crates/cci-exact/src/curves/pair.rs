//! What two spans have in common.

use super::{Answer, Place, Point, Span};
use crate::algebra::{
    Bivariate, Number, Root, Zero, common_divisor, common_factor, distinct_roots, zeros,
    zeros_if_finite,
};

/// Two spans and their indices. If they are one span of one curve, only `u < v` counts.
pub(super) struct Pair<'a> {
    pub(super) spans: [&'a Span; 2],
    pub(super) indices: [usize; 2],
    pub(super) is_one_span: bool,
}

impl Pair<'_> {
    pub(super) fn solve(&self, answer: &mut Answer) {
        let [a, b] = self.spans;
        if a.chord_parts(b) || b.chord_parts(a) {
            return;
        }
        let differences = a.differences(b).filter(|it| !it.is_zero());
        let mut system: Vec<_> = differences.map(Bivariate::primitive).collect();
        if a.is_point() || b.is_point() {
            return answer.points.extend(self.with_point(&system));
        }
        let plain = (!self.is_one_span).then(|| zeros_if_finite(&system, None));
        let found = plain.flatten().unwrap_or_else(|| {
            let factor = common_factor(&system);
            if factor.degree_in_v() == 0 {
                return zeros(&system, None);
            }
            self.shared(&factor, answer);
            system = system.iter().map(|it| it.cofactor(&factor)).collect();
            zeros(&system, Some(&factor))
        });
        let wanted = found
            .into_iter()
            .filter(|zero| !self.is_one_span || is_ascending(zero));
        answer
            .points
            .extend(wanted.map(|zero| self.point(zero, &system)));
    }

    fn point(
        &self,
        Zero {
            mut u,
            mut v,
            multiplicity,
        }: Zero,
        system: &[Bivariate],
    ) -> Point {
        // On an edge the other parameter is restated as a root, to compare it with the next span's.
        let restated = |t: &Number, mut all: Vec<Number>| all.swap_remove(t.index_in(&all));
        if let Some(end) = u.end() {
            v = restated(&v, on_edge(system, end));
        } else if let Some(end) = v.end() {
            u = restated(&u, on_edge(&transposed(system), end));
        }
        let place = Place::new(self.indices, u, v);
        let has_sides = self.spans[0].is_plane() && !place.is_on_edge();
        Point {
            place,
            multiplicity: Some(multiplicity),
            crosses: has_sides.then_some(multiplicity % 2 == 1),
        }
    }

    /// The common points, if at least one span is a point.
    fn with_point(&self, system: &[Bivariate]) -> Vec<Point> {
        let end = |end: i64| Number::from(Root::integer(end));
        let places: Vec<_> = if system.is_empty() {
            vec![[end(0), end(self.is_one_span.into())]]
        } else if self.spans[0].is_point() {
            on_edge(system, 0)
                .into_iter()
                .map(|v| [end(0), v])
                .collect()
        } else {
            on_edge(&transposed(system), 0)
                .into_iter()
                .map(|u| [u, end(0)])
                .collect()
        };
        places
            .into_iter()
            .map(|[u, v]| self.bare_point(u, v))
            .collect()
    }

    /// A point of infinite multiplicity.
    pub(super) fn bare_point(&self, u: Number, v: Number) -> Point {
        Point {
            place: Place::new(self.indices, u, v),
            multiplicity: None,
            crosses: None,
        }
    }
}

fn transposed(system: &[Bivariate]) -> Vec<Bivariate> {
    system.iter().map(Bivariate::transposed).collect()
}

/// The v of each zero at which u is `end`.
fn on_edge(system: &[Bivariate], end: usize) -> Vec<Number> {
    let restricted: Vec<_> = system.iter().map(|it| it.at_u(&end.into())).collect();
    let roots = distinct_roots(&common_divisor(&restricted));
    roots.into_iter().map(Number::from).collect()
}

/// Whether u < v, for a zero off the diagonal.
fn is_ascending(zero: &Zero) -> bool {
    let mut bits = 64;
    loop {
        let (u, v) = (zero.u.bounds(bits), zero.v.bounds(bits));
        if u[1] < v[0] || v[1] < u[0] {
            return u[1] < v[0];
        }
        bits *= 2;
    }
}
