//! What a CSS declaration means for an outline.
//!
//! The list is of what is harmless, so that a property nobody thought of gets a warning.

use super::{steps, units};

/// The properties that are applied, or that have a warning of their own.
const READ: &str = "clip-path cx cy d display font-size height marker marker-end marker-mid \
    marker-start mask r rotate rx ry scale transform transform-box transform-origin translate \
    visibility width x y";

/// Paint, text, interaction and the layout of a page, by the first word of a property's name.
/// An animation does nothing without `@keyframes`, which gets the warning.
const HARMLESS: &str = "align alignment animation appearance aspect backface background baseline \
    block border bottom box buffered caret clear color column cursor direction dominant enable \
    fill filter flex float flood font forced gap glyph grid hyphens image inkscape inline \
    isolation justify kerning left letter lighting line list margin max min mix object opacity \
    outline overflow padding page paint pointer position print resize right scroll shape size \
    solid speak src stop stroke tab tap text top touch transition unicode user vector vertical \
    white will word writing z";

/// They are harmless although their first word is not.
const HARMLESS_NAMES: &str = "clip-rule content mask-type transform-style";

/// Each draws an SVG element, but for `none`. `contents` is missing: it drops a transform.
const DISPLAYS: &str = "none inline block inline-block flex inline-flex grid inline-grid \
    flow-root list-item run-in compact marker table inline-table table-row-group table-row \
    table-header-group table-footer-group table-column-group table-column table-cell \
    table-caption inherit initial unset";

const VISIBILITIES: &str = "visible hidden collapse inherit initial unset";

#[derive(PartialEq)]
pub(super) enum Reading<'a> {
    Harmless,
    /// The property that it sets, and the value.
    Understood(&'static str, &'a str),
    /// Not valid, but some browsers apply it to this property.
    Doubtful(&'static str),
    Unknown,
}

fn find(list: &'static str, word: &str) -> Option<&'static str> {
    list.split(' ').find(|it| it.eq_ignore_ascii_case(word))
}

pub(super) fn read<'a>(name: &str, value: &'a str) -> Reading<'a> {
    if name.eq_ignore_ascii_case("font") {
        return Reading::Understood("font-size", size_of_font(value));
    }
    let Some(name) = find(READ, name) else {
        return match is_harmless(name) {
            true => Reading::Harmless,
            false => Reading::Unknown,
        };
    };
    let is_valid = match name {
        "display" => find(DISPLAYS, value).is_some(),
        "visibility" => find(VISIBILITIES, value).is_some(),
        "transform" => !steps::is_invalid_css(value),
        "transform-origin" => !value.split_whitespace().any(units::lacks_unit),
        "d" => value == "none" || value.starts_with("path("),
        "cx" | "cy" | "r" | "rx" | "ry" | "x" | "y" | "width" | "height"
            if units::lacks_unit(value) =>
        {
            return Reading::Doubtful(name);
        }
        _ => true,
    };
    match is_valid {
        true => Reading::Understood(name, value),
        false => Reading::Unknown,
    }
}

fn is_harmless(name: &str) -> bool {
    let mut words = name.split('-');
    let family = match (words.next(), words.next(), words.next()) {
        // A custom property acts only through `var()`, which no value here may hold.
        (Some(""), Some(""), _) => return true,
        (Some(""), Some("webkit" | "moz" | "ms" | "o"), word) | (word, ..) if word != Some("") => {
            word
        }
        // Another vendor's prefix, which no browser reads.
        _ => return true,
    };
    family.is_some_and(|it| find(HARMLESS, it).is_some()) || find(HARMLESS_NAMES, name).is_some()
}

/// The size in the `font` shorthand. If none is found, a value that leaves the size unknown.
fn size_of_font(font: &str) -> &str {
    let is_size = |word: &&str| units::parse(word).is_some() && !units::lacks_unit(word);
    let mut words = font
        .split([' ', '\t', '\n', '/'])
        .filter(|it| !it.is_empty());
    match (words.find(is_size), words.next()) {
        (Some(size), Some(_family)) => size,
        _ if ["inherit", "initial"].contains(&font) => font,
        _ => "unknown",
    }
}
