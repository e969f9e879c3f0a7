//! A folder in which a test runs the program.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

pub const HEAD: &str = "format = 1\n\n[project]\ntitle = \"Test\"\ndate = 2026-01-01\n\n";

/// One stud that passes, without its loads.
pub const STUD: &str = r#"[[stud]]
id = "B1"
product = "S-BT-MR M10/15 SN 6 HL"
base = { material = "S235", thickness = "8 mm", edge = "20 mm" }
fixture = { material = "S235", thickness = "5 mm", hole = "13 mm", edge = "25 mm" }
"#;

pub struct Desk(tempfile::TempDir);

#[derive(Debug)]
pub struct Run {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

pub fn examples_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("examples")
}

/// Every project file in `examples/`.
pub fn examples() -> Vec<PathBuf> {
    let is_project = |path: &PathBuf| {
        path.extension().is_some_and(|ending| ending == "toml")
            && std::fs::read_to_string(path).unwrap().contains("[project]")
    };
    let mut all: Vec<_> =
        examples_folder().read_dir().unwrap().map(|entry| entry.unwrap().path()).filter(is_project).collect();
    all.sort();
    all
}

impl Desk {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// With `p.toml`, which holds [`HEAD`] and these items.
    pub fn with(items: &str) -> Self {
        let desk = Self::new();
        desk.write("p.toml", format!("{HEAD}{items}"));
        desk
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_anchornote"));
        command.args(arguments).current_dir(self.0.path()).env_remove("CLICOLOR_FORCE");
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Run {
        Run::of(&mut self.command(arguments))
    }

    /// The JSON result of `p.toml`, with every printed line redone.
    pub fn result(&self) -> Value {
        let result = self.run(&["check", "p.toml", "--json"]).json();
        crate::pencil::redo(&result);
        result
    }
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap();
        Self { code: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{}{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|_| panic!("no JSON: {}{}", self.stdout, self.stderr))
    }

    /// Exit status 2, no result, and a message with each of these parts.
    #[track_caller]
    pub fn refuses(self, parts: &[&str]) -> Self {
        let run = self.exits(2);
        assert_eq!(run.stdout, "");
        for part in parts {
            assert!(run.stderr.contains(part), "no {part:?} in:\n{}", run.stderr);
        }
        run
    }
}
