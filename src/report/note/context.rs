//! All that the templates see. `docs/templates.md` describes it.

use std::collections::{BTreeMap, HashMap, HashSet};

use rayon::prelude::*;
use serde::Serialize;

use super::Detail;
use super::basis::{self, Basis};
use super::exhibits::Gallery;
use super::fonts::Face;
use super::item::{self, ItemLine};
use super::load_table::MOST_ROWS;
use super::markup::Markup;
use crate::calc::{Digits, Exhibit, Figure, NoteKind, Status, Worksheet, text, words};
use crate::error::{Problem, Result};
use crate::methods::{Calculation, Worked};
use crate::project::header::Header;
use crate::report::voice::Voice;
use crate::report::wording::Wording;

/// A page takes up to 1 MB of memory, and 3 MB with a company's own templates.
const MOST_PAGES: usize = 4000;
/// From this many worked items on, the note has a table of contents.
const CONTENTS_FROM: usize = 6;

#[derive(Debug, Serialize)]
pub struct Context<'a> {
    program: Program,
    project: ProjectData<'a>,
    head: Head,
    fingerprint: &'a str,
    status: Markup,
    verdict: Markup,
    is_brief: bool,
    has_contents: bool,
    items: Vec<ItemLine<'a>>,
    /// Those of the items that a brief note does not work.
    warnings: Vec<Warning>,
    basis: Basis,
    /// The sentences of `note.toml`, with `_` for `-` in their keys.
    t: BTreeMap<String, Markup>,
    /// The pictures that the items refer to, by file name.
    #[serde(skip)]
    pub pictures: Vec<(String, String)>,
}

#[derive(Debug, Serialize)]
struct Warning {
    text: Markup,
    /// The ids of the items that have it.
    items: String,
}

#[derive(Debug, Serialize)]
struct Program {
    name: &'static str,
    version: &'static str,
}

#[derive(Debug, Serialize)]
struct ProjectData<'a> {
    title: &'a str,
    number: Option<&'a str>,
    client: Option<&'a str>,
    revision: Option<&'a str>,
    date: String,
    author: Option<&'a str>,
    checker: Option<&'a str>,
    approver: Option<&'a str>,
    language: &'static str,
    paper: Markup,
    logo: Option<Markup>,
    revisions: Vec<RevisionLine<'a>>,
}

#[derive(Debug, Serialize)]
struct RevisionLine<'a> {
    id: &'a str,
    date: String,
    description: &'a str,
}

/// The sheet's head must have room for whatever the project is called.
#[derive(Debug, Serialize)]
struct Head {
    /// In points, for the number, the revision, the author and the checker.
    widths: [usize; 4],
    lines: usize,
}

pub fn logo_file(header: &Header) -> Option<String> {
    header.logo.as_ref().map(|logo| format!("pictures/logo.{}", logo.format))
}

impl<'a> Context<'a> {
    pub fn new(calculation: &'a Calculation, detail: Detail, wording: &Wording, fingerprint: &'a str) -> Result<Self> {
        let (header, all) = (&calculation.project.header, calculation.items());
        let chosen = chosen(&all, detail);
        refuse_too_long(&all, &chosen, detail)?;
        let lines: Result<Vec<_>> = all
            .par_iter()
            .map(|&worked| {
                let is_worked = chosen.contains(&worked.number);
                let needs_digits = is_worked || worked.work.checks.is_empty();
                let digits = if needs_digits {
                    Digits::fit(worked.work, header.units)
                } else {
                    Digits::unfitted(worked.work, header.units)
                };
                let mut gallery =
                    Gallery { voice: Voice { wording, digits: &digits }, item: worked.number, files: Vec::new() };
                Ok((item::line(worked, is_worked, &mut gallery)?, gallery.files))
            })
            .collect();
        let (items, pictures): (Vec<_>, Vec<_>) = lines?.into_iter().unzip();

        let no_work = Worksheet::default();
        let voice = Voice { wording, digits: &Digits::fit(&no_work, header.units) };
        let sentence =
            |(name, _): (&str, &str)| (name.replace('-', "_"), voice.markup(&voice.keyed(&format!("note.{name}"))));
        Ok(Self {
            program: Program { name: env!("CARGO_PKG_NAME"), version: env!("CARGO_PKG_VERSION") },
            project: project_data(header),
            head: head(header),
            fingerprint,
            status: item::status(calculation.status()),
            verdict: verdict(&all, voice),
            is_brief: detail == Detail::Brief,
            has_contents: chosen.len() >= CONTENTS_FROM,
            items,
            warnings: warnings(all.iter().filter(|worked| !chosen.contains(&worked.number)), voice),
            basis: basis::basis(&calculation.project, &all, voice),
            t: wording.part("note").map(sentence).collect(),
            pictures: pictures.concat(),
        })
    }
}

/// The numbers of the items that the note works.
fn chosen(all: &[Worked<'_>], detail: Detail) -> HashSet<usize> {
    let mut governing: HashMap<(&str, &str), Worked<'_>> = HashMap::new();
    for &worked in all {
        let highest = governing.entry((worked.item.subject.kind(), &worked.work.product)).or_insert(worked);
        if worked.utilisation() > highest.utilisation() {
            *highest = worked;
        }
    }
    // An item without a utilisation, such as an evaluation of tests, has no other that could stand for it.
    let stands_alone = |worked: &&Worked<'_>| {
        detail == Detail::Full || worked.work.status() != Status::Pass || worked.utilisation().is_none()
    };
    all.iter().filter(stands_alone).chain(governing.values()).map(|worked| worked.number).collect()
}

/// Each once.
fn warnings<'a>(items: impl Iterator<Item = &'a Worked<'a>>, voice: Voice<'_>) -> Vec<Warning> {
    let mut by_text: BTreeMap<String, Vec<&str>> = BTreeMap::new();
    for worked in items {
        for note in worked.work.notes.iter().filter(|note| note.kind == NoteKind::Warning) {
            let digits = Digits::unfitted(worked.work, voice.digits.system);
            by_text.entry(Voice { digits: &digits, ..voice }.set(&note.text).0).or_default().push(&worked.item.id);
        }
    }
    by_text.into_iter().map(|(text, ids)| Warning { text: Markup(text), items: basis::some_of(&ids) }).collect()
}

fn refuse_too_long(all: &[Worked<'_>], chosen: &HashSet<usize>, detail: Detail) -> Result<()> {
    const ROWS_ON_A_PAGE: usize = 56;
    let rows = |worked: &Worked<'_>| {
        let work = worked.work;
        let exhibits = work.pictures.iter().chain(work.shown().flat_map(|(_, step)| &step.exhibits));
        let in_exhibits: usize =
            exhibits.map(|exhibit| if let Exhibit::Table(table) = exhibit { table.rows.len() } else { 14 }).sum();
        ROWS_ON_A_PAGE / 2
            + 2 * work.order.len()
            + work.limits.len()
            + worked.loads().len().min(MOST_ROWS)
            + in_exhibits
    };
    let pages = (all.len() + all.iter().filter(|worked| chosen.contains(&worked.number)).map(rows).sum::<usize>())
        / ROWS_ON_A_PAGE;
    if pages <= MOST_PAGES {
        return Ok(());
    }
    let remedy = match detail {
        Detail::Full => "use --detail brief, or split the project",
        Detail::Brief => {
            "a brief note works every item that does not pass: mend those first with `anchornote check`, or split the project"
        }
    };
    Err(Problem::new(format!("the note would have about {pages} pages, and the limit is {MOST_PAGES}"))
        .with_remedy(remedy)
        .into())
}

fn project_data(header: &Header) -> ProjectData<'_> {
    ProjectData {
        title: &header.title,
        number: header.number.as_deref(),
        client: header.client.as_deref(),
        revision: header.revision.as_deref(),
        date: header.date.to_string(),
        author: header.author.as_deref(),
        checker: header.checker.as_deref(),
        approver: header.approver.as_deref(),
        language: header.language.code(),
        paper: Markup(if header.letter_paper { "us-letter" } else { "a4" }.to_owned()),
        logo: logo_file(header).map(Markup),
        revisions: header
            .revisions
            .iter()
            .map(|revision| RevisionLine {
                id: &revision.id,
                date: revision.date.to_string(),
                description: &revision.description,
            })
            .collect(),
    }
}

fn head(header: &Header) -> Head {
    const FONT_SIZE: f64 = 8.0;
    const INSETS: f64 = 8.0;
    let width = |text: &str| Face::Text.width(text) * FONT_SIZE + 0.5;
    let fields = [(&header.number, 52.0), (&header.revision, 26.0), (&header.author, 52.0), (&header.checker, 52.0)];
    let fields = fields.map(|(text, least)| (width(text.as_deref().unwrap_or("")), least));
    let widths = fields.map(|(text, least): (f64, f64)| (text + INSETS).clamp(least, 72.0).ceil());
    // The date, the sheet number and the logo have fixed widths in `main.typ.tera`.
    let for_title = 490.0 - 48.0 - 54.0 - if header.logo.is_some() { 58.0 } else { 0.0 } - widths.iter().sum::<f64>();
    let lines =
        |text: f64, column: f64| if text <= column - INSETS { 1.0 } else { (1.2 * text / (column - INSETS)).ceil() };
    let most = fields
        .iter()
        .zip(widths)
        .map(|((text, _), column)| lines(*text, column))
        .fold(lines(Face::Bold.width(&header.title) * FONT_SIZE, for_title), f64::max);
    Head { widths: widths.map(|width| width as usize), lines: most as usize }
}

fn verdict(all: &[Worked<'_>], voice: Voice<'_>) -> Markup {
    let counts = [
        (Status::Pass, "note.count-pass"),
        (Status::Fail, "note.count-fail"),
        (Status::OutsideScope, "note.count-outside"),
    ];
    let counted = |(status, key): (Status, &'static str)| {
        let ids: Vec<&str> =
            all.iter().filter(|worked| worked.work.status() == status).map(|worked| &*worked.item.id).collect();
        let sentence = words(key).with("count", ids.len()).with("total", all.len());
        (!ids.is_empty()).then(|| sentence.with("items", text(basis::some_of(&ids))))
    };
    let mut sentences: Vec<_> = counts.into_iter().filter_map(counted).collect();
    let rated = all.iter().filter_map(|worked| Some((worked, worked.utilisation()?)));
    if let Some((worked, highest)) = rated.reduce(|best, next| if next.1 > best.1 { next } else { best }) {
        let value = text(voice.figure(&Figure::utilisation(highest)));
        sentences.push(words("note.highest").with("value", value).with("item", text(&worked.item.id)));
    }
    Markup(sentences.iter().map(|sentence| voice.set(sentence).0).collect::<Vec<_>>().join(" "))
}
