//! The verifier confirms the solver on curves over a small lattice, where folds, cusps, tangencies
//! and shared parts are common. The judges do the same for `f64` at length; this adds `f32`.

use cci::verify::Verifier;
use cci::{AnyCurve, Bezier, Ellipse, Path, Solver, Spline};
use cci_testkit::{Real, against_higher_precision, num};

use super::shapes::Random;

against_higher_precision!(paths_agree, nurbs_agree, arcs_agree);

type Points = Vec<[f64; 2]>;

impl Random {
    fn lattice(&mut self, count: usize) -> Points {
        (0..count)
            .map(|_| [(); 2].map(|()| self.below(4) as f64))
            .collect()
    }

    /// Up to three segments end to end, each perhaps one of those `given`.
    fn segments(&mut self, given: &[Points]) -> Vec<Points> {
        let mut segments: Vec<Points> = Vec::new();
        for _ in 0..=self.below(3) {
            let count = 2 + self.below(3);
            let mut next = match given.get(self.below(2 * given.len())) {
                Some(shared) => shared.clone(),
                None => self.lattice(count),
            };
            if self.coin() {
                next.reverse();
            }
            let link = segments
                .last()
                .map(|last| vec![last[last.len() - 1], next[0]]);
            segments.extend(link.into_iter().chain([next]));
        }
        segments
    }
}

/// Moves each point by up to `noise`, and equal points alike.
fn noisy<T: Real>(point: [f64; 2], noise: f64) -> [T; 2] {
    let mut random = Random((point[0] * 4.0 + point[1]) as u64 ^ noise.to_bits());
    random.coin();
    point.map(|x| num(x + random.between(-noise, noise)))
}

/// `curves` is given the noise that suits the tolerance.
fn agree<T: Real, H: Real>(curves: impl Fn(&mut Random, f64) -> [AnyCurve<T, 2>; 2]) {
    let count = std::env::var("CCI_AGREEMENT").map_or(40, |count| count.parse().unwrap());
    let mut wrong = Vec::new();
    for seed in 0..count {
        let mut random = Random(seed);
        random.coin();
        let least = T::epsilon().to_f64().unwrap() * 1e3;
        let tolerance = if random.coin() {
            random.size(least, 0.02)
        } else {
            0.0
        };
        let noise = tolerance * [0.0, 0.3, 1.0][random.below(3)];
        let [a, b] = curves(&mut random, noise);
        let mut solver = Solver::new();
        if tolerance > 0.0 {
            solver = solver.with_tolerance(num(tolerance)).unwrap();
        }
        let (verifier, found) = if random.below(4) == 0 {
            (
                Verifier::<H, 2>::for_self_intersections(&solver, &b),
                solver.self_intersections(&b),
            )
        } else {
            (Verifier::new(&solver, &a, &b), solver.intersect(&a, &b))
        };
        let verification = verifier.unwrap().audit(found.unwrap()).unwrap();
        if !verification.is_confirmed() {
            let faults = Vec::from_iter(verification.findings.iter().map(|it| it.fault));
            wrong.push((seed, faults, verification.missing));
        }
    }
    assert!(wrong.is_empty(), "{wrong:?}");
}

fn paths_agree<T: Real, H: Real>() {
    agree::<T, H>(|random, noise| {
        let first = random.segments(&[]);
        let subpaths = |random: &mut Random, noise: f64, first: Vec<Points>| {
            let second = random.coin().then(|| random.segments(&first));
            let subpath = |segments: Vec<Points>| {
                let bezier = |points: Points| {
                    Bezier::new(points.into_iter().map(|p| noisy::<T>(p, noise))).unwrap()
                };
                let segments = segments.into_iter().map(bezier);
                if random.coin() {
                    Path::closed(segments)
                } else {
                    Path::open(segments)
                }
                .unwrap()
            };
            Path::compound([first].into_iter().chain(second).map(subpath))
                .unwrap()
                .into()
        };
        let second = random.segments(&first);
        [
            subpaths(random, 0.0, first),
            subpaths(random, noise, second),
        ]
    });
}

fn nurbs_agree<T: Real, H: Real>() {
    agree::<T, H>(|random, noise| {
        let degree = 1 + random.below(3);
        let count = degree + 2 + random.below(3);
        let points = random.lattice(count);
        let weights = Vec::from_iter((0..count).map(|_| [1.0, 0.5, 3.0][random.below(3)]));
        [(0, 0.0), (random.below(count - degree), noise)].map(|(first, noise)| {
            let knots = (first..=count + degree).map(|k| num::<T>(k as f64));
            let points = points[first..].iter().map(|&p| noisy::<T>(p, noise));
            let weights = weights[first..].iter().map(|&w| num(w));
            Spline::rational(degree, knots, points, weights)
                .unwrap()
                .into()
        })
    });
}

fn arcs_agree<T: Real, H: Real>() {
    agree::<T, H>(|random, noise| {
        [0.0, noise].map(|noise| {
            let centre = noisy::<T>([random.below(3) as f64, 0.0], noise);
            let circle = Ellipse::circle(centre, num(1.0 + random.below(2) as f64));
            let [start, sweep] =
                [0, 1].map(|least| T::zero().acos() * num((least + random.below(8)) as f64 / 2.0));
            let arc = Spline::arc(circle, start, sweep).unwrap();
            if random.coin() {
                Path::closed([arc]).unwrap().into()
            } else {
                arc.into()
            }
        })
    });
}
