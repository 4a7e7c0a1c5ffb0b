//! The operation and the fill rule of `cci combine`, as options and as members of a line.

use cci_shapes::{Fill, Operation};
use clap::ValueEnum;

use super::error::PairError;
use super::json::Object;
use super::records::Record;
use super::warnings::Warnings;

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum OperationName {
    Union,
    Intersection,
    Difference,
    Xor,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum FillName {
    Nonzero,
    Evenodd,
    Positive,
}

#[derive(Clone, Copy)]
pub(crate) struct Rules {
    pub(crate) operation: OperationName,
    pub(crate) fill: FillName,
}

impl Rules {
    /// These, but for what the record has of its own.
    pub(crate) fn of_record(
        self,
        record: &Record,
        warnings: &mut Warnings,
    ) -> Result<Self, PairError> {
        let (pair, known) = (record.object("the pair")?, ["operation", "fill"]);
        for (name, _) in pair.unread(&known) {
            warnings.if_misspelt(name, &pair, &known);
        }
        Ok(Self {
            operation: choice(&pair, "operation", "union, intersection, difference or xor")?
                .unwrap_or(self.operation),
            fill: choice(&pair, "fill", "nonzero, evenodd or positive")?.unwrap_or(self.fill),
        })
    }

    pub(crate) fn operation(self) -> Operation {
        match self.operation {
            OperationName::Union => Operation::Union,
            OperationName::Intersection => Operation::Intersection,
            OperationName::Difference => Operation::Difference,
            OperationName::Xor => Operation::Xor,
        }
    }

    pub(crate) fn fill(self) -> Fill {
        match self.fill {
            FillName::Nonzero => Fill::NonZero,
            FillName::Evenodd => Fill::EvenOdd,
            FillName::Positive => Fill::Positive,
        }
    }
}

fn choice<Name: ValueEnum>(
    pair: &Object<'_>,
    member: &'static str,
    names: &'static str,
) -> Result<Option<Name>, PairError> {
    let Some(value) = pair.get(member)? else {
        return Ok(None);
    };
    let name = Name::from_str(&value.string(member)?, true);
    Ok(Some(name.map_err(|_| value.mismatch(member, names))?))
}
