//! Tables that are printed as their rows arrive.

use std::io::{self, Write};

use super::text::{columns, printable};

/// A column is never widened past this, so that one long cell does not spread every later row.
const MAX_WIDTH: usize = 24;

/// A cell that would reach past this goes on a line of its own, so far in.
const SCREEN: usize = 120;
const INDENT: usize = 4;

pub(crate) struct Table {
    /// Emptied once it has been printed.
    header: Vec<String>,
    columns: Vec<Column>,
}

struct Column {
    width: usize,
    grows: bool,
}

impl Table {
    /// Each column has a title and a width. The first grows with its cells, as do those of no width.
    pub(crate) fn new<'a>(titles: impl IntoIterator<Item = (&'a str, usize)>) -> Self {
        let column = |(index, (title, width)): (usize, (&str, usize))| {
            (
                title.to_owned(),
                Column {
                    width: width.max(columns(title)),
                    grows: index == 0 || width == 0,
                },
            )
        };
        let (header, columns) = titles.into_iter().enumerate().map(column).unzip();
        Self { header, columns }
    }

    /// Widens the columns to hold `row`. A short row's last cell runs on over the rest.
    fn fit(&mut self, row: &[String]) {
        let padded = &row[..row.len().saturating_sub(1)];
        for (column, cell) in self.columns.iter_mut().zip(padded) {
            if column.grows && columns(cell) <= MAX_WIDTH {
                column.width = column.width.max(columns(cell));
            }
        }
    }

    /// Prints `rows`, after the header if they are the first.
    pub(crate) fn print(&mut self, out: &mut impl Write, rows: &[Vec<String>]) -> io::Result<()> {
        rows.iter().for_each(|row| self.fit(row));
        let header = std::mem::take(&mut self.header);
        for row in [&header].into_iter().chain(rows) {
            // Where the line has come to, and where the next column starts.
            let (mut at, mut stop) = (0, 0);
            for (index, cell) in row.iter().enumerate() {
                let mut start = if index == 0 { 0 } else { stop.max(at + 2) };
                if index > 0 && start + columns(cell) > SCREEN && INDENT + columns(cell) <= SCREEN {
                    writeln!(out)?;
                    (at, start, stop) = (0, INDENT, INDENT);
                }
                write!(out, "{:1$}{2}", "", start - at, printable(cell))?;
                (at, stop) = (
                    start + columns(cell),
                    stop + self.columns.get(index).map_or(0, |column| column.width) + 2,
                );
            }
            if !row.is_empty() {
                writeln!(out)?;
            }
        }
        Ok(())
    }
}
