//! `templates` and `completions`.

use crate::desk::{Desk, STUD};

#[test]
fn the_templates_are_written_out_once_and_build_a_note() {
    let desk = Desk::with(&format!("{STUD}loads = [{{ N = \"2 kN\" }}]"));
    desk.run(&["templates", "house/style"]).exits(0);
    assert_eq!(
        desk.read("house/style/wording/de/load.toml"),
        include_bytes!("../../../templates/wording/de/load.toml")
    );
    desk.run(&["build", "p.toml", "--templates", "house/style"]).exits(0);

    desk.write("own/wording/sv/load.toml", "n = \"Kraft\"");
    desk.run(&["templates", "own"]).refuses(&["load.toml exists already"]);
    assert_eq!(desk.read("own/wording/sv/load.toml"), b"n = \"Kraft\"");
    assert!(!desk.path("own/wording/de").exists());
}

#[test]
fn every_shell_completes_commands_and_options() {
    for shell in ["bash", "zsh", "fish", "PowerShell", "elvish"] {
        let script = Desk::new().run(&["completions", shell]).exits(0).stdout;
        assert!(script.contains("select") && script.contains("emit-typst"), "{shell}");
    }
    Desk::new().run(&["completions", "cmd"]).refuses(&["powershell"]);
}

#[test]
fn the_help_of_each_command_has_examples_that_a_narrow_terminal_does_not_break() {
    let commands = "build check explain select products new watch rainflow export sign verify extract diff templates \
        schema completions";
    for command in commands.split(' ') {
        let help = Desk::new().run(&[command, "--help"]).exits(0).stdout;
        let (_, examples) = help.split_once("Examples:\n").expect(command);
        let mut examples = examples.lines().take_while(|line| !line.is_empty());
        assert!(examples.all(|line| line.starts_with("  anchornote ") && line.len() <= 80), "{help}");
    }
}
