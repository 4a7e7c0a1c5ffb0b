//! A progress bar for long runs. It is drawn only if standard error is a terminal.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// The time between updates. A run shorter than this shows nothing.
const TICK: Duration = Duration::from_millis(500);

/// Runs `work`, which reports in steps of any size until it has done `total` `units`.
pub(crate) fn with_progress<R>(
    units: &'static str,
    total: usize,
    work: impl FnOnce(&(dyn Fn(usize) + Sync)) -> R,
) -> R {
    let done = &AtomicUsize::new(0);
    thread::scope(|scope| {
        // Dropping the sender, on return or on a panic, ends the display.
        let (_running, stopped) = mpsc::channel::<()>();
        scope.spawn(move || {
            let mut bar = None;
            while stopped.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                let bar = bar.get_or_insert_with(|| new_bar(units, total));
                bar.set_position(done.load(Ordering::Relaxed) as u64);
                bar.tick();
            }
        });
        work(&|steps| {
            done.fetch_add(steps, Ordering::Relaxed);
        })
    })
}

fn new_bar(units: &'static str, total: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {human_pos}/{human_len} {msg}, {elapsed}");
    ProgressBar::new(total as u64)
        .with_style(style.expect("the template is valid"))
        .with_message(units)
        .with_finish(ProgressFinish::AndClear)
}
