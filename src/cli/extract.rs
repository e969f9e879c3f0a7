//! `anchornote extract`

use std::path::{Path, PathBuf};

use super::{Exit, output};
use crate::error::{Result, printable};
use crate::record::attachments::{MOST_NOTE_BYTES, Record, in_file, read_file};
use crate::record::extract::restore;
use crate::record::manifest::Program;
use crate::report::note::Detail;

/// Restore the inputs that a note carries, ready to build
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:\n  anchornote extract pipe-rack.pdf restored\n\n\
    It prints the command that builds the same note again. It never writes over a file.")]
pub struct Args {
    /// The note
    #[arg(value_name = "NOTE.pdf")]
    note: PathBuf,
    /// The folder to write into. It is made if it is not there
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

pub fn run(args: Args) -> Result<Exit> {
    let record = Record::whole(&read_file(&args.note, MOST_NOTE_BYTES)?).map_err(in_file(&args.note))?;
    let restored = restore(&record, &args.folder).map_err(in_file(&args.note))?;
    let mut command = format!("anchornote build {}", argument(&restored.project));
    if record.manifest.options.detail() == Detail::Brief {
        command += " --detail brief";
    }
    if let Some(folder) = &restored.templates {
        command += &format!(" --templates {}", argument(folder));
    }
    let maker = &record.manifest.program;
    let lead = if *maker == Program::this() {
        "This builds the same note again, without its signatures:".to_owned()
    } else {
        let version = printable(&maker.version);
        format!("This builds the note again. Only the anchornote {version} that made it gives the same pages:")
    };
    let line = |path: &PathBuf| format!("Wrote {}\n", printable(&path.display().to_string()));
    let written: String = restored.files.iter().map(line).collect();
    output::print(&format!("{written}\n{lead}\n  {command}\n"))?;
    Ok(Exit::Fine)
}

/// A path as a shell takes it. Names come from the note, and must not act when the command is pasted.
fn argument(path: &Path) -> String {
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
