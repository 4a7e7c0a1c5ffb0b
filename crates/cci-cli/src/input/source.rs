//! Where input comes from.

use std::fs::File;
use std::io::{self, BufReader, IsTerminal, Read};
use std::path::{Path, PathBuf};

use super::decode;
use super::records::{Record, Records};
use crate::failure::Failure;
use crate::output::{progress, tell};

/// A file, or standard input.
#[derive(Clone, Debug)]
pub(crate) struct Source(Option<PathBuf>);

impl Source {
    /// No path, or `-`, means standard input.
    pub(crate) fn new(path: Option<&Path>) -> Self {
        Self(
            path.filter(|&path| path != Path::new("-"))
                .map(Path::to_owned),
        )
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        self.0.as_deref()
    }

    pub(crate) fn records(&self) -> Result<impl Iterator<Item = Result<Record, Failure>>, Failure> {
        let text = decode::stream(self.open()?).map_err(|error| self.failure(error))?;
        Ok(Records::new(text).map(|record| record.map_err(|error| self.failure(error))))
    }

    pub(crate) fn document(&self) -> Result<String, Failure> {
        decode::document(self.open()?).map_err(|error| self.failure(error))
    }

    pub(crate) fn failure(&self, cause: impl std::error::Error + 'static) -> Failure {
        let name = self.path().map(|path| path.display().to_string());
        let name = name.unwrap_or_else(|| "standard input".into());
        Failure::Input {
            name,
            cause: Box::new(cause),
        }
    }

    fn open(&self) -> Result<Box<dyn Read>, Failure> {
        let Some(path) = self.path() else {
            if io::stdin().is_terminal() {
                tell("waiting for input from the terminal; end it with Ctrl-D, or give a FILE");
            }
            return Ok(Box::new(io::stdin().lock()));
        };
        let file = File::open(path).map_err(|error| self.failure(error))?;
        if let Some(size) = file
            .metadata()
            .ok()
            .filter(|it| it.is_file())
            .map(|it| it.len())
        {
            progress::begin("bytes", size as usize);
        }
        Ok(Box::new(progress::Counted(BufReader::new(file))))
    }
}
