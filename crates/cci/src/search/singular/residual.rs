//! The gap between a runner and a rail, as one rational Bézier curve.
//!
//! For any map φ from the runner's parameter into the rail's, `r(s) = runner(s) − rail(φ(s))` can be
//! formed exactly. Its part across the rail is the true gap, up to the rail's slope times its part
//! along the rail; see "Residual". So φ is free to be a guess, and a good guess makes that error
//! vanish at a high order.

use alloc::vec;
use alloc::vec::Vec;

use bernstein::{Coefficient, gamma, kernel};

use crate::curve::control_polygon::{ControlPolygon, Points, Weights};
use crate::curve::{Bezier, SpanRef};
use crate::math::region::Interval;
use crate::math::scalar::{Scalar, int, max};
use crate::math::vector::{Each, axis, divide, norm, sub};
use crate::pair::foot::level;

/// The Chebyshev–Lobatto points in sixteenths of a half turn, ordered so that every prefix is well spread.
const NODES: [usize; 17] = [0, 16, 8, 4, 12, 6, 10, 2, 14, 7, 11, 3, 13, 5, 9, 1, 15];

/// `φ = to_end / (to_start + to_end)`. Both hold Bernstein coefficients that are not negative, so
/// φ stays in [0, 1].
pub(super) struct Matching<T> {
    to_start: Vec<T>,
    to_end: Vec<T>,
    /// Whether their sum stands for 1.
    is_polynomial: bool,
}

/// How hard [`Matching::fit`] tries.
#[derive(Clone, Copy)]
pub(super) struct Effort<T> {
    /// The rail's slope, by which a mismatch along it counts.
    pub(super) slope: T,
    /// An error that is small enough however small the gap.
    pub(super) goal: T,
    pub(super) highest_degree: usize,
}

impl<T: Scalar> Matching<T> {
    /// Interpolates the points at which the rail is level with the runner, adding nodes until the
    /// next one is predicted well enough. `None` if that takes too high a degree.
    pub(super) fn fit<const D: usize>(
        runner: &ControlPolygon<T, D>,
        rail: &ControlPolygon<T, D>,
        effort: Effort<T>,
    ) -> Option<Self> {
        let (runner, rail) = (
            Bezier::from_polygon(runner.clone()),
            Bezier::from_polygon(rail.clone()),
        );
        let (runner, rail) = (
            SpanRef::new(&runner, T::zero()),
            SpanRef::new(&rail, T::zero()),
        );
        let is_rational = !(runner.weights().is_empty() && rail.weights().is_empty());
        let (mut nodes, mut values, mut differences) = (Vec::new(), Vec::new(), Vec::new());
        let mut allowed = effort.goal;
        for index in 0..=(effort.highest_degree + 1).min(NODES.len() - 1) {
            let s = node::<T>(index);
            let target = runner.jet(s).point;
            let (predicted, product) = newton_form(&nodes, &differences, s);
            let t = level(
                &rail,
                Interval::unit(),
                [rail.polygon().first(), rail.polygon().last()],
                axis(0),
                target,
                (index > 1).then_some(predicted),
            );
            let beside = rail.jet(t);
            // A gap far above the tolerance needs only to be told from zero. Where the runner
            // overhangs the rail, no matching avoids an error of that size.
            let offset = sub(target, beside.point);
            allowed = max(allowed, norm(offset) / int(64));
            allowed = max(allowed, effort.slope * offset[0].abs());
            let is_close =
                |guess: T| effort.slope * ((guess - t) * beside.tangent[0]).abs() <= allowed;
            // The middle node alone would accept any symmetric error.
            if index >= 3 {
                if is_rational && index == 3 {
                    let mobius = Self::mobius(&values);
                    if let Some(mobius) = mobius.filter(|map| is_close(map.at(s))) {
                        return Some(mobius);
                    }
                }
                if is_close(predicted) {
                    let is_linear = index == 3 && is_close(t + differences[2] / int(4));
                    return Some(Self::polynomial(
                        &nodes,
                        &differences[..if is_linear { 2 } else { index }],
                    ));
                }
            }
            differences.push((t - predicted) / product);
            nodes.push(s);
            values.push(t);
        }
        None
    }

    /// The polynomial with these divided differences, its coefficients brought into [0, 1].
    fn polynomial(nodes: &[T], differences: &[T]) -> Self {
        let mut coefficients: Vec<T> = Vec::new();
        for (&node, &difference) in nodes.iter().zip(differences).rev() {
            // Multiply by (s − node) and add the difference.
            let degree = coefficients.len();
            coefficients.push(T::zero());
            for i in (0..=degree).rev() {
                let earlier = if i > 0 {
                    coefficients[i - 1] * (T::one() - node) * int(i)
                } else {
                    T::zero()
                };
                let own = coefficients[i] * node * int(degree - i);
                coefficients[i] = difference + (earlier - own) / int(degree.max(1));
            }
        }
        let to_end: Vec<T> = coefficients
            .iter()
            .map(|&c| Interval::unit().clamp(c))
            .collect();
        Self {
            to_start: to_end.iter().map(|&c| T::one() - c).collect(),
            to_end,
            is_polynomial: true,
        }
    }

    /// The quotient of linear functions with these values at 0, 1 and 1/2. It is exact for two
    /// arcs of one conic, and for one curve under two weightings.
    fn mobius(values: &[T]) -> Option<Self> {
        let weight = (values[1] - values[2]) / (values[2] - values[0]);
        let ends = |first: T, last: T| vec![weight * first, last];
        (weight > T::zero() && weight.is_finite()).then(|| Self {
            to_start: ends(T::one() - values[0], T::one() - values[1]),
            to_end: ends(values[0], values[1]),
            is_polynomial: false,
        })
    }

    fn at(&self, s: T) -> T {
        let value = |coefficients: &Vec<T>| kernel::evaluate(&mut coefficients.clone(), s);
        value(&self.to_end) / (value(&self.to_start) + value(&self.to_end))
    }

    /// `runner(s) − rail(φ(s))`, and how far the computed curve may be from it.
    pub(super) fn residual<const D: usize>(
        &self,
        runner: &ControlPolygon<T, D>,
        rail: &ControlPolygon<T, D>,
    ) -> (ControlPolygon<T, D>, T) {
        let (to_start, to_end) = (
            scaled(self.to_start.iter().copied()),
            scaled(self.to_end.iter().copied()),
        );
        let weights_of = |polygon: &ControlPolygon<T, D>| {
            scaled((0..polygon.points.len()).map(|i| polygon.weight(i)))
        };
        let (rail_points, rail_weights) = (scaled(rail.weighted().into_iter()), weights_of(rail));

        // Horner's rule for Σ cᵢ · to_endⁱ · to_startⁿ⁻ⁱ.
        let (mut points, mut weights, mut power) =
            (vec![rail_points[0]], vec![rail_weights[0]], vec![T::one()]);
        for i in 1..=rail.degree() {
            power = product(&to_end, &power);
            (points, weights) = (product(&to_start, &points), product(&to_start, &weights));
            for (k, &factor) in power.iter().enumerate() {
                points[k] = points[k].zip_components(rail_points[i], |sum, c| sum + factor * c);
                weights[k] = weights[k] + factor * rail_weights[i];
            }
        }

        let runner_weights = weights_of(runner);
        let ours = product(&weights, &scaled(runner.weighted().into_iter()));
        let theirs = product(&runner_weights, &points);
        let common = product(&runner_weights, &weights);
        let mut weights = Weights::new();
        if !self.is_polynomial || runner.is_rational() || rail.is_rational() {
            weights.resize(common.len(), T::zero());
            kernel::binomials(&mut weights);
            (weights.iter_mut().zip(&common)).for_each(|(binomial, &w)| *binomial = w / *binomial);
        }
        let polygon = ControlPolygon {
            points: (0..common.len())
                .map(|k| divide(sub(ours[k], theirs[k]), common[k]))
                .collect::<Points<T, D>>(),
            weights,
        };
        let roundings = rail.degree() * (to_end.len() + 4) + 3 * runner.degree() + 5;
        let error = gamma::<T>(2 * roundings) * (runner.radius() + rail.radius())
            + gamma::<T>(4 * common.len()) * polygon.radius();
        (polygon, error)
    }
}

/// The residual under the linear matching of the ends, and its error, if the curves are polynomials
/// and one is a part of the other to within `distance`. It needs no products.
pub(super) fn of_copy<T: Scalar, const D: usize>(
    runner: &ControlPolygon<T, D>,
    rail: &ControlPolygon<T, D>,
    distance: T,
) -> Option<(ControlPolygon<T, D>, T)> {
    if runner.degree() != rail.degree() || runner.is_rational() || rail.is_rational() {
        return None;
    }
    let (curve, ends) = (
        Bezier::from_polygon(rail.clone()),
        [rail.first(), rail.last()],
    );
    let span = SpanRef::new(&curve, T::zero());
    let [from, to] = [runner.first(), runner.last()]
        .each(|end| level(&span, Interval::unit(), ends, axis(0), end, None));
    let mut residual = rail.section(Interval::between(from, to));
    if to < from {
        residual.reverse();
    }
    for (point, &ours) in residual.points.iter_mut().zip(&runner.points) {
        *point = sub(ours, *point);
    }
    let (size, overhang) = (
        residual.radius(),
        max(residual.first()[0].abs(), residual.last()[0].abs()),
    );
    let error = rail.rounding() * rail.radius() + gamma::<T>(1) * size;
    (size <= distance + overhang + overhang).then_some((residual, error))
}

/// Node `index`, near (1 − cos θ) / 2. A polynomial stands in for the cosine: any nodes will do.
fn node<T: Scalar>(index: usize) -> T {
    let x = int::<T>(NODES[index]) / int(16);
    x * x * (int::<T>(3) - x - x)
}

/// The interpolant's value at `s`, and the product of `s` less each node.
fn newton_form<T: Scalar>(nodes: &[T], differences: &[T], s: T) -> (T, T) {
    nodes.iter().zip(differences).fold(
        (T::zero(), T::one()),
        |(value, product), (&node, &difference)| {
            (value + difference * product, product * (s - node))
        },
    )
}

/// Bernstein coefficients times their binomials. In this form a product is a convolution.
fn scaled<T: Scalar, C: Coefficient<T>>(coefficients: impl ExactSizeIterator<Item = C>) -> Vec<C> {
    let mut binomials = vec![T::zero(); coefficients.len()];
    kernel::binomials(&mut binomials);
    coefficients
        .zip(binomials)
        .map(|(c, binomial)| c.zip_components(c, |c, _| c * binomial))
        .collect()
}

fn product<T: Scalar, C: Coefficient<T>>(a: &[T], b: &[C]) -> Vec<C> {
    let mut out = vec![b[0]; a.len() + b.len() - 1];
    kernel::convolve(a, b, &mut out);
    out
}

#[cfg(test)]
mod tests {
    use cci_testkit::{Real, against_higher_precision, check, num};

    use super::*;
    use crate::certify::lemma_tests::{build, shape};
    use crate::math::scalar::cast;
    use crate::math::vector::distance;

    against_higher_precision!(residual_error_holds);

    fn residual_error_holds<T: Real, H: Real>() {
        let matching = proptest::collection::vec(0.0..1.0_f64, 2..=6);
        check(
            100,
            (shape(), shape(), matching, 0.0..1.0_f64),
            |(runner, rail, to_end, s)| {
                let (runner, rail) = (build::<T>(&runner), build::<T>(&rail));
                let to_end: Vec<T> = to_end.into_iter().map(num).collect();
                let matching = Matching {
                    to_start: to_end.iter().map(|&c| T::one() - c).collect(),
                    to_end,
                    is_polynomial: true,
                };
                let (residual, error) = matching.residual(&runner.polygon, &rail.polygon);

                let exact =
                    |curve: &Bezier<T, 2>, t: H| curve.cast::<H>().unwrap().polygon.point_at(t);
                let wide = |coefficients: &[T]| coefficients.iter().map(|&c| cast(c)).collect();
                let matched = Matching::<H> {
                    is_polynomial: false,
                    to_start: wide(&matching.to_start),
                    to_end: wide(&matching.to_end),
                }
                .at(num(s));
                let expected = sub(exact(&runner, num(s)), exact(&rail, matched));
                assert!(
                    distance(exact(&Bezier::from_polygon(residual), num(s)), expected)
                        <= cast(error)
                );
            },
        );
    }
}
