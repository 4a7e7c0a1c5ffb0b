//! Applies the filters to a drawing's results, and sums up what passed.

use cci::{AnyCurve, Curve, PairResult};

use crate::args::{DrawingArgs, FilterArgs};
use crate::output::{Census, Extent, Finding, Place, counted};
use crate::svg::Drawing;

/// A loop is tiny below this share of its subpath's size.
const TINY: f64 = 0.01;
/// How far, in tolerances, a result may lie from the contact that it stands for.
const REACH: f64 = 4.0;
/// Above the default tolerance of a path, as a share of its largest coordinate.
const ROUNDING: f64 = 2e-13;

pub(super) struct Sieve<'a> {
    drawing: &'a Drawing,
    filter: &'a FilterArgs,
    tolerance: f64,
    kept: Census,
    left_out: usize,
    own_ends: usize,
    tiny: usize,
    largest_tiny: f64,
}

impl<'a> Sieve<'a> {
    pub(super) fn new(drawing: &'a Drawing, args: &'a DrawingArgs) -> Self {
        Self {
            drawing,
            filter: &args.filter,
            tolerance: args.search.tolerance.unwrap_or(0.0),
            kept: Census::default(),
            left_out: 0,
            own_ends: 0,
            tiny: 0,
            largest_tiny: 0.0,
        }
    }

    pub(super) fn is_in_scope(&self, pair: &PairResult<'_, f64, 2>) -> bool {
        let [a, b] = [pair.first, pair.second].map(|path| self.drawing.origins[path].shape);
        !(self.filter.within && a != b || self.filter.between && a == b)
    }

    /// The findings that pass, each with whether it is where a subpath's own ends meet.
    pub(super) fn keep(
        &mut self,
        pair: &PairResult<'_, f64, 2>,
        findings: Vec<Finding>,
    ) -> Vec<(Finding, bool)> {
        let FilterArgs { kind, min_loop, .. } = self.filter;
        let (is_in_scope, min_loop) = (self.is_in_scope(pair), min_loop.unwrap_or(0.0));
        let own = (pair.first == pair.second && is_in_scope)
            .then(|| Subpath::new(&self.drawing.paths[pair.first], self.tolerance));
        let (mut kept, total) = (Vec::new(), findings.len());
        for finding in findings {
            if !is_in_scope || !(kind.is_empty() || kind.contains(&finding.kind)) {
                continue;
            }
            let mut own_ends = false;
            if let Some(own) = &own {
                let size = own.loop_size(&finding, min_loop.max(own.tiny));
                own_ends = own.ends_meet_at(&finding);
                if size < min_loop || own_ends && self.filter.no_own_ends {
                    continue;
                }
                self.own_ends += usize::from(own_ends);
                if size < own.tiny {
                    self.tiny += 1;
                    // A loop of no size still needs a limit above it.
                    self.largest_tiny = self.largest_tiny.max(size).max(own.reach);
                }
            }
            self.kept.add(std::slice::from_ref(&finding));
            kept.push((finding, own_ends));
        }
        self.left_out += total - kept.len();
        kept
    }

    pub(super) fn has_kept_any(&self) -> bool {
        self.kept.total() > 0
    }

    pub(super) fn summary(&self) -> String {
        let shapes = counted(self.drawing.shapes.len(), "shape");
        let notes = [
            (self.tiny, "on a tiny loop"),
            (self.own_ends, "where an outline's own ends meet"),
            (self.left_out, "left out by filters"),
        ];
        let notes = notes.into_iter().filter(|&(count, _)| count > 0);
        notes.fold(
            format!("{} among {shapes}", self.kept),
            |line, (count, what)| format!("{line}; {count} {what}"),
        )
    }

    pub(super) fn hint(&self) -> Option<String> {
        // One digit, which rounding cannot bring below the size.
        let size: f64 = format!("{:.0e}", self.largest_tiny * 1.6).parse().ok()?;
        (self.tiny * 2 > self.kept.total() && size > 0.0).then(|| {
            format!(
                "hint: most results are on tiny loops; --min-loop {size:?} leaves them out, \
                 and --tolerance {size:?} treats them as corners"
            )
        })
    }
}

/// A subpath that meets itself.
struct Subpath<'a> {
    curve: &'a AnyCurve<f64, 2>,
    tiny: f64,
    /// A result this close to an end is at that end.
    reach: f64,
}

impl<'a> Subpath<'a> {
    fn new(curve: &'a AnyCurve<f64, 2>, tolerance: f64) -> Self {
        let spans = curve.spans();
        let mut points = spans.iter().flat_map(|span| span.curve.points());
        let first = points.next().expect("a curve has a control point");
        let around = |bounds: kurbo::Rect, it: cci::Point<f64, 2>| bounds.union_pt((it.x, it.y));
        let bounds = points.fold(kurbo::Rect::new(first.x, first.y, first.x, first.y), around);
        let corners = [bounds.x0, bounds.y0, bounds.x1, bounds.y1];
        let largest = corners.into_iter().fold(0.0, |most, x| x.abs().max(most));
        Self {
            curve,
            tiny: TINY * bounds.size().max_side(),
            reach: REACH * tolerance.max(ROUNDING * largest),
        }
    }

    fn size(&self, from: f64, to: f64, limit: f64) -> f64 {
        self.curve.loop_size(from, to, limit).unwrap_or(limit)
    }

    /// Up to `limit`. An overlap counts with its own length and the loops at both its ends.
    fn loop_size(&self, finding: &Finding, limit: f64) -> f64 {
        let closed_at = |at: &Place| self.size(at.u.nearest(), at.v.nearest(), limit);
        let rest = finding.end().map_or(0.0, |end| {
            closed_at(end).max(self.size(finding.at.u.nearest(), end.u.nearest(), limit))
        });
        closed_at(&finding.at).max(rest)
    }

    fn ends_meet_at(&self, finding: &Finding) -> bool {
        let Extent::Point { bounds, .. } = &finding.extent else {
            return false;
        };
        let domain = self.curve.domain();
        let first = bounds.u[0].nearest().max(domain.lo);
        let last = bounds.v[1].nearest().min(domain.hi);
        let is_short = |from, to| self.size(from, to, self.reach) < self.reach;
        is_short(domain.lo, first) && is_short(last, domain.hi)
    }
}
