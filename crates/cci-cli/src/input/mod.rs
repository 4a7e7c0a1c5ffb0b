//! From bytes to pairs: [`decode`] the text, cut it into [`records`], and read each as a [`pair`].

mod conic;
mod contours;
mod control;
mod damage;
pub(crate) mod decode;
mod description;
mod error;
mod json;
mod lines;
mod nesting;
mod numbers;
mod pair;
mod polyline;
mod ray;
mod records;
mod rules;
mod source;
#[cfg(feature = "rug")]
mod stored;
mod syntax;
mod warnings;
mod window;

pub(crate) use error::PairError;
pub(crate) use numbers::Dimension;
#[cfg(feature = "rug")]
pub(crate) use pair::Curves;
pub(crate) use pair::Pair;
pub(crate) use records::Record;
pub(crate) use rules::{FillName, OperationName, Rules};
pub(crate) use source::Source;
#[cfg(feature = "rug")]
pub(crate) use stored::{StoredAnswers, read_statements};
pub(crate) use warnings::Warnings;
