//! Restores a note's inputs. The paths come from an untrusted manifest, so each is checked before anything is written.

use std::fs::File;
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::attachments::Record;
use super::manifest::{Listed, Role};
use crate::error::{Problem, Result};
use crate::project::files::relative_name;

const MOST_PARTS: usize = 64;
const WINDOWS_DEVICES: [&str; 6] = ["CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"];

/// Where the files now are.
pub struct Restored {
    pub project: PathBuf,
    pub templates: Option<PathBuf>,
    pub files: Vec<PathBuf>,
}

/// Writes every input and template under `target`, or nothing.
pub fn restore(record: &Record, target: &Path) -> Result<Restored> {
    let manifest = &record.manifest;
    let sources: Vec<&Listed> = manifest.inputs().chain(manifest.with_role(Role::Template)).collect();
    sources.iter().try_for_each(|listed| check_path(listed, cfg!(windows)))?;

    // The project goes as deep into the target as its paths climb, in folders that none of them names.
    let climb = |listed: &Listed| listed.path.split('/').take_while(|part| *part == "..").count();
    let depth = manifest.inputs().map(climb).max().unwrap_or(0);
    let nest = unused_name("project", manifest.inputs());
    let templates = target.join(unused_name("templates", manifest.inputs()));
    let place = |listed: &Listed| {
        let mut path = if listed.role == Role::Template { templates.clone() } else { target.to_owned() };
        let nesting = if listed.role == Role::Template { 0 } else { depth - climb(listed) };
        path.extend(std::iter::repeat_n(nest.as_str(), nesting).chain(listed.path.split('/').skip(climb(listed))));
        path
    };
    let files: Vec<PathBuf> = sources.iter().map(|listed| place(listed)).collect();
    let has_templates = manifest.with_role(Role::Template).next().is_some();
    if has_templates {
        // Other files in it would be taken for templates.
        check_is_free(&templates, target)?;
    }
    files.iter().try_for_each(|path| check_is_free(path, target))?;

    let mut made = Made::default();
    for (listed, path) in sources.iter().zip(&files) {
        if let Err(problem) = made.write(path, record.bytes(listed).map_or(&[], |bytes| bytes)) {
            made.undo();
            return Err(problem.into());
        }
    }
    let project = files.first().cloned().unwrap_or_default();
    Ok(Restored { project, templates: has_templates.then_some(templates), files })
}

fn check_path(listed: &Listed, on_windows: bool) -> Result<(), Problem> {
    let path = &listed.path;
    let parts = || path.split('/');
    let is_as_built = relative_name(path).is_ok_and(|name| name == *path)
        && !path.contains(char::is_control)
        && parts().count() <= MOST_PARTS
        && match listed.role {
            Role::Project => parts().count() == 1,
            Role::Input => true,
            Role::Template | Role::Result => !parts().any(|part| part == ".."),
        };
    if !is_as_built {
        let problem = Problem::new(format!("the manifest has the path \"{path}\", which is not safe to write"));
        return Err(problem.with_remedy("get an unaltered copy of the note"));
    }
    match parts().find(|part| on_windows && *part != ".." && !suits_windows(part)) {
        Some(part) => {
            Err(Problem::new(format!("Windows cannot have a file or folder called \"{part}\", as in {path}"))
                .with_remedy("extract the note on Linux or macOS; `verify` and `diff` work here all the same"))
        }
        None => Ok(()),
    }
}

/// Windows takes some names for devices, drives or streams, and drops a final dot or space.
fn suits_windows(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or(name).trim_end().to_ascii_uppercase();
    let port = stem.strip_prefix("COM").or_else(|| stem.strip_prefix("LPT"));
    let is_port = port.is_some_and(|number| number.chars().count() == 1 && number.chars().all(char::is_numeric));
    !(is_port
        || WINDOWS_DEVICES.contains(&stem.as_str())
        || name.contains(['<', '>', ':', '"', '|', '?', '*'])
        || name.ends_with(['.', ' ']))
}

fn unused_name<'a>(wish: &str, inputs: impl Iterator<Item = &'a Listed>) -> String {
    let used: Vec<String> = inputs.flat_map(|listed| listed.path.split('/')).map(str::to_lowercase).collect();
    let mut names = std::iter::once(wish.to_owned()).chain((2..).map(|number| format!("{wish}-{number}")));
    names.find(|name| !used.contains(name)).unwrap_or_default()
}

/// Nothing is at `path`, and between it and `target` there are only real folders: a link could lead anywhere.
fn check_is_free(path: &Path, target: &Path) -> Result<(), Problem> {
    let in_the_way = path
        .ancestors()
        .take_while(|step| *step != target)
        .find(|step| step.symlink_metadata().is_ok_and(|found| *step == path || !found.is_dir()));
    in_the_way.map_or(Ok(()), |step| {
        Err(Problem::new(format!("{} exists already", step.display())).with_remedy("name a new or empty folder"))
    })
}

/// What has been written so far.
#[derive(Default)]
struct Made {
    folders: Vec<PathBuf>,
    files: Vec<PathBuf>,
}

impl Made {
    fn write(&mut self, path: &Path, bytes: &[u8]) -> Result<(), Problem> {
        let is_missing = |folder: &&Path| !folder.as_os_str().is_empty() && !folder.is_dir();
        let missing: Vec<&Path> = path.ancestors().skip(1).take_while(is_missing).collect();
        for folder in missing.into_iter().rev().filter(is_missing) {
            std::fs::create_dir(folder).map_err(|error| Problem::io("create", folder, &error))?;
            self.folders.push(folder.to_owned());
        }
        match File::create_new(path) {
            Ok(mut file) => {
                self.files.push(path.to_owned());
                file.write_all(bytes).map_err(|error| Problem::io("write", path, &error))
            }
            // The place was free, so this disk takes two of the note's names for one. On such a disk a project may
            // well have spelled one file in two ways.
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {
                if std::fs::read(path).is_ok_and(|there| there == bytes) {
                    return Ok(());
                }
                let cause = format!("the note has two files that this disk would both call {}", path.display());
                Err(Problem::new(cause).with_remedy("extract to a disk that tells upper from lower case"))
            }
            Err(error) => Err(Problem::io("write", path, &error)),
        }
    }

    /// What cannot be removed stays: the error that led here is the one to report.
    fn undo(self) {
        self.files.iter().for_each(|file| drop(std::fs::remove_file(file)));
        self.folders.iter().rev().for_each(|folder| drop(std::fs::remove_dir(folder)));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_allowed(role: Role, path: &str, on_windows: bool) -> bool {
        let listed = Listed { attachment: String::new(), role, path: path.to_owned(), size: 0, sha256: String::new() };
        check_path(&listed, on_windows).is_ok()
    }

    #[test]
    fn only_paths_that_a_build_writes_are_allowed() {
        for path in ["/a", "C:/a", "C:a", "\\\\server\\a", "a\\..\\b", "a/../../b", "a//b", "./a", "..", "", "a\0"] {
            assert!(!is_allowed(Role::Input, path, false), "{path}");
        }
        assert!(is_allowed(Role::Input, "../../shared/Lasten Süd.csv", true));
        assert!(!is_allowed(Role::Template, "../a.typ", false));
        assert!(!is_allowed(Role::Project, "../p.toml", false));
    }

    #[test]
    fn names_that_windows_reserves_are_refused_there() {
        for path in ["aux.csv", "data/NUL", "com1.a.csv", "LPT².csv", "con .csv", "a/C:b", "ab:c", "a./b", "a/.. /b"] {
            assert!(is_allowed(Role::Input, path, false) && !is_allowed(Role::Input, path, true), "{path}");
        }
        assert!(["console.csv", "com10.csv", "combinations.csv"].iter().all(|path| is_allowed(
            Role::Input,
            path,
            true
        )));
    }

    #[test]
    fn two_names_for_one_file_must_agree_and_a_refusal_leaves_nothing() {
        let desk = tempfile::tempdir().unwrap();
        let path = desk.path().join("out/data/loads.csv");
        let mut made = Made::default();
        made.write(&path, b"1").unwrap();
        made.write(&path, b"1").unwrap();
        assert!(made.write(&path, b"2").unwrap_err().cause().contains("two files"));
        made.undo();
        assert_eq!(desk.path().read_dir().unwrap().count(), 0);
    }
}
