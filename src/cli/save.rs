//! Writes a file whole or not at all.

use std::io::Write;
use std::path::Path;

use tempfile::NamedTempFile;

use crate::error::{Problem, Result};

/// The previous file stays whole until the new one is complete and takes its place by a rename.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<()> {
    let failed = |error| Problem::io("write", path, &error);
    let previous = path.metadata().ok();
    if previous.as_ref().is_some_and(|previous| !previous.is_file()) {
        return Err(Problem::new(format!("{} is not a file", path.display()))
            .with_remedy("name a file to write")
            .into());
    }
    // Through a link, it is the file behind it that is replaced.
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let draft = draft_beside(&target, bytes).map_err(failed)?;
    if let Some(previous) = previous {
        draft.as_file().set_permissions(previous.permissions()).map_err(failed)?;
    }
    draft.persist(target).map_err(|error| failed(error.error))?;
    Ok(())
}

/// Refuses to overwrite.
pub fn create(path: &Path, bytes: &[u8]) -> Result<()> {
    let failed = |error: std::io::Error| match error.kind() {
        std::io::ErrorKind::AlreadyExists => Problem::new(format!("{} exists already", path.display()))
            .with_remedy("choose another name, or delete it first"),
        _ => Problem::io("write", path, &error),
    };
    draft_beside(path, bytes).map_err(failed)?.persist_noclobber(path).map_err(|error| failed(error.error))?;
    Ok(())
}

pub fn create_folder(path: &Path) -> Result<()> {
    std::fs::create_dir_all(path).map_err(|error| Problem::io("create", path, &error).into())
}

/// An output must never take the place of what it was made from.
pub fn refuse_input<P: AsRef<Path>>(output: &Path, inputs: impl IntoIterator<Item = P>) -> Result<()> {
    let Ok(target) = output.canonicalize() else { return Ok(()) };
    if inputs.into_iter().any(|input| input.as_ref().canonicalize().is_ok_and(|input| input == target)) {
        let cause = format!("{} is an input, and would be overwritten", output.display());
        return Err(Problem::new(cause).with_remedy("name another file with -o").into());
    }
    Ok(())
}

fn draft_beside(path: &Path, bytes: &[u8]) -> std::io::Result<NamedTempFile> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Opened by hand, so that it gets the permissions of any new file and not a temporary file's private ones.
    let open = |path: &Path| std::fs::File::options().write(true).create_new(true).open(path);
    let mut draft = tempfile::Builder::new().prefix(".anchornote-").suffix(".tmp").make_in(folder, open)?;
    draft.as_file_mut().write_all(bytes)?;
    draft.as_file().sync_all()?;
    Ok(draft)
}
