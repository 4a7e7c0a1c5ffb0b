//! The contract, rule by rule.
//!
//! A *stretch* is a connected part of the free space at four tolerances. No result can cover two of
//! them, so each is judged alone, with the claims and the exact common points that lie in it.

mod anchor;
mod clear;
mod coverage;
mod fold;
mod meetings;
mod needless;
mod overlaps;
mod parting;
mod question;
mod run;
mod spots;
mod standing;
mod stretch;
mod track;

use alloc::vec;
use alloc::vec::Vec;

pub use question::{
    Bounds, Claim, Fault, Finding, Meeting, Missing, Question, Report, Root, RootKind,
};

use crate::free_space::{Cover, Space};
use crate::geometry::{DoubleDouble, Real};
use question::{FARTHEST, NEIGHBOURHOOD};
use stretch::Stretch;

/// What is wrong with each claim, and what the claims leave out. `None` if a search passed the
/// budget, or found more contact than can be held.
pub fn audit<W: Real>(question: &Question<W>) -> Option<Report<W>> {
    let space = Space::new(question.shapes(), question.budget);
    let level = question.tolerance.times(FARTHEST);
    let loose = Cover::new(&space, space.all_tiles(level), level);
    let mut report = Report {
        findings: vec![Finding::default(); question.claims.len()],
        missing: Vec::new(),
    };
    let judge = |label, contents, report: &mut Report<W>| {
        Stretch::new(question, &loose, label, contents).judge(report);
    };
    let contents = anchor::sort_into_stretches(question, &loose, judge, &mut report);
    for (label, contents) in contents.into_iter().enumerate() {
        // A curve against itself has each stretch twice, mirrored.
        let [u, v] = loose.tiles[loose.parts[label][0]].best.place;
        if question.b.is_some() || loose.label_at([v, u]).is_none_or(|mirror| mirror >= label) {
            judge(label, contents, &mut report);
        }
    }
    (!space.has_failed.get()).then_some(report)
}

/// [`audit`] in double-double numbers. A debug build compiles it here, where a profile can optimise
/// it alone. A release build leaves its ten seconds to the programs that call it.
#[cfg_attr(debug_assertions, inline(never))]
#[cfg_attr(not(debug_assertions), inline)]
pub fn audit_quickly(question: &Question<DoubleDouble>) -> Option<Report<DoubleDouble>> {
    audit(question)
}
