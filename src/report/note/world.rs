//! What Typst can reach: the note's own files and the embedded fonts. No disk, network, package or clock.

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex, PoisonError};

use typst::diag::{FileError, FileResult};
use typst::foundations::{Bytes, Datetime, Duration};
use typst::syntax::{FileId, RootedPath, Source, VirtualPath, VirtualRoot};
use typst::text::{Font, FontBook};
use typst::utils::LazyHash;
use typst::{Library, LibraryExt, World};

use super::fonts;

static LIBRARY: LazyLock<LazyHash<Library>> = LazyLock::new(|| LazyHash::new(Library::default()));

pub struct NoteWorld {
    main: FileId,
    files: HashMap<String, Bytes>,
    today: Option<Datetime>,
    parsed: Mutex<HashMap<FileId, Source>>,
}

impl NoteWorld {
    pub fn new(main: &str, files: HashMap<String, Bytes>, today: Option<Datetime>) -> Option<Self> {
        let main = FileId::new(RootedPath::new(VirtualRoot::Project, VirtualPath::new(main).ok()?));
        Some(Self { main, files, today, parsed: Mutex::default() })
    }
}

pub fn name(id: FileId) -> String {
    id.get().vpath().get_without_slash().to_owned()
}

impl World for NoteWorld {
    fn library(&self) -> &LazyHash<Library> {
        &LIBRARY
    }

    fn book(&self) -> &LazyHash<FontBook> {
        &fonts::BOOK
    }

    fn main(&self) -> FileId {
        self.main
    }

    fn source(&self, id: FileId) -> FileResult<Source> {
        let mut parsed = self.parsed.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(source) = parsed.get(&id) {
            return Ok(source.clone());
        }
        let source = Source::new(id, std::str::from_utf8(&self.file(id)?)?.to_owned());
        parsed.insert(id, source.clone());
        Ok(source)
    }

    fn file(&self, id: FileId) -> FileResult<Bytes> {
        if !matches!(id.get().root(), VirtualRoot::Project) {
            return Err(FileError::Other(Some("a note cannot use packages".into())));
        }
        self.files.get(&name(id)).cloned().ok_or_else(|| FileError::NotFound(name(id).into()))
    }

    fn font(&self, index: usize) -> Option<Font> {
        fonts::FONTS.get(index).cloned()
    }

    fn today(&self, _offset: Option<Duration>) -> Option<Datetime> {
        self.today
    }
}
