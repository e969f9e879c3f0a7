//! `anchornote diff`

use std::io::Read;
use std::path::{Path, PathBuf};

use super::{Exit, calculate, output, progress};
use crate::error::Result;
use crate::record::attachments::{MOST_NOTE_BYTES, in_file, read_file};
use crate::record::diff::{Changes, Revision};

/// List what changed in inputs and results between two project files or notes
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:\n  anchornote diff rev-A.pdf rev-B.pdf\n  \
    anchornote diff rev-A.pdf pipe-rack.toml --json\n\n\
    Exit status: 0 no differences; 1 differences; 2 bad input or usage.")]
pub struct Args {
    /// The earlier revision: a project file or a note
    old: PathBuf,
    /// The later revision: a project file or a note
    new: PathBuf,
    /// Print every change as JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> Result<Exit> {
    let changes = Changes::between(&revision(&args.old)?, &revision(&args.new)?);
    if args.json {
        output::print_data(&changes.to_json())?;
    } else {
        output::print(&changes.in_words())?;
    }
    Ok(if changes.differs { Exit::Finding } else { Exit::Fine })
}

fn revision(path: &Path) -> Result<Revision> {
    if !is_pdf(path) {
        return Revision::of_project(&calculate(path)?);
    }
    let pdf = read_file(path, MOST_NOTE_BYTES)?;
    progress::during("Reading the note", || Revision::of_note(&pdf)).map_err(in_file(path))
}

fn is_pdf(path: &Path) -> bool {
    let mut start = [0; 5];
    path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("pdf"))
        || (path.is_file()
            && std::fs::File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
            && start == *b"%PDF-")
}
