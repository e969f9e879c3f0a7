//! Standard output for results, standard error for the rest.

use std::io::{ErrorKind, Write};
use std::path::Path;

use crate::error::{Error, Problem, Result};

/// Colours are dropped unless it is a terminal. A closed pipe is no error: the reader has what it wanted.
pub fn print(text: &str) -> Result<()> {
    let mut stream = anstream::stdout().lock();
    finish(stream.write_all(text.as_bytes()).and_then(|()| stream.flush()))
}

/// For text without colours, such as JSON, which goes out byte for byte.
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
