//! Writes a file whole or not at all.

use std::io::Write;
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::error::{Problem, Result};

/// A complete new file beside the one that it is to replace. If it is dropped, nothing has changed.
pub struct Draft<'a> {
    path: &'a Path,
    target: PathBuf,
    file: NamedTempFile,
}

impl<'a> Draft<'a> {
    pub fn write(path: &'a Path, bytes: &[u8]) -> Result<Self> {
        let failed = |error| Problem::io("write", path, &error);
        let previous = path.metadata().ok();
        if previous.as_ref().is_some_and(|previous| !previous.is_file()) {
            return Err(Problem::new(format!("{} is not a file", path.display()))
                .with_remedy("name a file to write")
                .into());
        }
        // Through a link, it is the file behind it that is replaced.
        let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let file = draft_beside(&target, bytes).map_err(failed)?;
        if let Some(previous) = previous {
            file.as_file().set_permissions(previous.permissions()).map_err(failed)?;
        }
        Ok(Self { path, target, file })
    }

    /// Takes the previous file's place by a rename.
    pub fn commit(self) -> Result<()> {
        self.file.persist(self.target).map_err(|error| Problem::io("write", self.path, &error.error))?;
        Ok(())
    }
}

/// The previous file stays whole until the new one is complete.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<()> {
    Draft::write(path, bytes)?.commit()
}

/// A slip in `-o` must not turn somebody's project file or table into a PDF.
pub fn refuse_other_than_pdf(output: &Path) -> Result<()> {
    let is_pdf = output.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("pdf"));
    if !is_pdf && output.metadata().is_ok_and(|file| file.is_file() && file.len() > 0) {
        let cause = format!("{} exists and is not named as a PDF, so it is not replaced", output.display());
        return Err(Problem::new(cause).with_remedy("give -o a name that ends in .pdf").into());
    }
    Ok(())
}

/// A note can be built again and its signatures cannot, so a signed one is copied aside before it is replaced.
pub fn keep_if_signed(target: &Path) -> Result<()> {
    let previous = if target.is_file() { std::fs::read(target).unwrap_or_default() } else { Vec::new() };
    let is_signed = previous.starts_with(b"%PDF") && memchr::memmem::rfind(&previous, b"/ByteRange").is_some();
    let mut names = (1..u32::MAX).map(|number| target.with_extension(format!("signed-{number}.pdf")));
    if is_signed && let Some(copy) = names.find(|name| !name.exists()) {
        create(&copy, &previous)?;
        let warning = Problem::new(format!("{} is replaced, and it was signed", target.display()));
        super::output::warn(&[warning.with_remedy(format!("the signed one is kept as {}", copy.display()))]);
    }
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
