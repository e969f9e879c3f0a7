//! `anchornote explain`

use std::path::PathBuf;

use super::{Exit, find_item, load, output, pick};
use crate::calc::{Check, Digits, Symbol, Val};
use crate::catalog::names;
use crate::error::{Problem, Result};
use crate::methods::{self, Worked};
use crate::report::explanation::explanation;
use crate::report::summary::explanations;
use crate::report::terminal::{BOLD, paint, status_style, status_word};
use crate::report::voice::Voice;
use crate::report::wording::Wording;

/// Print a step and all that it rests on, down to inputs and catalog values
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:\n  anchornote explain pipe-rack.toml B1\n  \
    anchornote explain pipe-rack.toml B1 N_Rd,II\n  \
    anchornote explain pipe-rack.toml B1 1.46 --load Operating")]
pub struct Args {
    /// The project file
    #[arg(value_name = "PROJECT.toml")]
    project: PathBuf,
    /// The item's id
    item: String,
    /// A step's number or symbol (gamma_M will do for γ_M), or a check's id [default: the governing check]
    step: Option<String>,
    /// Work this load, whether or not the note does
    #[arg(long, value_name = "NAME")]
    load: Option<String>,
}

pub fn run(args: Args) -> Result<Exit> {
    let project = load(&args.project)?;
    let index = find_item(&project, &args.item)?;
    let item = &project.items[index];
    let names: Vec<&str> = item.subject.loads().iter().flat_map(|loads| &loads.cases).map(|load| &*load.name).collect();
    let load = args.load.as_deref().map(|name| pick("load", name, &names)).transpose()?;
    let work = methods::design(&item.subject, load);
    let worked = Worked { number: index + 1, item, work: &work };

    let checks = if load.is_some() { &work.extra_checks } else { &work.checks };
    let steps = match &args.step {
        Some(name) => vec![find_step(worked, name, checks, load.is_some())?],
        None if work.checks.is_empty() => work.results.iter().filter_map(|val| val.step()).collect(),
        None => highest(checks.iter()).into_iter().collect(),
    };
    let digits = Digits::fit(&work, project.header.units);
    let voice = Voice { wording: Wording::english(), digits: &digits };
    let load = worked.load_name(load.or_else(|| work.steps[*steps.first()?].load));
    let heading =
        format!("{}  {}{}", item.id, work.product, load.map(|name| format!(", load \"{name}\"")).unwrap_or_default());
    let status = paint(status_style(work.status()), status_word(work.status()));
    let mut text = format!("{}  (the item: {status})\n{}", paint(BOLD, &heading), explanations(worked, digits.system));
    if steps.is_empty() && work.in_scope() {
        text += "No check has a value to explain here.\n";
    }
    output::print(&(text + &explanation(worked, voice, &steps)))?;
    Ok(work.status().into())
}

/// The step of the highest utilisation.
fn highest<'a>(checks: impl Iterator<Item = &'a Check>) -> Option<usize> {
    let utilisations = checks.filter_map(Check::utilisation);
    utilisations.reduce(|best, next| if next.value() > best.value() { next } else { best }).and_then(Val::step)
}

/// Of several steps with one symbol, it takes the one that the highest of `checks` rests on.
fn find_step(worked: Worked<'_>, name: &str, checks: &[Check], is_for_one_load: bool) -> Result<usize> {
    let work = worked.work;
    let numbered = |(index, step): &(usize, &crate::calc::Step)| {
        worked.step_id(*index).is_some_and(|id| id == name)
            || step.number.is_some_and(|number| number.to_string() == name)
    };
    let wanted: Symbol = match work.shown().find(numbered) {
        Some((index, step)) if !is_for_one_load || step.load.is_none() => return Ok(index),
        Some((_, step)) => step.symbol.clone(),
        None => name.to_owned().into(),
    };
    let mut ranked: Vec<Val> = checks.iter().filter_map(Check::utilisation).collect();
    ranked.sort_by(|a, b| a.value().total_cmp(&b.value()));
    let mut waiting: Vec<usize> = ranked.into_iter().filter_map(Val::step).collect();
    let mut candidates = Vec::new();
    while let Some(index) = waiting.pop() {
        if !candidates.contains(&index) {
            candidates.push(index);
            waiting.extend(&work.steps[index].uses);
        }
    }
    let load = checks.first().and_then(|check| check.load);
    candidates.extend(
        work.shown().filter(|(_, step)| !is_for_one_load || [None, load].contains(&step.load)).map(|(index, _)| index),
    );
    let symbol = |index: &usize| &work.steps[*index].symbol;
    let spelled = |symbol: &Symbol| symbol.identifier().replace('_', "");
    (candidates.iter().find(|index| *symbol(index) == wanted))
        .or_else(|| candidates.iter().find(|index| spelled(symbol(index)) == spelled(&wanted)))
        .copied()
        .or_else(|| highest(checks.iter().filter(|check| names::same(check.name.id, name))))
        .ok_or_else(|| {
            let known: Vec<&str> = candidates.iter().map(|index| symbol(index).as_str()).collect();
            let remedy = match names::nearest(wanted.as_str(), &known) {
                Some(symbol) => format!("did you mean `{symbol}`?"),
                None => format!("give a number from {0}.1 to {0}.{1}, or a symbol", worked.number, work.order.len()),
            };
            let within = if is_for_one_load { " in that load" } else { "" };
            Problem::new(format!("{} has no step \"{name}\"{within}", worked.item.id)).with_remedy(remedy).into()
        })
}
