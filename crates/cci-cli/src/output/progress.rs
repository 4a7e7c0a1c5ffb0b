//! One progress bar for the whole run. It is drawn only if standard error is a terminal.

use std::io::{self, IsTerminal, Read};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, OnceLock};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

/// The time between updates. A run shorter than this shows nothing.
const TICK: Duration = Duration::from_millis(500);

/// A file is handed on in pieces of this size, so that the bar does not run far ahead of the work.
const PIECE: usize = 256;

/// What is being counted, and how many there are.
static STAGE: Mutex<Option<(&str, usize)>> = Mutex::new(None);
static DONE: AtomicUsize = AtomicUsize::new(0);
static BAR: OnceLock<ProgressBar> = OnceLock::new();

/// Runs `work`, and shows the stages that it [begins](begin).
pub(crate) fn shown<R>(work: impl FnOnce() -> R) -> R {
    if !io::stderr().is_terminal() {
        return work();
    }
    let outcome = thread::scope(|scope| {
        // Dropping the sender, on return or on a panic, ends the display.
        let (_running, stopped) = mpsc::channel::<()>();
        scope.spawn(move || {
            while stopped.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                draw();
            }
        });
        work()
    });
    BAR.get().map(ProgressBar::finish_and_clear);
    outcome
}

fn draw() {
    if let Some((units, total)) = STAGE.lock().ok().and_then(|stage| *stage) {
        let bar = BAR.get_or_init(|| {
            let style =
                ProgressStyle::with_template("{wide_bar} {human_pos}/{human_len} {msg}, {elapsed}");
            ProgressBar::no_length().with_style(style.expect("the template is valid"))
        });
        bar.set_length(total as u64);
        bar.set_position(DONE.load(Ordering::Relaxed) as u64);
        bar.set_message(units);
    }
}

pub(crate) fn begin(units: &'static str, total: usize) {
    if let Ok(mut stage) = STAGE.lock() {
        *stage = Some((units, total));
        DONE.store(0, Ordering::Relaxed);
    }
}

pub(crate) fn advance(steps: usize) {
    DONE.fetch_add(steps, Ordering::Relaxed);
}

/// Takes the bar off the screen while `write` prints whole lines to it.
pub(super) fn aside<R>(write: impl FnOnce() -> R) -> R {
    match BAR.get() {
        Some(bar) => bar.suspend(write),
        None => write(),
    }
}

/// Advances by each byte that is read.
pub(crate) struct Counted<R>(pub(crate) R);

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let room = buffer.len().min(PIECE);
        self.0
            .read(&mut buffer[..room])
            .inspect(|&count| advance(count))
    }
}
