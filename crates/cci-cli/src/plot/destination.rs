//! The file that a plot goes to. Nothing but an SVG is replaced, and that only by a whole one.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;

use crate::failure::Failure;
use crate::input::Source;

/// A longer extension names no format. The names of temporary files have such.
const LONGEST_FORMAT: usize = 5;

/// An SVG's root starts within so many bytes.
const HEAD: u64 = 1 << 16;

pub(super) struct Destination(PathBuf);

impl Destination {
    pub(super) fn new(path: &Path, source: &Source) -> Result<Self, Failure> {
        let refuse = |reason: &'static str| {
            Err(Failure::PlotRefused {
                path: path.to_owned(),
                reason,
            })
        };
        if path.is_file() {
            let input = source.path().map_or_else(Handle::stdin, Handle::from_path);
            if input.is_ok_and(|input| Handle::from_path(path).is_ok_and(|own| own == input)) {
                return refuse("that would overwrite the input");
            } else if !is_svg_or_empty(path).unwrap_or(false) {
                return refuse(
                    "that would overwrite a file that is no SVG; --plot names the picture, and the input comes after it",
                );
            }
        }
        match path.extension() {
            Some(kind) if kind.len() <= LONGEST_FORMAT && !kind.eq_ignore_ascii_case("svg") => {
                refuse("a plot is an SVG, so end its name in .svg")
            }
            _ => Ok(Self(path.to_owned())),
        }
    }

    pub(super) fn holds_a_picture(&self) -> bool {
        fs::metadata(&self.0).is_ok_and(|it| it.is_file() && it.len() > 0)
    }

    pub(super) fn write(self, picture: &str) -> Result<(), Failure> {
        let written = if self.holds_a_picture() {
            replace(&self.0, picture)
        } else {
            fs::write(&self.0, picture)
        };
        written.map_err(|cause| Failure::Plot {
            path: self.0,
            cause,
        })
    }
}

fn is_svg_or_empty(path: &Path) -> io::Result<bool> {
    let mut head = Vec::new();
    File::open(path)?.take(HEAD).read_to_end(&mut head)?;
    // What is left of any encoding, and of its byte-order mark.
    let text = String::from_iter(
        head.iter()
            .filter(|byte| byte.is_ascii_graphic())
            .map(|&byte| char::from(byte)),
    );
    let root = text
        .split('<')
        .skip(1)
        .find(|tag| !tag.starts_with(['?', '!']));
    Ok(head.is_empty() || text.starts_with('<') && root.is_some_and(|tag| tag.starts_with("svg")))
}

/// Writes beside the file, which may be behind a link, and then takes its place.
fn replace(path: &Path, picture: &str) -> io::Result<()> {
    let path = path.canonicalize()?;
    let permissions = File::options()
        .append(true)
        .open(&path)?
        .metadata()?
        .permissions();
    let draft = path.with_extension(format!("draft{}", std::process::id()));
    let mut file = File::create_new(&draft)?;
    (file.write_all(picture.as_bytes()))
        .and_then(|()| file.set_permissions(permissions))
        .and_then(|()| fs::rename(&draft, &path))
        .or_else(|error| fs::remove_file(&draft).and(Err(error)))
}
