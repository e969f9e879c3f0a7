//! Rebuilds a note in a process of its own. Typst and Tera cannot be interrupted, and a template can make them run
//! for ever, fill the memory or overflow the stack. A process can be ended, and its end is only a finding.

use std::io::{Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::{Finding, Recalculation, rebuild};
use crate::error::{Problem, Result};
use crate::record::attachments::Contents;
use crate::record::pades::MOST_NOTE_BYTES;

const WATCH_EVERY: Duration = Duration::from_millis(10);

/// What the rebuilding may take. A limit that is not given grows with the note.
#[derive(Debug, Clone, Copy, Default)]
pub struct Confinement {
    pub seconds: Option<u64>,
    pub megabytes: Option<u64>,
}

/// A line from the confined process.
#[derive(Serialize, Deserialize)]
enum Message {
    Results(Recalculation),
    Pages(Finding),
    GaveUp(String),
}

impl Confinement {
    /// The seconds and megabytes for a note whose inputs and result have `weight` bytes. A full note takes less than
    /// half of that. No note can raise the limits past their caps.
    fn limits(self, weight: u64) -> (u64, u64) {
        let grown = |least: u64, per_megabyte: u64, cap: u64| (least + ((per_megabyte * weight) >> 20)).min(cap);
        (self.seconds.unwrap_or(grown(30, 60, 900)), self.megabytes.unwrap_or(grown(1024, 2000, 16384)))
    }

    /// Starts this program again as `verify --confined`, which calls [`Self::serve`].
    pub(super) fn rebuild(self, pdf: &[u8], weight: u64) -> Result<(Recalculation, Finding)> {
        let (seconds, megabytes) = self.limits(weight);
        let failed = |error| Problem::io("start", Path::new("a second process for the recalculation"), &error);
        let mut child = Command::new(std::env::current_exe().map_err(failed)?)
            .args(["verify", "--confined", "-", "--time-limit", &seconds.to_string()])
            .args(["--memory-limit", &megabytes.to_string()])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .map_err(failed)?;
        // If it ends before it has read all, its messages or their absence say why.
        drop(child.stdin.take().map(|mut input| input.write_all(pdf)));
        let output = child.wait_with_output().map_err(failed)?;

        let (mut results, mut pages) = (None, None);
        let mut reason = format!("rebuilding the note broke off ({}), as when memory runs out", output.status);
        for line in output.stdout.split(|byte| *byte == b'\n') {
            match serde_json::from_slice(line) {
                Ok(Message::Results(found)) => results = Some(found),
                Ok(Message::Pages(found)) => pages = Some(found),
                Ok(Message::GaveUp(why)) => reason = why,
                Err(_) => {}
            }
        }
        let stopped = || Finding::fault(&reason);
        Ok((results.unwrap_or_else(|| Recalculation::without_values(stopped())), pages.unwrap_or_else(stopped)))
    }

    /// The confined process: reads the note from standard input, and writes its findings as it gets them.
    pub fn serve(self) -> Result<()> {
        let (seconds, megabytes) = self.limits(0);
        // It watches itself, so that it also ends when the program that started it is killed.
        std::thread::spawn(move || watch(seconds, megabytes));
        let mut pdf = Vec::new();
        let read = std::io::stdin().take(MOST_NOTE_BYTES).read_to_end(&mut pdf);
        read.map_err(|error| Problem::io("read", Path::new("the note"), &error))?;
        if let Contents::Record(record) = Contents::read(&pdf)? {
            let (results, calculation) = rebuild::recalculate(&record);
            send(&Message::Results(results));
            send(&Message::Pages(rebuild::compare_pages(&pdf, &record, calculation.as_ref())));
        }
        Ok(())
    }
}

fn watch(seconds: u64, megabytes: u64) {
    let start = Instant::now();
    let (limit, option) = loop {
        std::thread::sleep(WATCH_EVERY);
        if start.elapsed() > Duration::from_secs(seconds) {
            break (format!("{seconds} s"), "--time-limit");
        }
        if memory_stats::memory_stats().is_some_and(|used| used.physical_mem as u64 >> 20 > megabytes) {
            break (format!("{megabytes} MB of memory"), "--memory-limit");
        }
    };
    send(&Message::GaveUp(format!(
        "rebuilding the note was given up, because it takes more than {limit}; if you trust the note, raise {option}"
    )));
    std::process::exit(1);
}

fn send(message: &Message) {
    // With the reader gone there is nobody to tell.
    drop(serde_json::to_string(message).map(|line| writeln!(std::io::stdout().lock(), "{line}")));
}

#[test]
fn limits_grow_with_the_note_up_to_their_caps() {
    assert_eq!(Confinement::default().limits(0), (30, 1024));
    assert_eq!(Confinement::default().limits(2 << 20), (150, 5024));
    assert_eq!(Confinement::default().limits(700 << 20), (900, 16384));
    assert_eq!(Confinement { seconds: Some(5), megabytes: None }.limits(0), (5, 1024));
}
