//! Answers stored earlier, or by another program, for `cci verify --results`.

use std::array::from_fn;
use std::collections::{HashMap, VecDeque};
use std::str::FromStr;

use cci::verify::{Claim, Location, Statement};
use cci::{Interval, Passage, Region};
use serde_json::value::RawValue;

use super::json::{JsonError, Value};
use super::records::Record;
use super::source::Source;
use super::warnings::Warnings;
use crate::failure::Failure;
use crate::output::id_text;
use crate::precision::Precision;

/// The most significant digits that `cci pairs` prints of an `f64`.
const DOUBLE_DIGITS: usize = 19;

/// The members of a result that are checked. Programs may add others.
const MEMBERS: [&str; 10] = [
    "kind",
    "u",
    "v",
    "point",
    "end_point",
    "u_bounds",
    "v_bounds",
    "gap",
    "crosses",
    "multiplicity",
];

#[derive(Debug, thiserror::Error)]
pub(crate) enum StoredError {
    #[error(transparent)]
    Json(#[from] JsonError),
    #[error("the stored answer is an error, not a list of intersections")]
    Failed,
}

/// Answers by id. Those that share an id, or have none, go to their pairs in order.
pub(crate) struct StoredAnswers(HashMap<Option<String>, VecDeque<Record>>);

impl StoredAnswers {
    pub(crate) fn read(source: &Source) -> Result<Self, Failure> {
        let mut by_id = HashMap::<_, VecDeque<_>>::new();
        for record in source.records()? {
            let record = record?;
            by_id
                .entry(record.id().as_deref().map(id_text))
                .or_default()
                .push_back(record);
        }
        Ok(Self(by_id))
    }

    pub(crate) fn take(&mut self, id: Option<&RawValue>) -> Option<Record> {
        let all_anonymous = self.0.keys().all(Option::is_none);
        let key = id.filter(|_| !all_anonymous).map(id_text);
        self.0.get_mut(&key)?.pop_front()
    }

    /// What is wrong with the first entry that no pair has taken.
    pub(crate) fn first_unused(&self) -> Option<String> {
        let record = self.0.values().flatten().min_by_key(|record| record.line)?;
        let cause = match record.object("the answer") {
            Ok(_) => "no pair was given for this answer".into(),
            Err(error) => error.to_string(),
        };
        Some(format!("line {} of the results: {cause}", record.line))
    }
}

pub(crate) fn read_statements<H: Precision + FromStr, const D: usize>(
    record: &Record,
    warnings: &mut Warnings,
) -> Result<Vec<Statement<H, D>>, StoredError> {
    warnings.line = record.line;
    let answer = record.object("the answer")?;
    if answer.get("intersections")?.is_none() && answer.get("error")?.is_some() {
        return Err(StoredError::Failed);
    }
    let results = answer.require("intersections")?.array("intersections")?;
    let statement = |(index, result)| read_statement(result, &format!("result {index}"), warnings);
    Ok(results
        .into_iter()
        .enumerate()
        .map(statement)
        .collect::<Result<_, _>>()?)
}

fn read_statement<H: Precision + FromStr, const D: usize>(
    result: Value<'_>,
    name: &str,
    warnings: &mut Warnings,
) -> Result<Statement<H, D>, JsonError> {
    let result = result.object(name)?;
    let place = |member: &str| format!("{member} of {name}");
    let range = |member| read_numbers::<H, 2>(result.require(member)?, &place(member));
    let point = |member| {
        let point = (result.get(member)?).map(|point| read_numbers::<H, D>(point, &place(member)));
        Ok::<_, JsonError>(point.transpose()?.map(Into::into))
    };
    let location = || {
        let bounded = result
            .get("u_bounds")?
            .or(result.get("v_bounds")?)
            .is_some();
        let interval = |member| range(member).map(|[lo, hi]| Interval { lo, hi });
        let bounds = || {
            Ok::<_, JsonError>(Region {
                u: interval("u_bounds")?,
                v: interval("v_bounds")?,
            })
        };
        Ok::<_, JsonError>(Location {
            u: read_number(result.require("u")?, &place("u"))?,
            v: read_number(result.require("v")?, &place("v"))?,
            point: point("point")?,
            bounds: bounded.then(bounds).transpose()?,
        })
    };
    let overlap = || {
        let (u, v) = (range("u")?, range("v")?);
        Ok::<_, JsonError>(Claim::Overlap { u, v })
    };
    let mut statement = Statement::from(match result.get("kind")? {
        None if result.require("u")?.digits().starts_with('[') => overlap()?,
        None => Claim::Meeting(location()?),
        Some(kind) => match &*kind.string(place("kind"))? {
            "crossing" => Claim::Crossing(location()?),
            "touch" => Claim::Touch(location()?),
            "overlap" => overlap()?,
            _ => return Err(kind.mismatch(place("kind"), "crossing, touch or overlap")),
        },
    });
    (statement.start_point, statement.end_point) = (point("point")?, point("end_point")?);
    if let Some(gap) = result.get("gap")? {
        statement.gap = Some(read_number(gap, &place("gap"))?);
    }
    if let Some(count) = result.get("multiplicity")? {
        statement.multiplicity = Some(count.count(place("multiplicity"))?);
    }
    if let Some(crosses) = result.get("crosses")? {
        statement.passage = Some(match crosses.digits() {
            "true" => Passage::Through,
            "false" => Passage::SameSide,
            _ => return Err(crosses.mismatch(place("crosses"), "true, false or null")),
        });
    }
    for (name, _) in result.unread(&MEMBERS) {
        warnings.if_misspelt(name, &result, &MEMBERS);
    }
    Ok(statement)
}

fn read_numbers<H: Precision + FromStr, const N: usize>(
    list: Value<'_>,
    place: &str,
) -> Result<[H; N], JsonError> {
    let items = list.array(place)?;
    if items.len() != N {
        return Err(list.mismatch(
            place,
            if N == 2 {
                "two numbers"
            } else {
                "three numbers"
            },
        ));
    }
    let numbers = items.into_iter().map(|item| read_number(item, place));
    let numbers = numbers.collect::<Result<Vec<H>, _>>()?;
    Ok(from_fn(|index| numbers[index]))
}

/// A short decimal stands for an `f64`, as the knots that bound a parameter do. A long one is exact.
fn read_number<H: Precision + FromStr>(value: Value<'_>, place: &str) -> Result<H, JsonError> {
    let nearest = value.number(place)?;
    if !nearest.is_finite() {
        return Err(value.mismatch(place, "finite"));
    }
    let mantissa = value
        .digits()
        .chars()
        .take_while(|letter| !matches!(letter, 'e' | 'E'));
    let significant = mantissa
        .filter(char::is_ascii_digit)
        .skip_while(|&digit| digit == '0');
    if significant.count() <= DOUBLE_DIGITS {
        return Ok(H::widen(nearest));
    }
    value
        .digits()
        .parse()
        .map_err(|_| value.mismatch(place, "a number"))
}
