//! `watch`, through a morning of edits.

use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use crate::desk::{Desk, HEAD, STUD};

/// Only so that a fault ends the test.
const GIVE_UP: Duration = Duration::from_secs(120);

struct Watcher {
    child: Child,
    lines: Receiver<String>,
}

impl Watcher {
    fn start(desk: &Desk, arguments: &[&str]) -> Self {
        let mut child = desk.command(arguments).stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
        let (sender, lines) = channel();
        let stderr = BufReader::new(child.stderr.take().unwrap());
        std::thread::spawn(move || stderr.lines().map_while(Result::ok).try_for_each(|line| sender.send(line)));
        Self { child, lines }
    }

    /// The next round of messages has these parts.
    #[track_caller]
    fn says(&self, parts: &[&str]) {
        let lines = std::iter::repeat_with(|| self.lines.recv_timeout(GIVE_UP).unwrap());
        let round = lines.take_while(|line| !line.starts_with("Watching")).collect::<Vec<_>>().join("\n");
        assert!(parts.iter().all(|part| round.contains(part)), "no {parts:?} in:\n{round}");
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

fn save_by_rename(desk: &Desk, name: &str, content: &str) {
    desk.write("draft.tmp", content);
    std::fs::create_dir_all(desk.path(name).parent().unwrap()).unwrap();
    std::fs::rename(desk.path("draft.tmp"), desk.path(name)).unwrap();
}

#[test]
fn it_survives_broken_edits_missing_files_and_saves_by_rename() {
    let project = format!("{HEAD}{STUD}loads = \"data/l.csv\"\n");
    let desk = Desk::new();
    desk.write("p.toml", &project);
    desk.write("style/wording/en/load.toml", "n = \"Pull\"");
    let watcher = Watcher::start(&desk, &["watch", "p.toml", "--templates", "style", "--emit-typst", "style/out"]);
    watcher.says(&["cannot read", "l.csv"]);

    save_by_rename(&desk, "data/l.csv", "N [kN]\n1\n");
    watcher.says(&["l.csv changed", "Wrote p.pdf"]);
    let first = desk.read("p.pdf");

    // Had its own output started a build, that would be the next round.
    save_by_rename(&desk, "p.toml", &format!("{project}[[stud"));
    watcher.says(&["p.toml changed", "not valid TOML", "No new note"]);
    std::fs::remove_file(desk.path("p.toml")).unwrap();
    watcher.says(&["cannot read"]);
    assert_eq!(desk.read("p.pdf"), first);

    save_by_rename(&desk, "p.toml", &project.replace("8 mm", "9 mm"));
    watcher.says(&["Wrote p.pdf"]);
    assert_ne!(desk.read("p.pdf"), first);

    save_by_rename(&desk, "style/wording/en/load.toml", "n = \"Uplift\"");
    watcher.says(&["load.toml changed", "Wrote p.pdf"]);
}

#[test]
fn a_project_that_is_not_there_at_the_start_is_a_slip() {
    Desk::new().run(&["watch", "p.toml"]).refuses(&["cannot read p.toml"]);
}
