//! The basis of the note: the documents, partial factors and conventions that this project uses.

use std::collections::BTreeSet;

use serde::Serialize;

use super::markup::Markup;
use crate::calc::{Kind, Source, Step, UnitSystem, Words, symbol, words};
use crate::methods::Worked;
use crate::report::voice::Voice;

#[derive(Debug, Serialize)]
pub struct Basis {
    documents: Vec<DocumentLine>,
    factors: Vec<FactorLine>,
    scope: Vec<Markup>,
}

#[derive(Debug, Serialize)]
struct DocumentLine {
    name: String,
    edition: String,
    subject: Markup,
}

#[derive(Debug, Serialize)]
struct FactorLine {
    symbol: Markup,
    title: Markup,
    value: Markup,
    /// Given only if the value differs from it.
    recommended: Option<Markup>,
    source: String,
}

/// `voice` has no worksheet, so a sentence of the basis cannot quote a step.
pub fn basis(items: &[Worked<'_>], voice: Voice<'_>) -> Basis {
    let mut documents = BTreeSet::new();
    let mut factors: Vec<(&Step, Vec<&Source>)> = Vec::new();
    let mut scope: Vec<&Words> = Vec::new();
    for work in items.iter().map(|worked| worked.work) {
        let of_steps = work.shown().filter_map(|(_, step)| step.source.as_ref());
        let of_facts = work.installation.iter().filter_map(|fact| fact.source.as_ref());
        for source in of_steps.chain(of_facts).chain(work.limits.iter().map(|limit| &limit.rule.source)) {
            documents.extend(if let Source::Cited(document, _) = source { Some(*document) } else { None });
        }
        for (_, step) in work.shown().filter(|(_, step)| matches!(step.kind, Kind::Factor { .. })) {
            let same = |known: &Step| {
                known.symbol == step.symbol && known.quantity == step.quantity && known.kind == step.kind
            };
            match factors.iter_mut().find(|(known, _)| same(known)) {
                Some((_, sources)) => sources.extend(step.source.as_ref().filter(|source| !sources.contains(source))),
                None => factors.push((step, step.source.iter().collect())),
            }
        }
        for sentence in &work.scope {
            if !scope.contains(&sentence) {
                scope.push(sentence);
            }
        }
    }
    let conversions = words("note.us-units");
    scope.extend((voice.digits.system == UnitSystem::Us).then_some(&conversions));
    let factor = |(step, sources): (&Step, Vec<&Source>)| FactorLine {
        symbol: voice.set_phrase(&symbol(step.symbol.clone())),
        title: voice.set(&step.title),
        value: voice.set_phrase(&step.quantity.into()),
        recommended: step.departs_from().map(|value| voice.set_phrase(&value.into())),
        source: sources.into_iter().map(|source| voice.source(source)).collect::<Vec<_>>().join("; "),
    };
    let document = |document: &crate::calc::Document| DocumentLine {
        name: voice.wording.reference(document.name),
        edition: voice.wording.reference(document.edition),
        subject: voice.set(&words(document.subject)),
    };
    Basis {
        documents: documents.into_iter().map(document).collect(),
        factors: factors.into_iter().map(factor).collect(),
        scope: scope.into_iter().map(|sentence| voice.set(sentence)).collect(),
    }
}
