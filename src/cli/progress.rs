//! A spinner for work that takes more than a second. It shows on a terminal only.

use std::io::IsTerminal;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

const PATIENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

/// `doing` is a phrase such as "Typesetting the note".
pub fn during<T>(doing: &'static str, work: impl FnOnce() -> T) -> T {
    if !std::io::stderr().is_terminal() {
        return work();
    }
    let (done, waiting) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let style = ProgressStyle::with_template("{spinner} {msg} … {elapsed}")
                .unwrap_or_else(|_| ProgressStyle::default_spinner())
                // The fonts of Windows' older console lack the default's Braille dots.
                .tick_chars(r"|/-\ ");
            let spinner = ProgressBar::new_spinner().with_style(style).with_message(doing);
            let mut pause = PATIENCE;
            while waiting.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
                spinner.tick();
                pause = TICK;
            }
            spinner.finish_and_clear();
        });
        let _done = done;
        work()
    })
}
