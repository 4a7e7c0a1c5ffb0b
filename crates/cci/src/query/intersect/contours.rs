//! Two contours: descend their hierarchies to the pairs of spans that could meet, then merge.

use alloc::vec::Vec;

use super::state::Query;
use crate::broad_phase::{Client, Next, Pairing, near_pairs, reach};
use crate::curve::{ContourRef, Position, Section, SpanList, SpanRef};
use crate::intersection::{Intersection, Results};
use crate::math::bounds::Bounds;
use crate::math::hierarchy::{BLOCK, Hierarchy, Subtree};
use crate::math::region::Region;
use crate::math::scalar::{Scalar, int, ratio};
use crate::math::vector::{Each, dot, norm};
use crate::merge::merge;
use crate::pair::Pair;
use crate::pair::cell::{Cell, cover_gap, widest_gap};
use crate::pair::contours::ContourPair;
use crate::pair::order::Order;
use crate::pair::report::{Fate, Goal, Observer, Report, Visit};
use crate::pair::turning::{is_simple_joint, is_simple_run};
use crate::search::{self, BATCH, Ends, Job, formula};

/// More spans than this in a row, each shorter than the tolerance, are worth clustering.
const SHORT_SPANS: usize = 8;

/// Two contours may have this many cells for each span, as curves that run together do, and
/// [`BUDGETS_OF_CELLS`] times the budget besides. Only tangles, whose cells grow with the square of
/// their spans, have more; at the default budget the limit is then about a gigabyte.
const CELLS_PER_SPAN: usize = 64;
const BUDGETS_OF_CELLS: usize = 16;

pub(super) struct ContourSearch<'s, 'q, 'o, 'a, T: Scalar, const D: usize> {
    query: &'s mut Query<'q, 'o, T, D>,
    contours: &'s ContourPair<'a, T, D>,
    hierarchies: [Hierarchy<'a, T, D, Bounds<T, D>>; 2],
    order: Order,
    open: &'s mut Vec<Region<T>>,
    cells: Vec<Cell<T>>,
    /// With more cells than this, the search stops and both contours are left open.
    most_cells: usize,
    /// Whether a cell has contact.
    has_contact: bool,
    /// Pairs of spans that wait to be searched together, with their indices and order.
    jobs: Vec<Job<'a, T, D>>,
    waiting: Vec<([isize; 2], Order)>,
}

impl<'s, 'q, 'o, 'a, T: Scalar, const D: usize> ContourSearch<'s, 'q, 'o, 'a, T, D> {
    /// Appends the results to the query's, and the boxes left undecided to `open`.
    pub(super) fn run(
        query: &'s mut Query<'q, 'o, T, D>,
        contours: &'s ContourPair<'a, T, D>,
        order: Order,
        open: &'s mut Vec<Region<T>>,
    ) {
        let [a, b] = [0, 1].each(|k| contours.curves[k].hierarchy());
        let spans = a.leaves.len() + b.leaves.len();
        let most_cells = (query.options.budget.saturating_mul(BUDGETS_OF_CELLS))
            .saturating_add(CELLS_PER_SPAN * spans);
        let mut search = Self {
            hierarchies: [a, b],
            query,
            contours,
            order,
            open,
            cells: Vec::new(),
            most_cells,
            has_contact: false,
            jobs: Vec::new(),
            waiting: Vec::new(),
        };
        let pairing = Pairing {
            hierarchies: [a, b],
            is_self: contours.is_self,
            margin: cover_gap(contours.tolerance),
        };
        near_pairs(&pairing, pairing.roots(), &mut search);
        search.flush();
        if search.cells.len() > search.most_cells {
            let [u, v] = contours.curves.each_ref().each(ContourRef::domain);
            search.open.push(Region { u, v });
        } else if !search.cells.is_empty() {
            merge(contours, search.cells, &mut search.query.found.results);
        }
    }

    #[inline]
    fn are_near(&self, [p, q]: [&Bounds<T, D>; 2]) -> bool {
        let (gaps, reach) = (p.least_gaps(q), cover_gap(self.contours.tolerance));
        dot(gaps, gaps) <= reach * reach
    }

    fn is_satisfied(&self) -> bool {
        self.query.is_satisfied()
            || self.cells.len() > self.most_cells
            || (self.query.goal == Goal::First && self.has_contact)
    }

    /// Whether two spans of one curve are the same, or continue each other too straight to meet.
    fn is_simple_neighbour(&self, [first, second]: [isize; 2]) -> bool {
        let curve = &self.contours.curves[0];
        let polygons =
            |spans: [isize; 2]| spans.each(|span| curve.spans.get(span as usize).polygon());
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
            widest_gap(self.contours.tolerance) - self.error(),
        );
        dot(gaps, gaps) <= limit * limit
            && (!self.are_near([p, q]) || self.add_cluster(trees, [p, q]))
    }

    /// Whether a curve stays in its own neighbourhood from one run to the other, and wanders about in
    /// one of them, so that halving would never end in clusters. Such contact needs no result.
    #[inline(never)]
    fn is_standstill(&self, trees: [Subtree; 2]) -> bool {
        let size = |tree: Subtree| self.hierarchies[0].bounds(tree).size();
        // Each half of a run that goes somewhere is about half its size.
        let wanders = |tree: &Subtree| {
            let is_large = |half: &Subtree| size(*half) > size(*tree) * ratio(3, 4);
            tree.count() > 2 * SHORT_SPANS && tree.halves().iter().all(is_large)
        };
        self.contours.is_self
            && trees.iter().any(wanders)
            && self.contours.is_diagonal(&sections_of(trees))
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
        let sections = sections_of(trees);
        // Between these two there is room to choose, so that no cell need be divided for long.
        let is_witness =
            self.contours.gap(sections.each(|section| section.lo)) <= witness_gap(tolerance);
        let is_clear = norm(p.least_gaps(q)) > clear_gap(tolerance) + self.error();
        if !(is_witness || is_clear) {
            return false;
        }
        self.query.found.boxes += 1;
        if let Some(observer) = &mut self.query.observer {
            let [u, v] = self
                .order
                .arrange([0, 1].each(|k| curves[k].section_parameters(sections[k], 0)));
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
    fn search(&mut self, indices: [isize; 2]) {
        let spans = spans_of(self.contours, indices);
        // The singular search is fastest with the higher degree first.
        let by_degree = Order::of(spans[1].curve.degree().cmp(&spans[0].curve.degree()));
        let [a, b] = by_degree.arrange(spans);
        let tolerance = self.contours.tolerance;
        let mut job = Job::new(Pair { a, b, tolerance });
        if formula::applies(&job.pair) || !self.query.is_plain() {
            self.query.workspace.fast.clear();
            return self.conclude(&mut job, indices, by_degree);
        }
        self.jobs.push(job);
        self.waiting.push((indices, by_degree));
        if self.jobs.len() == BATCH {
            self.flush();
        }
    }

    /// Searches the pairs of spans that are waiting.
    fn flush(&mut self) {
        if self.jobs.is_empty() {
            return;
        }
        let mut jobs = core::mem::take(&mut self.jobs);
        let (fast, budget) = (&mut self.query.workspace.fast, self.query.options.budget);
        fast.search_all(&mut jobs, budget);
        for (position, job) in jobs.iter_mut().enumerate() {
            if !self.is_satisfied() {
                let (indices, by_degree) = self.waiting[position];
                self.conclude(job, indices, by_degree);
            }
        }
        jobs.clear();
        self.waiting.clear();
        self.jobs = jobs;
    }

    /// Adds the results and cells of two spans, which the job has in the order `by_degree`.
    fn conclude(&mut self, job: &mut Job<'_, T, D>, indices: [isize; 2], by_degree: Order) {
        let Self {
            query,
            contours,
            order,
            ..
        } = self;
        let spans = spans_of(contours, indices);
        let whole = |local: &Region<T>| parameters(&spans, &by_degree.region(*local));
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
        let mut report = Report::new(&mut results, query.options.budget, Goal::All, observer);
        report.cells = core::mem::take(&mut query.workspace.cells);
        search::spans(job, Ends::Joined, &mut query.workspace.fast, &mut report);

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
        self.has_contact |= report.cells.iter().any(Cell::has_contact);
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
            meeting.bounds = parameters(&spans, &meeting.bounds);
            self.query.found.results.push(result);
        }
    }
}

impl<'a, T: Scalar, const D: usize> Client<'a, T, D> for ContourSearch<'_, '_, '_, 'a, T, D> {
    const BLOCK: usize = BLOCK / 2;

    #[inline(always)]
    fn look(&mut self, trees: [Subtree; 2], [p, q]: [&Bounds<T, D>; 2]) -> Next {
        let is_one = self.contours.is_self && trees[0] == trees[1];
        let run = || {
            self.contours.curves[0]
                .spans
                .slice(trees[0].start..trees[0].end)
        };
        // Runs that are far larger than the tolerance are no cluster, and hold few.
        let is_large = p.size() + q.size() > self.contours.tolerance * int(BLOCK * SHORT_SPANS);
        if self.is_satisfied()
            || (is_one && is_simple_run(run()))
            || (!is_large && (self.cluster(trees, [p, q]) || self.is_standstill(trees)))
        {
            Next::Skip
        } else if !is_large || (is_one && trees[0].count() <= Self::BLOCK) {
            Next::Halve
        } else {
            Next::Pair
        }
    }

    /// Sorting would pair the spans of two clusters one by one.
    fn may_sort(&self, trees: [Subtree; 2]) -> bool {
        !(0..2).all(|k| {
            let spans = &self.hierarchies[k].leaves[trees[k].start..trees[k].end];
            let is_long = |span: &Bounds<T, D>| span.size() > self.contours.tolerance;
            spans.split(is_long).any(|short| short.len() > SHORT_SPANS)
        })
    }

    fn spans(&self, side: usize, leaf: usize) -> (SpanList<'a, T, D>, T) {
        let span = self.contours.curves[side].spans.slice(leaf..leaf + 1);
        (span, reach(self.contours.tolerance, span.first().error))
    }

    #[inline(never)]
    fn pair(&mut self, leaves: [usize; 2]) {
        let spans = leaves.each(|leaf| leaf as isize);
        let [a, b] = &self.hierarchies;
        if !self.is_satisfied()
            && self.are_near([&a.leaves[leaves[0]], &b.leaves[leaves[1]]])
            && !self.is_simple_neighbour(spans)
        {
            self.search(spans);
        }
    }
}

fn sections_of<T: Scalar>(trees: [Subtree; 2]) -> [Section<T>; 2] {
    trees.each(|tree| Section {
        lo: Position::joint(tree.start as isize),
        hi: Position::joint(tree.end as isize),
    })
}

/// The gap at which two vertices show a cluster to have contact; see "Cluster".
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
) -> [SpanRef<'a, T, D>; 2] {
    let [a, b] = &contours.curves;
    [a.spans.get(i as usize), b.spans.get(j as usize)]
}

/// A box of two spans' parameters, restated in those of the whole curves.
fn parameters<T: Scalar, const D: usize>(
    [a, b]: &[SpanRef<'_, T, D>; 2],
    local: &Region<T>,
) -> Region<T> {
    Region {
        u: a.parameters(&local.u),
        v: b.parameters(&local.v),
    }
}
