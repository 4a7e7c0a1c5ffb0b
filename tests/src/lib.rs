//! This package holds only tests that span the crates, in `tests/`, and examples of their reuse,
//! in `examples/`.

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct ReadmeExample;

#[cfg(doctest)]
#[doc = include_str!("../../docs/queries.md")]
struct QueryExamples;

#[cfg(doctest)]
#[doc = include_str!("../../docs/networks.md")]
struct NetworkExamples;

#[cfg(doctest)]
#[doc = include_str!("../../docs/tour.md")]
struct TourExamples;

#[cfg(all(doctest, feature = "rug"))]
#[doc = include_str!("../../docs/high-precision.md")]
#[doc = include_str!("../../docs/verify.md")]
struct PrecisionExamples;
