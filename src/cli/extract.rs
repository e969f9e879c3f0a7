//! `anchornote extract`

use std::path::PathBuf;

use super::input::{in_file, read_note};
use super::output::argument;
use super::{Exit, output, progress, save};
use crate::error::{Result, printable};
use crate::record::attachments::Record;
use crate::record::extract::places;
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
    let record =
        progress::during("Reading the note", || Record::whole(&read_note(&args.note)?).map_err(in_file(&args.note)))?;
    let restored = places(&record, &args.folder).map_err(in_file(&args.note))?;
    restored.check_are_free(&args.folder)?;
    progress::during("Writing the files", || save::create(&restored.files))?;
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
        format!("This builds the note again. Its pages may differ, since another anchornote ({version}) made it:")
    };
    let line = |(path, _): &(PathBuf, _)| format!("Wrote {}\n", printable(&path.display().to_string()));
    let written: String = restored.files.iter().map(line).collect();
    output::print(&format!("{written}\n{lead}\n  {command}\n"))?;
    Ok(Exit::Fine)
}
