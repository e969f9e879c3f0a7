//! Works a note again from its attachments. This runs the note's own inputs and templates: call it only confined.

use std::sync::Arc;

use serde_json::Value;

use super::{Finding, Recalculation, cause};
use crate::methods::Calculation;
use crate::record::attachments::Record;
use crate::record::difference::Difference;
use crate::record::manifest::{Program, Role};
use crate::record::note::{self, NoteOptions};
use crate::record::pades::{self, NoteComparison};
use crate::record::results::{self, Results};
use crate::report::templates::Templates;

const MOST_DIFFERENCES: usize = 10_000;
const MOST_PAGE_BYTES: usize = 64 << 20;
const MOST_PAGES_NAMED: usize = 20;

/// Also gives the calculation, if the inputs can be read.
pub fn recalculate(record: &Record) -> (Recalculation, Option<Calculation>) {
    let calculation = match record.project() {
        Ok(project) => Calculation::of(project),
        Err(error) => {
            let reason = format!("the attached inputs cannot be calculated: {}", cause(&error));
            return (Recalculation::without_values(Finding::fault(reason)), None);
        }
    };
    let recorded = record.result().map_or(&[][..], |bytes| bytes);
    let is_this_program = record.manifest.program == Program::this();
    let mut results = compare(recorded, calculation.to_json().as_bytes(), is_this_program)
        .unwrap_or_else(|reason| Recalculation::without_values(Finding::fault(reason)));
    results.recalculated = Some(calculation.status().name().to_owned());
    (results, Some(calculation))
}

fn compare(recorded: &[u8], fresh: &[u8], is_this_program: bool) -> Result<Recalculation, String> {
    let (old, new) = (Results::parse(recorded)?, Results::parse(fresh)?);
    let mut differences = Vec::new();
    if old.status != new.status {
        let [old, new] = [&old, &new].map(|side| side.status.clone().into());
        differences.push(Difference { key: "status".to_owned(), old, new });
    }
    for (id, old, new) in old.paired_with(&new) {
        let mut of_item = results::outcomes_that_differ(old, new);
        // Between two loads that are as good as equal, the last bit decides which governs.
        of_item.retain(|difference| !difference.key.ends_with("].load"));
        of_item.extend(old.zip(new).into_iter().flat_map(|(old, new)| old.shared_steps_that_differ(new)));
        differences.extend(of_item.into_iter().map(|it| Difference { key: format!("items[{id}].{}", it.key), ..it }));
    }
    // This very program also words and numbers everything alike.
    if differences.is_empty() && is_this_program && recorded != fresh {
        let [old, new] = [recorded, fresh].map(|json| serde_json::from_slice::<Value>(json).unwrap_or_default());
        results::all_that_differs("", &old, &new, MOST_DIFFERENCES, &mut differences);
    }
    let finding = match differences.len() {
        0 => Finding::Holds,
        1 => Finding::fault("1 value is not the recorded one"),
        count => Finding::fault(format!("{count} values are not the recorded ones")),
    };
    differences.truncate(MOST_DIFFERENCES);
    Ok(Recalculation { finding, recorded: Some(old.status), recalculated: None, differences })
}

pub fn compare_pages(pdf: &[u8], record: &Record, calculation: Option<&Calculation>) -> Finding {
    let (maker, this) = (&record.manifest.program, Program::this());
    if maker.version != this.version {
        return Finding::NotChecked(format!(
            "the pages cannot be compared, because the note says that it is from version {}, and this is version {}",
            maker.version, this.version
        ));
    }
    if maker.renderer != this.renderer {
        return Finding::NotChecked(format!(
            "the pages cannot be compared, because the note says that it is from another build of version {}",
            this.version
        ));
    }
    let (Some(calculation), Some(result)) = (calculation, record.result()) else {
        return Finding::NotChecked("the note cannot be built from its attachments".to_owned());
    };
    let templates = Templates { own: record.by_path(&[Role::Template]), ..Templates::default() };
    let options = NoteOptions { detail: record.manifest.options.detail(), is_submission: false, templates };
    let compared = note::prepare_with_result(calculation, &options, || Arc::clone(result))
        .and_then(|note| note.to_pdf())
        .and_then(|rebuilt| Ok((pades::compare_with_note(pdf, &rebuilt)?, rebuilt)));
    match compared {
        Ok((NoteComparison::Same, _)) => Finding::Holds,
        Ok((NoteComparison::ChangedLater(changes), _)) => {
            Finding::Fault(changes.iter().map(|change| format!("after the note was built, {change}")).collect())
        }
        Ok((NoteComparison::Different, note)) => Finding::fault(locate(pdf, &note).unwrap_or_else(|| {
            "the file is not the one that its inputs give: it was edited, or saved anew by another program".to_owned()
        })),
        Err(error) => Finding::fault(format!("the note cannot be built from its attachments: {}", cause(&error))),
    }
}

/// Says which pages differ, if the difference is in their number or their content.
fn locate(pdf: &[u8], note: &[u8]) -> Option<String> {
    let (found, built) = (pades::open(pdf).ok()?, pades::open(note).ok()?);
    let (found_pages, built_pages) = (found.get_pages(), built.get_pages());
    if found_pages.len() != built_pages.len() {
        return Some(format!("the note has {} pages, and its inputs give {}", found_pages.len(), built_pages.len()));
    }
    let differing = found_pages.iter().zip(built_pages.values()).filter(|((_, in_found), in_built)| {
        found.get_page_content_with_limit(**in_found, MOST_PAGE_BYTES).ok()
            != built.get_page_content_with_limit(**in_built, MOST_PAGE_BYTES).ok()
    });
    let numbers: Vec<String> =
        differing.take(MOST_PAGES_NAMED + 1).map(|((number, _), _)| number.to_string()).collect();
    match numbers.as_slice() {
        [] => None,
        [number] => Some(format!("page {number} is not what the inputs give")),
        many if many.len() > MOST_PAGES_NAMED => {
            Some(format!("pages {} and more are not what the inputs give", many[..MOST_PAGES_NAMED].join(", ")))
        }
        several => Some(format!("pages {} are not what the inputs give", several.join(", "))),
    }
}
