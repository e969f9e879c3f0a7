//! Compiles the Typst source to PDF/A.

use std::collections::HashMap;
use std::fmt::Write;
use std::sync::Arc;

use typst::WorldExt;
use typst::diag::SourceDiagnostic;
use typst::foundations::{Bytes, Datetime, Smart};
use typst_layout::PagedDocument;
use typst_pdf::{PdfOptions, PdfStandard, PdfStandards, Timestamp};

use super::markup::quoted;
use super::world::{self, NoteWorld};
use super::{Attachment, MAIN, TypstSource};
use crate::error::{Error, Problem, Result};
use crate::project::header::Date;

/// Attaches the files and includes `main.typ`, so that no template can leave them out.
const ROOT: &str = ".record.typ";
const ATTACHED: &str = ".attached";

fn fault(what: &str) -> Problem {
    Problem::new(format!("cannot set up Typst: {what}")).with_remedy("report this as a fault of the program")
}

impl TypstSource {
    /// PDF/A-3b with attachments, and PDF/A-2b without.
    pub fn compile(&self, attachments: &[Attachment]) -> Result<Vec<u8>> {
        let (world, document) = self.lay_out(attachments)?;
        // What Typst remembers of the layout is most of its memory, and the export has no use for it.
        comemo::evict(0);
        let standard = if attachments.is_empty() { PdfStandard::A_2b } else { PdfStandard::A_3b };
        let Date { year, month, day } = self.date;
        let options = PdfOptions {
            ident: Smart::Custom(self.fingerprint.clone()),
            creator: Smart::Custom(Some(format!("{} {}", env!("CARGO_PKG_NAME"), env!("CARGO_PKG_VERSION")))),
            timestamp: Datetime::from_ymd_hms(year.into(), month, day, 0, 0, 0).map(Timestamp::new_utc),
            standards: PdfStandards::new(&[standard]).map_err(|_| fault("no such PDF standard"))?,
            // Tags would make the file several times as large, and level B of PDF/A does not ask for them.
            tagged: false,
            ..PdfOptions::default()
        };
        typst_pdf::pdf(&document, &options).map_err(|diagnostics| self.error(&world, &diagnostics))
    }

    pub(super) fn lay_out(&self, attachments: &[Attachment]) -> Result<(NoteWorld, PagedDocument)> {
        let shared = |bytes: &Arc<[u8]>| Bytes::new(Arc::clone(bytes));
        let mut files: HashMap<String, Bytes> =
            self.files.iter().map(|(name, bytes)| (name.clone(), shared(bytes))).collect();
        let mut root = format!("#include \"{MAIN}\"\n");
        for (index, attachment) in attachments.iter().enumerate() {
            files.insert(format!("{ATTACHED}/{index}"), shared(&attachment.bytes));
            let _ = write!(
                root,
                "#pdf.attach({}, read(\"{ATTACHED}/{index}\", encoding: none), relationship: \"{}\", mime-type: {}, description: {})",
                quoted(&attachment.name),
                if attachment.is_source { "source" } else { "data" },
                quoted(attachment.media_type),
                quoted(&attachment.description),
            );
        }
        files.insert(MAIN.to_owned(), Bytes::from_string(self.main.text.clone()));
        files.insert(ROOT.to_owned(), Bytes::from_string(root));

        let today = Datetime::from_ymd(self.date.year.into(), self.date.month, self.date.day);
        let world = NoteWorld::new(ROOT, files, today).ok_or_else(|| fault("no main file"))?;
        let document = typst::compile(&world).output.map_err(|diagnostics| self.error(&world, &diagnostics))?;
        Ok((world, document))
    }

    fn error(&self, world: &NoteWorld, diagnostics: &[SourceDiagnostic]) -> Error {
        let mut problems: Vec<Problem> =
            diagnostics.iter().take(100).map(|diagnostic| self.problem(world, diagnostic)).collect();
        // A line in a loop fails once for each round.
        problems.dedup();
        problems.truncate(5);
        Error::unless_empty(problems).err().unwrap_or_else(|| Problem::new("Typst failed without a reason").into())
    }

    fn problem(&self, world: &NoteWorld, diagnostic: &SourceDiagnostic) -> Problem {
        let hint = diagnostic.hints.first().map(|hint| hint.v.to_string());
        let problem = Problem::new(format!("Typst: {}", diagnostic.message));
        let is_about_a_picture = ["image", "CMYK", "SVG"].iter().any(|word| diagnostic.message.contains(word));
        // A fault in a built-in function is a fault of the template line that called it.
        let spans = [diagnostic.span].into_iter().chain(diagnostic.trace.iter().map(|point| point.span.into()));
        let mut places = spans.filter_map(|span| Some((world::name(span.id()?), world.range(span)?)));
        let place = places.find(|(name, _)| name == MAIN || self.labels.contains_key(name));
        let problem = match (&self.logo, &place) {
            // The built-in templates have no fault of their own, and the logo is all that Typst reads of the user's.
            (Some(logo), _) if self.labels.is_empty() || (is_about_a_picture && place.is_none()) => {
                return Problem::new(format!("the logo cannot be used: {}", diagnostic.message))
                    .with_remedy("save it again as an RGB PNG or JPEG, or as an SVG with its text turned into paths")
                    .in_file(logo);
            }
            _ => problem.with_remedy(hint.unwrap_or("mend the template".to_owned())),
        };
        let Some((name, range)) = place else { return problem };
        match self.labels.get(&name).zip(self.files.get(&name)) {
            Some((label, bytes)) => problem.at_span(label, &String::from_utf8_lossy(bytes), range),
            None => self.main.locate(problem, range.start),
        }
    }
}
