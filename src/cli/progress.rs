//! A spinner for work that takes more than a second. It shows on a terminal only.

use std::cell::Cell;
use std::io::IsTerminal;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

const PATIENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

thread_local! {
    /// What the command's earlier stages took, since several short ones add up to a long wait.
    static WAITED: Cell<Duration> = const { Cell::new(Duration::ZERO) };
}

/// The user has had an answer, and is no longer waiting.
pub fn start_over() {
    WAITED.set(Duration::ZERO);
}

/// `doing` is a phrase such as "Typesetting the note".
pub fn during<T>(doing: &'static str, work: impl FnOnce() -> T) -> T {
    by_item(doing, |_| work())
}

/// `work` calls its argument for each item that it has finished, with the number of all.
pub fn by_item<T>(doing: &'static str, work: impl FnOnce(&(dyn Fn(usize) + Sync)) -> T) -> T {
    if !std::io::stderr().is_terminal() {
        return work(&|_| ());
    }
    let (finished, all) = (&AtomicUsize::new(0), &AtomicUsize::new(0));
    let (done, waiting) = mpsc::channel::<()>();
    let (start, mut pause) = (Instant::now(), first_pause(WAITED.get()));
    let outcome = std::thread::scope(|scope| {
        scope.spawn(move || {
            let style = ProgressStyle::with_template("{spinner} {msg} … {elapsed}")
                .unwrap_or_else(|_| ProgressStyle::default_spinner())
                // The fonts of Windows' older console lack the default's Braille dots.
                .tick_chars(r"|/-\ ");
            let spinner = ProgressBar::new_spinner().with_style(style);
            while waiting.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
                spinner.set_message(match all.load(Relaxed) {
                    0 => doing.to_owned(),
                    all => format!("{doing}: {} of {all} items", finished.load(Relaxed)),
                });
                spinner.tick();
                pause = TICK;
            }
            spinner.finish_and_clear();
        });
        let _done = done;
        work(&|count| {
            all.store(count, Relaxed);
            finished.fetch_add(1, Relaxed);
        })
    });
    WAITED.set(WAITED.get() + start.elapsed());
    outcome
}

/// At least a tick, so that a stage that is over at once does not flicker.
fn first_pause(waited: Duration) -> Duration {
    PATIENCE.saturating_sub(waited).max(TICK)
}

#[test]
fn the_second_of_patience_is_for_all_stages_together() {
    let pauses = [0, 700, 5000].map(|waited| first_pause(Duration::from_millis(waited)).as_millis());
    assert_eq!(pauses, [1000, 300, 100]);
}
