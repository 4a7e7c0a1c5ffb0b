//! Two contours: descend their hierarchies to the pairs of spans that could meet, then merge.

use alloc::vec::Vec;
use core::iter::once;

use super::crowd;
use super::simple_run::is_simple_run;
use super::state::{Order, Query};
use crate::curve::{Position, Section, Span};
use crate::intersection::{Intersection, Results};
use crate::math::bounds::Bounds;
use crate::math::hierarchy::Subtree;
use crate::math::region::Region;
use crate::math::scalar::{Scalar, ratio};
use crate::math::vector::{dot, norm};
use crate::merge::merge;
use crate::pair::Pair;
use crate::pair::cell::{Cell, bridge, widest};
use crate::pair::contours::ContourPair;
use crate::pair::report::{Fate, Goal, Observer, Report, Visit};
use crate::pair::span_ref::SpanRef;
use crate::pair::turning::is_simple_joint;
use crate::search;

/// More spans than this in a row, each shorter than the tolerance, are worth clustering.
const SHORT_SPANS: usize = 8;

pub(super) struct ContourSearch<'s, 'q, 'o, 'a, T: Scalar, const D: usize> {
    query: &'s mut Query<'q, 'o, T, D>,
    contours: &'s ContourPair<'a, T, D>,
    order: Order,
    open: &'s mut Vec<Region<T>>,
    cells: Vec<Cell<T>>,
    /// Whether a cell is live.
    has_contact: bool,
}

impl<'s, 'q, 'o, 'a, T: Scalar, const D: usize> ContourSearch<'s, 'q, 'o, 'a, T, D> {
    /// Appends the results to the query's, and the boxes left undecided to `open`.
    pub(super) fn run(
        query: &'s mut Query<'q, 'o, T, D>,
        contours: &'s ContourPair<'a, T, D>,
        order: Order,
        open: &'s mut Vec<Region<T>>,
    ) {
        let mut search = Self {
            query,
            contours,
            order,
            open,
            cells: Vec::new(),
            has_contact: false,
        };
        let [a, b] = contours.curves.each_ref().map(|curve| curve.hierarchy());
        let mut enter =
            |trees: [Subtree; 2], bounds: [&Bounds<T, D>; 2]| search.enter(trees, bounds);
        let reach = bridge(contours.tolerance);
        if contours.is_self {
            a.descend_within(a.root(), reach, &mut enter);
        } else {
            a.descend_near(&b, [a.root(), b.root()], reach, &mut enter);
        }
        if !search.cells.is_empty() {
            merge(contours, search.cells, &mut search.query.found.results);
        }
    }

    /// Deals with two runs of spans, or returns true to have them divided.
    #[inline]
    fn enter(&mut self, trees: [Subtree; 2], [p, q]: [&Bounds<T, D>; 2]) -> bool {
        if self.is_satisfied() {
            return false;
        }
        if trees[0].is_leaf() && trees[1].is_leaf() {
            self.leaves([trees[0].start, trees[1].start]);
            return false;
        }
        !((self.contours.is_self && self.is_one_simple_run(trees))
            || self.cluster(trees, [p, q])
            || (self.is_crowded(trees) && self.sift(trees)))
    }

    #[inline(never)]
    fn leaves(&mut self, leaves: [usize; 2]) {
        let spans = leaves.map(|leaf| leaf as isize);
        let [a, b] = spans_of(self.contours, spans);
        if self.are_near([&a.curve.bounds, &b.curve.bounds]) && !self.is_simple_neighbour(spans) {
            self.spans(spans);
        }
    }

    #[inline]
    fn are_near(&self, [p, q]: [&Bounds<T, D>; 2]) -> bool {
        let (gaps, reach) = (p.least_gaps(q), bridge(self.contours.tolerance));
        dot(gaps, gaps) <= reach * reach
    }

    #[inline]
    fn is_crowded(&self, trees: [Subtree; 2]) -> bool {
        let [a, b] = &self.contours.curves;
        crowd::is_crowded([&a.hierarchy(), &b.hierarchy()], trees)
    }

    /// Whether two runs of one curve are the same, and too straight to meet themselves.
    #[inline]
    fn is_one_simple_run(&self, [p, q]: [Subtree; 2]) -> bool {
        p == q && is_simple_run(&self.contours.curves[0].spans[p.start..p.end])
    }

    /// Searches two runs of spans as a crowd if that pays, and says whether it did.
    #[inline(never)]
    fn sift(&mut self, trees: [Subtree; 2]) -> bool {
        let ContourPair {
            curves,
            tolerance,
            is_self,
            ..
        } = *self.contours;
        // Sifting would pair the spans of a cluster one by one.
        let has_cluster = |k: usize| {
            let spans = &curves[k].spans[trees[k].start..trees[k].end];
            let is_long = |span: &Span<T, D>| span.curve.bounds.size() > tolerance;
            spans.split(is_long).any(|short| short.len() > SHORT_SPANS)
        };
        let member = |k: usize, leaf: usize| {
            let span = &curves[k].spans[leaf];
            (once(&span.curve), crowd::reach(tolerance, span.error))
        };
        if !(has_cluster(0) && has_cluster(1))
            && let Some(pairs) = crowd::pairs(trees, is_self, member)
        {
            for leaves in pairs {
                if !self.is_satisfied() {
                    self.leaves(leaves);
                }
            }
            return true;
        }
        false
    }

    fn is_satisfied(&self) -> bool {
        self.query.is_satisfied() || (self.query.goal == Goal::First && self.has_contact)
    }

    /// Whether two spans of one curve are the same, or continue each other too straight to meet.
    fn is_simple_neighbour(&self, [first, second]: [isize; 2]) -> bool {
        let curve = &self.contours.curves[0];
        let polygons = |spans: [isize; 2]| spans.map(|span| &curve.span(span).curve.polygon);
        let is_seam = curve.closed && second - first == curve.count() - 1;
        self.contours.is_self
            && (first == second
                || (second == first + 1 && is_simple_joint(polygons([first, second])))
                || (is_seam && is_simple_joint(polygons([second, first]))))
    }

    /// Makes one cell of two runs of spans if all their points are close; false if they need more.
    /// Without it, spans far shorter than the tolerance would each pair with many others.
    #[inline]
    fn cluster(&mut self, trees: [Subtree; 2], [p, q]: [&Bounds<T, D>; 2]) -> bool {
        let (gaps, limit) = (
            p.greatest_gaps(q),
            widest(self.contours.tolerance) - self.error(),
        );
        dot(gaps, gaps) <= limit * limit
            && (!self.are_near([p, q]) || self.add_cluster(trees, [p, q]))
    }

    /// The errors of two spans add up to no more than this.
    #[inline]
    fn error(&self) -> T {
        self.contours.resolution * ratio(1, 2)
    }

    #[inline(never)]
    fn add_cluster(&mut self, trees: [Subtree; 2], [p, q]: [&Bounds<T, D>; 2]) -> bool {
        let ContourPair {
            tolerance, curves, ..
        } = *self.contours;
        let sections = trees.map(|tree| Section {
            lo: Position::joint(tree.start as isize),
            hi: Position::joint(tree.end as isize),
        });
        // Between these two there is room to choose, so that no cell need be divided for long.
        let is_witness =
            self.contours.gap(sections.map(|section| section.lo)) <= witness_gap(tolerance);
        let is_clear = norm(p.least_gaps(q)) > clear_gap(tolerance) + self.error();
        if !(is_witness || is_clear) {
            return false;
        }
        self.query.found.boxes += 1;
        if let Some(observer) = &mut self.query.observer {
            let [u, v] = self
                .order
                .arrange([0, 1].map(|k| curves[k].section_parameters(sections[k], 0)));
            observer(Visit {
                region: Region { u, v },
                fate: Fate::Contact,
            });
        }
        self.has_contact |= !is_clear;
        self.cells.push(Cell {
            sections,
            witness: (!is_clear).then_some([T::zero(); 2]),
        });
        true
    }

    #[inline(never)]
    fn spans(&mut self, indices: [isize; 2]) {
        let Self {
            query,
            contours,
            order,
            ..
        } = self;
        let spans = spans_of(contours, indices);
        // The search is fastest with the higher degree first.
        let by_degree = Order::of(spans[1].curve.degree().cmp(&spans[0].curve.degree()));
        let whole = |local: &Region<T>| parameters(spans, &by_degree.region(*local));
        let mut relay;
        let observer: Observer<'_, T> = match &mut query.observer {
            Some(observer) => {
                relay = |visit: Visit<T>| {
                    observer(Visit {
                        region: order.region(whole(&visit.region)),
                        ..visit
                    })
                };
                Some(&mut relay)
            }
            None => None,
        };
        let mut results = Results::new();
        let mut report = Report::new(
            &mut results,
            &mut query.workspace.extents,
            query.options.budget,
            Goal::All,
            observer,
        );
        report.cells = core::mem::take(&mut query.workspace.cells);
        let pair = Pair {
            a: SpanRef::of_span(spans[0]),
            b: SpanRef::of_span(spans[1]),
            tolerance: contours.tolerance,
        };
        search::spans(
            &if by_degree == Order::Swapped {
                pair.swapped()
            } else {
                pair
            },
            &mut query.workspace.scratch,
            &mut report,
        );

        query.found.boxes += report.boxes;
        self.open.extend(report.open.iter().map(whole));
        let restated = |cell: Cell<T>| {
            if by_degree == Order::Swapped {
                cell.swapped()
            } else {
                cell
            }
            .shifted(indices)
        };
        self.has_contact |= report.cells.iter().any(Cell::is_live);
        self.cells.extend(report.cells.drain(..).map(restated));
        query.workspace.cells = report.cells;
        for &result in &results {
            self.add_meeting(
                indices,
                if by_degree == Order::Swapped {
                    result.swapped()
                } else {
                    result
                },
            );
        }
    }

    /// Restates a meeting of two spans in the whole curves' parameters.
    fn add_meeting(&mut self, indices: [isize; 2], mut result: Intersection<T, D>) {
        let (Intersection::Crossing(meeting) | Intersection::Touch(meeting)) = &mut result else {
            return;
        };
        if !self
            .contours
            .is_diagonal(&Cell::new(meeting.bounds, None).shifted(indices).sections)
        {
            let spans = spans_of(self.contours, indices);
            (meeting.u, meeting.v) = (spans[0].parameter(meeting.u), spans[1].parameter(meeting.v));
            meeting.bounds = parameters(spans, &meeting.bounds);
            self.query.found.results.push(result);
        }
    }
}

/// The gap at which two vertices show a cluster to be live; see "Cluster".
fn witness_gap<T: Scalar>(tolerance: T) -> T {
    tolerance * ratio(7, 4)
}

/// The tolerance, with room for the rounding of a distance between boxes.
fn clear_gap<T: Scalar>(tolerance: T) -> T {
    tolerance * ratio(17, 16)
}

/// The indices are in the first lap, which saves a division.
#[inline]
fn spans_of<'a, T: Scalar, const D: usize>(
    contours: &ContourPair<'a, T, D>,
    [i, j]: [isize; 2],
) -> [&'a Span<T, D>; 2] {
    let [a, b] = &contours.curves;
    [&a.spans[i as usize], &b.spans[j as usize]]
}

/// A box of two spans' parameters, restated in those of the whole curves.
fn parameters<T: Scalar, const D: usize>([a, b]: [&Span<T, D>; 2], local: &Region<T>) -> Region<T> {
    Region {
        u: a.parameters(&local.u),
        v: b.parameters(&local.v),
    }
}
