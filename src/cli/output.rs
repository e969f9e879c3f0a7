//! Standard output for results, standard error for the rest.

use std::io::{ErrorKind, IsTerminal, Write};
use std::path::Path;

use crate::error::{Error, Problem, Result, printable};

/// Colours are dropped unless it is a terminal. A closed pipe is no error: the reader has what it wanted.
pub fn print(text: &str) -> Result<()> {
    let mut stream = anstream::stdout().lock();
    finish(stream.write_all(text.as_bytes()).and_then(|()| stream.flush()))
}

/// Windows PowerShell and many other programs there read a pipe in a local code page, which would garble `γ_M`.
pub fn print_json(json: &str) -> Result<()> {
    if cfg!(windows) && !std::io::stdout().is_terminal() { print_data(&in_ascii(json)) } else { print_data(json) }
}

/// The same JSON, with escapes for all that is not ASCII.
pub fn in_ascii(json: &str) -> String {
    let mut ascii = String::with_capacity(json.len());
    for unit in json.encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte) if byte.is_ascii() => ascii.push(byte.into()),
            _ => ascii += &format!("\\u{unit:04x}"),
        }
    }
    ascii
}

/// For text without colours, which goes out byte for byte.
pub fn print_data(text: &str) -> Result<()> {
    let mut stream = std::io::stdout().lock();
    finish(stream.write_all(text.as_bytes()).and_then(|()| stream.flush()))
}

fn finish(written: std::io::Result<()>) -> Result<()> {
    match written {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Problem::io("write", Path::new("the output"), &error).into())
        }
        _ => Ok(()),
    }
}

/// A line for the user that is no result.
pub fn tell(line: &str) {
    // With standard error closed there is nowhere left to complain.
    let _ = writeln!(anstream::stderr(), "{line}");
}

pub fn warn(warnings: &[Problem]) {
    warnings.iter().for_each(|warning| tell(&warning.styled_warning()));
}

pub fn complain(error: &Error) {
    tell(&error.styled());
}

/// A path as a shell takes it. A name may come from a note, and must not act when the command is pasted.
pub fn argument(path: &Path) -> String {
    let text = printable(&path.display().to_string());
    let text = if text.starts_with('-') { format!(".{}{text}", std::path::MAIN_SEPARATOR) } else { text };
    let is_plain = |c: char| c.is_alphanumeric() || "._-:".contains(c) || std::path::is_separator(c);
    if text.chars().all(is_plain) {
        text
    } else if text.chars().all(|c| is_plain(c) || " ()&,;'#+~=".contains(c)) {
        format!("\"{text}\"")
    } else {
        format!("'{}'", text.replace('\'', if cfg!(windows) { "''" } else { "'\\''" }))
    }
}

#[test]
fn a_name_cannot_act_in_the_printed_command() {
    let quoted = |name: &str| argument(Path::new(name));
    assert_eq!(quoted("out/Brücke-2.toml"), "out/Brücke-2.toml");
    assert_eq!(quoted("out/rack (B).toml"), "\"out/rack (B).toml\"");
    assert_eq!(quoted("out/$(date).toml"), "'out/$(date).toml'");
}

#[test]
fn json_in_ascii_says_the_same() {
    assert_eq!(in_ascii(r#"{"γ_M": "≥ 𝜎\n"}"#), r#"{"\u03b3_M": "\u2265 \ud835\udf0e\n"}"#);
}
