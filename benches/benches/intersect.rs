//! Criterion timings of `cci::intersect` on the seeded workloads, to compare one commit with another.

use cci_benches::{PAIRS, Pair, bezier, built, count, disjoint, meeting, over, uniform};
use criterion::{Criterion, Throughput};

fn workload<const D: usize>(criterion: &mut Criterion, name: &str, pairs: &[Pair<D>]) {
    let mut pass = over(built(pairs, bezier), count);
    let mut group = criterion.benchmark_group("intersect");
    group.throughput(Throughput::Elements(PAIRS as u64));
    group.bench_function(name, |bencher| bencher.iter(&mut pass));
    group.finish();
}

fn main() {
    let criterion = &mut Criterion::default().configure_from_args();
    workload(criterion, "plane cubics", &uniform::<2>([3, 3]));
    workload(criterion, "plane, degree 9", &uniform::<2>([9, 9]));
    workload(criterion, "space cubics", &meeting(3));
    workload(criterion, "space, degree 9", &meeting(9));
    workload(criterion, "line against cubic", &uniform::<2>([3, 1]));
    workload(criterion, "disjoint boxes", &disjoint());
    criterion.final_summary();
}
