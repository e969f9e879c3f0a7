//! `anchornote templates`

use std::path::PathBuf;

use super::{Exit, output, save};
use crate::error::{Problem, Result, printable};
use crate::report::templates::BUILT_IN;

/// Write out the built-in templates and wording, as the start of a house style. Never overwrites
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:\n  anchornote templates house-style\n  \
    anchornote build pipe-rack.toml --templates house-style")]
pub struct Args {
    /// The folder to write them to
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

pub fn run(args: Args) -> Result<Exit> {
    let path = |name: &str| name.split('/').fold(args.folder.clone(), |path, part| path.join(part));
    let files: Vec<(PathBuf, &str)> = BUILT_IN.iter().map(|(name, text)| (path(name), *text)).collect();
    // All are looked at first, so that a refusal leaves the folder as it was.
    if let Some((taken, _)) = files.iter().find(|(path, _)| path.symlink_metadata().is_ok()) {
        return Err(Problem::new(format!("{} exists already", taken.display()))
            .with_remedy("name a new folder, and copy from it what you need")
            .into());
    }
    for (path, _) in &files {
        save::create_folder(path.parent().unwrap_or(&args.folder))?;
    }
    for (path, text) in &files {
        save::create(path, text.as_bytes())?;
    }
    let folder = printable(&args.folder.display().to_string());
    output::tell(&format!(
        "Wrote {} files to {folder}. Keep those that you change, delete the rest, and build with --templates.",
        files.len()
    ));
    Ok(Exit::Fine)
}
