//! The fast search against itself in other lanes, and its margins against a higher precision.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::Cell as Counter;

use cci_testkit::{Real, against_higher_precision, check, every_scalar, num};
use proptest::prelude::*;

use super::*;
use crate::certify::{Plane, converge};
use crate::curve::{Bezier, SpanRef};
use crate::math::region::Interval;
use crate::math::scalar::{cast, is_small};
use crate::math::vector::{add, sub};
use crate::pair::Pair;
use crate::pair::frame::tolerance;

every_scalar!(
    every_instruction_set_gives_the_plain_bits,
    sharing_lanes_changes_no_bit
);
against_higher_precision!(bounds_hold_a_root, extents_hold_all_contact);

/// Two curves that meet at `at`, unless the second is then moved by `nudge` tolerances.
#[derive(Clone, Debug)]
struct Case {
    control: [Vec<([f64; 3], f64)>; 2],
    has_weights: [bool; 2],
    at: [f64; 2],
    nudge: [f64; 3],
    size: f64,
    tolerance: f64,
}

fn cases() -> impl Strategy<Value = Case> {
    let point = || (prop::array::uniform(-1.0..1.0_f64), 0.3..3.0_f64);
    let curve = prop_oneof![3 => prop::collection::vec(point(), 2..=4), 1 => prop::collection::vec(point(), 2..=9)];
    // Roots on the lines of a grid, and at the ends, are found in several boxes.
    let parameter = prop_oneof![0.0..1.0, (0..=8).prop_map(|k| f64::from(k) / 8.0)];
    (
        prop::array::uniform(curve),
        prop::array::uniform(prop::bool::weighted(0.3)),
        prop::array::uniform(parameter),
        prop_oneof![Just([0.0; 3]), prop::array::uniform(-1.5..1.5_f64)],
        prop::sample::select(&[1.0, 1.0, 0.1, 0.01][..]),
        prop::sample::select(&[0.0, 0.0, 1e-4, 3e-3][..]),
    )
        .prop_map(|(control, has_weights, at, nudge, size, tolerance)| Case {
            control,
            has_weights,
            at,
            nudge,
            size,
            tolerance,
        })
}

struct Built<T: Real, const D: usize> {
    curves: [Bezier<T, D>; 2],
    tolerance: T,
}

impl Case {
    fn build<T: Real, const D: usize>(&self) -> Built<T, D> {
        let [a, b] = [(0, 1.0), (1, self.size)].map(|(k, size)| {
            let control = self.control[k].iter();
            let points = (control.clone())
                .map(|(p, _)| core::array::from_fn::<T, D, _>(|d| num(p[d] * size)));
            let weights = control.map(|&(_, w)| num(if self.has_weights[k] { w } else { 1.0 }));
            Bezier::rational(points, weights).unwrap()
        });
        let of = |b: &Bezier<T, D>| tolerance(&a.summary(), &b.summary(), num(self.tolerance));
        let shift = sub(
            a.polygon.point_at(num(self.at[0])),
            b.polygon.point_at(num(self.at[1])),
        );
        let shift = add(shift, core::array::from_fn(|d| of(&b) * num(self.nudge[d])));
        let b = b.map_points(|p| add(p.into(), shift).into()).unwrap();
        Built {
            tolerance: of(&b),
            curves: [a, b],
        }
    }
}

impl<T: Real, const D: usize> Built<T, D> {
    fn pair(&self) -> Pair<'_, T, D> {
        let [a, b] = self
            .curves
            .each_ref()
            .map(|curve| SpanRef::new(curve, T::zero()));
        let tolerance = self.tolerance;
        Pair { a, b, tolerance }
    }

    fn wide<H: Real>(&self) -> Built<H, D> {
        Built {
            curves: self.curves.each_ref().map(|curve| curve.cast().unwrap()),
            tolerance: cast(self.tolerance),
        }
    }

    fn records(&self) -> Vec<Record<T, D>> {
        let (mut fast, mut job) = (FastSearch::new(), Job::new(self.pair()));
        fast.search(&mut job, usize::MAX, &mut None);
        fast.records.of(&job).copied().collect()
    }
}

/// All that a search leaves of a job. Printing tells every two numbers apart, even 0 and −0.
fn outcome<T: Real, const D: usize>(fast: &FastSearch<T, D>, job: &Job<'_, T, D>) -> String {
    let records: Vec<_> = fast
        .records
        .of(job)
        .map(|it| (it.finding, it.extent))
        .collect();
    format!("{} {records:?}", job.boxes)
}

fn count<T>(usual: u32) -> u32 {
    if is_small::<T>() { usual } else { usual / 16 }
}

fn every_instruction_set_gives_the_plain_bits<T: Real>() {
    fn compare<T: Real, const D: usize>(case: &Case) {
        let built = case.build::<T, D>();
        let by = |engine: Engine<T, D>| {
            let (mut fast, mut job) = (FastSearch::new(), Job::new(built.pair()));
            let layout = Layout::of(&job.pair);
            fast.run(
                engine,
                layout,
                from_mut(&mut job),
                usize::MAX,
                &mut None,
                |it| it.begin(0),
            );
            outcome(&fast, &job)
        };
        let plain = by(dispatch::engine::<T, T, D>);
        assert_eq!(by(dispatch::best()), plain);
        #[cfg(feature = "std")]
        for engine in dispatch::in_registers().into_iter().flatten() {
            assert_eq!(by(engine), plain);
        }
    }
    check(count::<T>(600), cases(), |case| {
        compare::<T, 2>(&case);
        compare::<T, 3>(&case);
    });
}

#[test]
#[cfg(all(feature = "std", target_arch = "x86_64"))]
fn machine_floats_get_the_registers_that_the_machine_has() {
    fn engines<T: Real>() -> usize {
        dispatch::in_registers::<T, 2>()
            .into_iter()
            .flatten()
            .count()
    }
    let wide = usize::from(std::is_x86_feature_detected!("avx512vbmi2"));
    let narrow = usize::from(std::is_x86_feature_detected!("avx2"));
    assert_eq!(
        [engines::<f64>(), engines::<f32>()],
        [wide + narrow, narrow]
    );
}

fn sharing_lanes_changes_no_bit<T: Real>() {
    fn compare<T: Real, const D: usize>(cases: &[Case], budget: usize) {
        let built: Vec<_> = cases.iter().map(Case::build::<T, D>).collect();
        let mut jobs: Vec<_> = built.iter().map(|it| Job::new(it.pair())).collect();
        let (mut together, mut apart) = (FastSearch::new(), FastSearch::new());
        together.search_all(&mut jobs, budget);
        for shared in &jobs {
            let mut alone = Job::new(shared.pair);
            apart.search(&mut alone, budget, &mut None);
            assert_eq!(outcome(&together, shared), outcome(&apart, &alone));
        }
    }
    let budgets = prop_oneof![Just(usize::MAX), 1..60_usize];
    check(
        count::<T>(32),
        (prop::collection::vec(cases(), 2..24), budgets),
        |(cases, budget)| {
            compare::<T, 2>(&cases, budget);
            compare::<T, 3>(&cases, budget);
        },
    );
}

fn widen<T: Real, H: Real>(region: Region<T>) -> Region<H> {
    let [u, v] = [region.u, region.v].map(|it| Interval {
        lo: cast(it.lo),
        hi: cast(it.hi),
    });
    Region { u, v }
}

fn bounds_hold_a_root<T: Real, H: Real>() {
    let checked = Counter::new(0);
    check(600, cases(), |case| {
        let built = case.build::<T, 2>();
        let wide = built.wide::<H>();
        for record in built.records() {
            let Finding::Root(root) = record.finding else {
                continue;
            };
            let bounds = widen::<T, H>(root.bounds);
            if Region::unit().encloses(&bounds) {
                let start = wide.pair().sample(cast(root.u), cast(root.v));
                assert!(
                    converge(&wide.pair(), start, &bounds, Plane::tangent_at).is_some(),
                    "{root:?}"
                );
                checked.set(checked.get() + 1);
            }
        }
    });
    assert!(checked.get() > 400, "{checked:?}");
}

/// Points all round the planted meeting, where the tangents are just within 2τ.
fn extents_hold_all_contact<T: Real, H: Real>() {
    fn inside<T: Real, H: Real, const D: usize>(case: &Case) -> usize {
        let built = case.build::<T, D>();
        let (records, wide) = (built.records(), built.wide::<H>());
        let (pair, [u, v]) = (wide.pair(), case.at.map(num::<H>));
        let at = pair.sample(u, v);
        let plane = Plane::tangent_at(&at);
        let per_length = crate::math::vector::dot(plane.along_a, at.a.tangent).recip();
        let samples = (0..16).filter_map(|k| {
            let (sin, cos) = (f64::from(k) * core::f64::consts::FRAC_PI_8).sin_cos();
            let mut target = [H::zero(); D];
            (target[0], target[1]) = (
                pair.tolerance * num(1.99 * cos),
                pair.tolerance * num(1.99 * sin),
            );
            let move_by = sub(target, at.difference());
            let [du, dv] = [plane.along_a, plane.along_b]
                .map(|row| crate::math::vector::dot(row, move_by) * per_length);
            Region::unit()
                .contains(u + du, v - dv)
                .then(|| pair.sample(u + du, v - dv))
        });
        let near = samples.filter(|sample| sample.gap() <= pair.tolerance + pair.tolerance);
        near.inspect(|sample| {
            let holds =
                |record: &Record<T, D>| widen::<T, H>(record.extent).contains(sample.u, sample.v);
            assert!(
                records.iter().any(holds),
                "{sample:?} is not in {records:?}"
            );
        })
        .count()
    }
    let checked = Counter::new(0);
    check(300, cases(), |case| {
        checked.set(checked.get() + inside::<T, H, 2>(&case) + inside::<T, H, 3>(&case));
    });
    assert!(checked.get() > 3000, "{checked:?}");
}
