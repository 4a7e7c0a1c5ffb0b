//! What verification says of one pair.

use cci::verify::{self, Basis, Claim, Statement, Verification};

use super::finding::{Finding, Kind};
use crate::number::Number;
use crate::precision::Precision;

#[derive(serde::Serialize)]
pub(crate) struct Verdict {
    confirmed: bool,
    #[serde(flatten)]
    detail: Detail,
}

#[derive(serde::Serialize)]
#[serde(untagged)]
enum Detail {
    Checked {
        exact: bool,
        results: Vec<CheckedResult>,
        missing: Vec<Finding>,
    },
    Unchecked {
        error: String,
    },
}

#[derive(serde::Serialize)]
struct CheckedResult {
    kind: &'static str,
    /// For an overlap, at its start.
    u: Number,
    v: Number,
    fault: Option<String>,
    gap: Option<Number>,
    true_error: Option<Deviation>,
    #[serde(skip_serializing_if = "Option::is_none")]
    nature: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    passes_at: Option<Number>,
}

#[derive(serde::Serialize)]
struct Deviation {
    u: Number,
    v: Number,
    point: Number,
}

/// A number of two digits that is no less, so that it can be copied from a table.
fn rounded_up(tolerance: f64) -> f64 {
    let unit = 10_f64.powf(tolerance.log10().floor() - 1.0);
    let digits = format!("{:.1e}", (tolerance / unit).ceil() * unit);
    digits
        .parse()
        .ok()
        .filter(|it: &f64| it.is_finite())
        .unwrap_or(tolerance)
}

impl CheckedResult {
    fn new<H: Precision, const D: usize>(
        statement: &Statement<H, D>,
        finding: &verify::Finding<H>,
    ) -> Self {
        let double = |value: H| Number::Double(value.nearest_f64());
        let (kind, u, v) = match statement.claim {
            Claim::Crossing(at) => (Kind::Crossing.name(), at.u, at.v),
            Claim::Touch(at) => (Kind::Touch.name(), at.u, at.v),
            Claim::Overlap { u, v } => (Kind::Overlap.name(), u[0], v[0]),
            Claim::Meeting(at) => ("meeting", at.u, at.v),
            _ => unreachable!("the command makes no other claims"),
        };
        Self {
            kind,
            u: double(u),
            v: double(v),
            fault: finding.fault.map(|fault| fault.to_string()),
            gap: finding.gap.map(double),
            true_error: finding.error.map(|it| Deviation {
                u: double(it.u),
                v: double(it.v),
                point: double(it.point),
            }),
            nature: finding.nature.map(|nature| nature.to_string()),
            passes_at: finding
                .passes_at
                .map(|it| Number::Double(rounded_up(it.nearest_f64()))),
        }
    }

    fn cells(&self) -> Vec<String> {
        let errors = self
            .true_error
            .as_ref()
            .map(|it| [&it.u, &it.v, &it.point].map(Number::rough));
        let verdict = match (&self.passes_at, &self.fault, &self.nature) {
            (Some(it), ..) => format!("INACCURATE: it passes at a tolerance of {}", it.rough()),
            (_, Some(fault), _) => format!("WRONG: {fault}"),
            (_, _, Some(nature)) => format!("confirmed; with no tolerance, {nature}"),
            _ => "confirmed".into(),
        };
        let place = [self.kind.into(), self.u.to_string(), self.v.to_string()];
        [&place[..], &errors.unwrap_or_default(), &[verdict]].concat()
    }
}

impl Verdict {
    pub(crate) const COLUMNS: [(&str, usize); 8] = [
        ("pair", 14),
        ("kind", 8),
        ("u", 15),
        ("v", 15),
        ("u error", 7),
        ("v error", 7),
        ("point error", 7),
        ("verdict", 0),
    ];

    pub(crate) fn new<H: Precision, const D: usize>(
        statements: &[Statement<H, D>],
        verification: &Verification<H, D>,
    ) -> Self {
        let results = statements.iter().zip(&verification.findings);
        let detail = Detail::Checked {
            exact: verification.basis == Basis::Exact,
            results: results
                .map(|(statement, finding)| CheckedResult::new(statement, finding))
                .collect(),
            missing: verification.missing.iter().map(Finding::from).collect(),
        };
        Self {
            confirmed: verification.is_confirmed(),
            detail,
        }
    }

    pub(crate) fn unchecked(error: String) -> Self {
        Self {
            confirmed: false,
            detail: Detail::Unchecked { error },
        }
    }

    /// Whether it was checked without the exact engine.
    pub(crate) fn is_inexact(&self) -> bool {
        matches!(self.detail, Detail::Checked { exact: false, .. })
    }

    /// The first thing wrong with the pair on `line`.
    pub(crate) fn complaint(&self, line: usize) -> Option<String> {
        let (results, missing) = match &self.detail {
            Detail::Unchecked { error } => return Some(error.clone()),
            Detail::Checked {
                results, missing, ..
            } => (results, missing),
        };
        let wrong = results.iter().enumerate().find_map(|(index, result)| {
            Some(format!(
                "line {line}: result {index} is wrong: {}",
                result.fault.as_ref()?
            ))
        });
        wrong.or_else(|| {
            Some(format!(
                "line {line}: one {} is missing",
                missing.first()?.kind.name()
            ))
        })
    }

    pub(crate) fn rows(&self, label: &str) -> Vec<Vec<String>> {
        let bare = |kind: &str, u, v, verdict: &str| {
            let blank = String::new;
            vec![
                kind.to_owned(),
                u,
                v,
                blank(),
                blank(),
                blank(),
                verdict.to_owned(),
            ]
        };
        let mut rows = match &self.detail {
            Detail::Unchecked { error } => vec![vec!["error".into(), error.clone()]],
            Detail::Checked {
                results, missing, ..
            } => {
                let short = |number: &Number| Number::Double(number.nearest()).to_string();
                let missing = missing.iter().map(|it| {
                    bare(
                        it.kind.name(),
                        it.spanning(|at| short(&at.u)),
                        it.spanning(|at| short(&at.v)),
                        "MISSING",
                    )
                });
                results
                    .iter()
                    .map(CheckedResult::cells)
                    .chain(missing)
                    .collect()
            }
        };
        if rows.is_empty() {
            rows.push(bare("none", String::new(), String::new(), "confirmed"));
        }
        rows.iter_mut()
            .for_each(|row| row.insert(0, label.to_owned()));
        rows
    }
}
