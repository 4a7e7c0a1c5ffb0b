//! Warns of members that had no effect, once for each name in a stream.

use std::collections::HashSet;
use std::fmt::Display;

use super::json::Object;
use crate::excerpt::excerpt;
use crate::output::tell;

/// A stream has no limit, so the names that are remembered need one.
const MAX_NAMES: usize = 1_000;

#[derive(Default)]
pub(crate) struct Warnings {
    /// Where the pair that is being read starts.
    pub(super) line: usize,
    told: HashSet<String>,
}

impl Warnings {
    /// Names each member that the reader of `owner` did not ask for.
    pub(super) fn all_unread(&mut self, owner: &Object<'_>) {
        for (name, _) in owner.unread(&[]) {
            if self.told.contains(&excerpt(name)) || self.if_misspelt(name, owner, &owner.asked()) {
                continue;
            }
            let advice = match name {
                "closed" => {
                    Some("a spline closes with \"periodic\", a \"polyline\" with \"closed\"")
                }
                "bulges" => Some("it belongs in a \"polyline\""),
                "order" => Some("give \"degree\", which is one less"),
                "tolerance" => Some("it belongs beside \"a\" and \"b\""),
                _ => None,
            };
            self.ignored(name, owner, advice);
        }
    }

    /// Names the member if it is a near miss of a `known` one, and tells whether it is.
    pub(super) fn if_misspelt(&mut self, name: &str, owner: &Object<'_>, known: &[&str]) -> bool {
        let meant = known.iter().find(|known| is_near_miss(name, known));
        if let Some(meant) = meant {
            let or = match *meant == "points" && known.contains(&"homogeneous_points") {
                true => " If each ends in its weight, as in verb, they are \"homogeneous_points\"",
                false => "",
            };
            self.ignored(name, owner, Some(&format!("did you mean {meant:?}?{or}")));
        }
        meant.is_some()
    }

    pub(super) fn ignored(&mut self, name: &str, owner: &Object<'_>, advice: Option<&str>) {
        let shown = match name.trim() == name {
            true => excerpt(name),
            false => excerpt(&name.replace(' ', "\\u0020")),
        };
        let advice = advice.map(|it| format!("; {it}")).unwrap_or_default();
        let message = format_args!("the member \"{shown}\" of {owner} is ignored{advice}");
        self.once(&shown, message);
    }

    pub(super) fn not_closed(&mut self, curve: &str) {
        let message = format_args!(
            "{curve} is \"periodic\", but has the knots of an open spline, and its ends do not meet"
        );
        self.once("\"periodic\"", message);
    }

    /// Says `message`, unless something was said about `subject` before.
    pub(crate) fn once(&mut self, subject: &str, message: impl Display) {
        if self.told.len() > MAX_NAMES || !self.told.insert(subject.to_owned()) {
            return;
        }
        match self.told.len() {
            ..=MAX_NAMES => self.say(message),
            _ => self.say(format_args!(
                "over {MAX_NAMES} members are ignored; no more are named"
            )),
        }
    }

    pub(super) fn say(&self, message: impl Display) {
        tell(format_args!("warning: line {}: {message}", self.line));
    }
}

/// Whether `name` is `known` but for case, punctuation, a slip or two, or a longer or shorter end.
fn is_near_miss(name: &str, known: &str) -> bool {
    let plain = |text: &str| -> String {
        let letters = text.chars().filter(|letter| letter.is_alphanumeric());
        letters.flat_map(char::to_lowercase).take(64).collect()
    };
    let (name, known) = (plain(name), plain(known));
    // Any short word is a slip away from `a` or `id`.
    if known.len() < 3 || name.len() < 3 {
        return name == known;
    }
    let stem = known.trim_end_matches('s');
    name.contains(stem) && stem.len() > 3
        || known.starts_with(&name)
        || strsim::osa_distance(&name, &known) <= (known.len() / 3).min(2)
}
