//! The summary that `build` and `check` print.

use super::terminal::{BOLD, Columns, DIM, PLAIN, paint, status_style, status_word};
use super::voice::Voice;
use super::wording::Wording;
use crate::calc::{Digits, Figure, NoteKind, Outcome, Status, UnitSystem};
use crate::methods::{Calculation, Worked};

const BAR_CELLS: usize = 10;

pub fn summary(calculation: &Calculation) -> String {
    let items = calculation.items();
    let mut table = Columns::new(&["Item", "Product or detail", "Governing check", "Load", "Utilisation", "Status"]);
    let mut below = String::new();
    for &worked in &items {
        let (work, status) = (worked.work, worked.work.status());
        let voice = Voice { wording: Wording::english(), digits: &Digits::unfitted(work, UnitSystem::Si) };
        let check = work.governing().map(|check| voice.plain(&voice.check_name(check)));
        let load = work.governing().and_then(|check| worked.load_name(check.load));
        table.row([
            (BOLD, worked.item.id.clone()),
            (PLAIN, work.product.clone()),
            (PLAIN, check.unwrap_or_default()),
            (PLAIN, load.unwrap_or("").to_owned()),
            (status_style(status), worked.utilisation().map(bar).unwrap_or_default()),
            (status_style(status), status_word(status).to_owned()),
        ]);
        below += &remarks(worked, calculation.project.header.units);
    }
    let counts = [(Status::Pass, "pass"), (Status::Fail, "fail"), (Status::OutsideScope, "outside scope")].map(
        |(status, word)| {
            let count = items.iter().filter(|worked| worked.work.status() == status).count();
            (count > 0).then(|| format!("{count} {word}"))
        },
    );
    let counts: Vec<String> = counts.into_iter().flatten().collect();
    let status = calculation.status();
    let verdict = paint(status_style(status).bold(), &status_word(status).to_uppercase());
    let gap = if below.is_empty() { "" } else { "\n" };
    let title = paint(BOLD, &calculation.project.header.title);
    format!("{title}\n\n{}{gap}{below}\n{verdict}  {}\n", table.render(), counts.join(", "))
}

/// The utilisation as a bar and a number.
pub fn bar(utilisation: f64) -> String {
    let filled = ((utilisation * BAR_CELLS as f64).round() as usize).min(BAR_CELLS);
    format!("{}{} {}", "█".repeat(filled), "░".repeat(BAR_CELLS - filled), Figure::utilisation(utilisation))
}

/// Broken limits, checks without a number, the results of an item that has no check, and warnings.
pub fn remarks(worked: Worked<'_>, units: UnitSystem) -> String {
    let work = worked.work;
    let warnings = || work.notes.iter().filter(|note| note.kind == NoteKind::Warning);
    if worked.utilisation().is_some() && warnings().next().is_none() {
        return String::new();
    }
    let digits = Digits::fit(work, units);
    let voice = Voice { wording: Wording::english(), digits: &digits };
    let id = paint(BOLD, &worked.item.id);
    let mut lines = String::new();
    for limit in work.limits.iter().filter(|limit| !limit.ok) {
        let broken = format!("{}: {}", voice.say(&limit.rule.subject), voice.limit_text(limit));
        let source = paint(DIM, &format!("[{}]", voice.source(&limit.rule.source)));
        lines += &format!(
            "{id}  {}  {source}\n    {}\n",
            paint(PLAIN, &broken),
            paint(PLAIN, &voice.say(&limit.rule.remedy))
        );
    }
    for check in &work.checks {
        if let Outcome::Undefined(reason) = &check.outcome {
            lines += &format!("{id}  {}\n", paint(PLAIN, &voice.say(reason)));
        }
    }
    for step in work.results.iter().filter(|_| work.checks.is_empty()).filter_map(|val| val.step()) {
        lines += &format!("{id}  {} = {}\n", work.steps[step].symbol, voice.figure(&digits.step(step)));
    }
    for note in warnings() {
        lines += &format!("{id}  {}\n", paint(PLAIN, &format!("Warning: {}", voice.say(&note.text))));
    }
    lines
}
