//! Compares two successive revisions. Every object that the older one uses must be the same in the newer one; the
//! exceptions are the few entries that signing has to touch, and each of those has its own rule here.

use std::collections::{BTreeMap, BTreeSet};

use lopdf::{Dictionary, Document, Object, ObjectId};

use super::fields::{self, ByteRange, Field, signature_fields};
use super::revision::{array_at, dictionary_at, entry, name_at};
use super::{Change, metadata};

type Keys = &'static [&'static str];

const CATALOG_KEYS: Keys = &["AcroForm", "DSS", "Extensions", "Metadata", "Perms", "Version"];
const FORM_KEYS: Keys = &["Fields", "SigFlags", "DA", "DR"];
/// Of a field that is being signed. Its name, page and place are not among them.
const SIGNING_KEYS: Keys = &["V", "AP", "AS", "F", "Ff", "MK", "DA", "DR", "Lock", "M", "BS", "Border"];
const NEW_FIELD_KEYS: Keys =
    &["Type", "Subtype", "FT", "T", "TU", "TM", "Rect", "P", "Kids", "Parent", "SV", "H", "Q", "NM", "Contents"];
const STORE_KEYS: Keys = &["Type", "Certs", "CRLs", "OCSPs", "VRI"];
/// The annotation flag with which an appearance can leave its rectangle. `NoRotate` cannot: no page is rotated.
const NO_ZOOM: i64 = 8;

/// `signed_here` tells whether a byte range is that of a signature in the newer revision.
pub(super) fn compare(old: &Document, new: &Document, signed_here: &dyn Fn(&ByteRange) -> bool) -> Vec<Change> {
    let root = |document: &Document| document.trailer.get(b"Root").and_then(Object::as_reference).ok();
    let (Ok(old_catalog), Ok(new_catalog), Some(root)) =
        (old.catalog(), new.catalog(), root(old).filter(|id| root(new) == Some(*id)))
    else {
        return vec![Change::Structure("Root".to_owned())];
    };
    let pages = old.get_pages();
    let (old_fields, new_fields) = (signature_fields(old), signature_fields(new));
    let was = |field: &Field| old_fields.iter().find(|known| known.id == field.id);
    let added: Vec<&Field> = new_fields.iter().filter(|field| was(field).is_none()).collect();
    let signed: Vec<&Field> = (new_fields.iter())
        .filter(|field| field.signature.is_some() && was(field).is_none_or(|known| known.signature.is_none()))
        .collect();

    // These are compared one by one below, so that a difference is named after the part that holds it.
    let mut seen: BTreeSet<ObjectId> = pages.values().copied().chain([root]).collect();
    seen.extend(old_fields.iter().flat_map(|field| [field.id, field.widget.0]));
    let mut comparison = Comparison { old, new, seen, changes: Vec::new() };

    comparison.require(pages == new.get_pages(), Change::PageList);
    let free_boxes: Vec<&Field> = (old_fields.iter())
        .filter(|frame| !old_fields.iter().any(|field| field.signature.is_some() && frame.frames(field)))
        .collect();
    for (&number, &id) in &pages {
        let kept = comparison.object_kept(id, &["Annots", "Parent"]);
        comparison.require(kept, Change::Page(number));
        comparison.annotations(number, id, &added, &free_boxes);
    }

    for field in &old_fields {
        let free = if signed.iter().any(|signed| signed.id == field.id) { SIGNING_KEYS } else { &[] };
        let kept = comparison.object_kept(field.id, free) && comparison.object_kept(field.widget.0, free);
        comparison.require(kept, Change::Form);
    }
    let is_genuine = |field: &&Field| {
        stays_in_place(new, field)
            && field.signature.and_then(|value| ByteRange::of(new, value)).is_some_and(|range| signed_here(&range))
    };
    let is_unique = |field: &Field| new_fields.iter().filter(|other| other.name == field.name).count() == 1;
    let fields_are_plain = signed.len() <= 1
        && signed.iter().all(is_genuine)
        && added.iter().all(|field| is_plain(new, field) && is_unique(field));
    let form_kept = comparison.form_kept(&added);
    comparison.require(fields_are_plain && form_kept, Change::Form);

    let is_first_signature = !signed.is_empty() && old_fields.iter().all(|field| field.signature.is_none());
    comparison.catalog(old_catalog, new_catalog, is_first_signature);
    comparison.require(metadata::is_kept(old, new), Change::Metadata);
    if comparison.changes.is_empty() && signed.is_empty() && added.is_empty() {
        let store = |document, catalog| dictionary_at(document, catalog, b"DSS");
        let adds_validation_data = store(new, new_catalog).is_some()
            && (store(old, old_catalog) != store(new, new_catalog)
                || !comparison.entry_kept(old_catalog, new_catalog, b"DSS"));
        comparison.require(adds_validation_data, Change::OtherData);
    }
    comparison.changes
}

fn is_among(key: &[u8], keys: Keys) -> bool {
    keys.iter().any(|known| known.as_bytes() == key)
}

fn stays_in_place(document: &Document, field: &Field) -> bool {
    entry(document, field.widget.1, b"F").is_none_or(|flags| flags.as_i64().is_ok_and(|flags| flags & NO_ZOOM == 0))
}

/// A signature field with no actions or other extras.
fn is_plain(document: &Document, field: &Field) -> bool {
    let mut keys = field.dictionary.iter().chain(field.widget.1.iter());
    keys.all(|(key, _)| is_among(key, NEW_FIELD_KEYS) || is_among(key, SIGNING_KEYS))
        && name_at(document, field.widget.1, b"Subtype").is_none_or(|kind| kind == b"Widget")
        && stays_in_place(document, field)
}

/// An unsigned field that draws something could pass for a signature.
fn draws_nothing(document: &Document, field: &Field) -> bool {
    dictionary_at(document, field.widget.1, b"AP").is_none_or(|appearances| {
        let stream = entry(document, appearances, b"N").and_then(|normal| normal.as_stream().ok());
        let content = stream.and_then(|stream| stream.get_plain_content_with_limit(1024).ok());
        appearances.len() == 1 && content.is_some_and(|content| content.trim_ascii().is_empty())
    })
}

struct Comparison<'a> {
    old: &'a Document,
    new: &'a Document,
    seen: BTreeSet<ObjectId>,
    changes: Vec<Change>,
}

impl<'a> Comparison<'a> {
    fn require(&mut self, holds: bool, change: Change) {
        if !holds && self.changes.last() != Some(&change) {
            self.changes.push(change);
        }
    }

    /// The old annotations stay, in their order. A new one must be a signature field that hides nothing.
    fn annotations(&mut self, page: u32, id: ObjectId, added: &[&Field], free_boxes: &[&Field]) {
        let list = |document: &'a Document| {
            document.get_dictionary(id).map_or(&[][..], |page| array_at(document, page, b"Annots"))
        };
        let (old, new) = (list(self.old), list(self.new));
        let kept = new.len() >= old.len() && self.same(old.iter().zip(new).collect());
        self.require(kept, Change::Annotation { page });
        for annotation in new.iter().skip(old.len()) {
            let Some(field) = added.iter().find(|field| *annotation == Object::Reference(field.widget.0)) else {
                self.require(false, Change::Annotation { page });
                continue;
            };
            let in_box = free_boxes.iter().any(|frame| frame.frames(field) && old.contains(&frame.widget.0.into()))
                && (field.signature.is_some() || draws_nothing(self.new, field));
            self.require(
                in_box || field.place.is_some_and(|place| place.is_empty()),
                Change::SignatureOverPage { page },
            );
        }
    }

    fn form_kept(&mut self, added: &[&Field]) -> bool {
        let (Some(old), Some(new)) = (fields::form(self.old), fields::form(self.new)) else {
            return fields::form(self.old).is_none()
                && fields::form(self.new).is_none_or(|new| {
                    new.iter().all(|(key, _)| is_among(key, FORM_KEYS))
                        && array_at(self.new, new, b"Fields").len() == added.len()
                });
        };
        let (before, after) = (array_at(self.old, old, b"Fields"), array_at(self.new, new, b"Fields"));
        let extra = added.iter().map(|field| Object::Reference(field.id));
        after.len() == before.len() + added.len()
            && after.iter().skip(before.len()).cloned().eq(extra)
            && self.same(before.iter().zip(after).collect())
            && self.entries_kept(old, new, FORM_KEYS)
    }

    fn catalog(&mut self, old: &'a Dictionary, new: &'a Dictionary, is_first_signature: bool) {
        let mut keys: Vec<&[u8]> = old.iter().chain(new.iter()).map(|(key, _)| key.as_slice()).collect();
        // Attachments first: tags and other parts may lead to them too.
        keys.sort_by_key(|&key| (!is_among(key, &["AF", "Names"]), key));
        keys.dedup();
        for key in keys {
            let has_only = |allowed| {
                dictionary_at(self.new, new, key)
                    .is_some_and(|entries| entries.iter().all(|(key, _)| is_among(key, allowed)))
            };
            let holds = match key {
                b"DSS" => has_only(STORE_KEYS),
                // Only the first signature can certify a document.
                b"Perms" => (is_first_signature && has_only(&["DocMDP"])) || self.entry_kept(old, new, key),
                _ => is_among(key, CATALOG_KEYS) || self.entry_kept(old, new, key),
            };
            let change = match key {
                b"AF" => Change::Attachments,
                b"Names" if self.attachments_differ(old, new) => Change::Attachments,
                b"Pages" => Change::PageList,
                _ => Change::Structure(String::from_utf8_lossy(key).into_owned()),
            };
            self.require(holds, change);
        }
    }

    /// The name tree also holds destinations and scripts, which are no attachments.
    fn attachments_differ(&self, old: &'a Dictionary, new: &'a Dictionary) -> bool {
        let mut fresh = Self { seen: BTreeSet::new(), changes: Vec::new(), ..*self };
        let names = dictionary_at(self.old, old, b"Names").zip(dictionary_at(self.new, new, b"Names"));
        names.is_none_or(|(old, new)| !fresh.entry_kept(old, new, b"EmbeddedFiles"))
    }

    fn object_kept(&mut self, id: ObjectId, free: Keys) -> bool {
        match (self.old.objects.get(&id), self.new.objects.get(&id)) {
            (Some(Object::Dictionary(old)), Some(Object::Dictionary(new))) => {
                old.get(b"Parent").ok() == new.get(b"Parent").ok() && self.entries_kept(old, new, free)
            }
            _ => false,
        }
    }

    fn entries_kept(&mut self, old: &'a Dictionary, new: &'a Dictionary, free: Keys) -> bool {
        let mut pending = Vec::new();
        pair_entries(old, new, free, &mut pending) && self.same(pending)
    }

    fn entry_kept(&mut self, old: &'a Dictionary, new: &'a Dictionary, key: &[u8]) -> bool {
        self.same(vec![(old.get(key).unwrap_or(&Object::Null), new.get(key).unwrap_or(&Object::Null))])
    }

    /// Whether each pair is equal, with all that it refers to. A list takes the place of recursion, because the
    /// file decides how long a chain of references is.
    fn same(&mut self, mut pending: Vec<(&'a Object, &'a Object)>) -> bool {
        let mut same = true;
        while let Some(pair) = pending.pop() {
            same &= match pair {
                (Object::Reference(old), Object::Reference(new)) => {
                    if old == new && self.seen.insert(*old) {
                        // A reference to nothing is null, and must stay so.
                        let find = |objects: &'a BTreeMap<ObjectId, Object>| objects.get(old).unwrap_or(&Object::Null);
                        pending.push((find(&self.old.objects), find(&self.new.objects)));
                    }
                    old == new
                }
                (Object::Array(old), Object::Array(new)) => {
                    pending.extend(old.iter().zip(new));
                    old.len() == new.len()
                }
                (Object::Dictionary(old), Object::Dictionary(new)) => pair_entries(old, new, &[], &mut pending),
                (Object::Stream(old), Object::Stream(new)) => {
                    pair_entries(&old.dict, &new.dict, &[], &mut pending) && old.content == new.content
                }
                // A program that copies an object may spell its strings and numbers in its own way.
                (Object::String(old, _), Object::String(new, _)) => old == new,
                (old @ Object::Real(_), new) | (old, new @ Object::Real(_)) => {
                    matches!((old.as_float_f64(), new.as_float_f64()), (Ok(old), Ok(new)) if (old - new).abs() <= 2e-6 * old.abs())
                }
                (old, new) => old == new,
            };
        }
        same
    }
}

/// Lists the values to compare, and tells whether the keys agree. The `free` keys are left out.
fn pair_entries<'a>(
    old: &'a Dictionary,
    new: &'a Dictionary,
    free: Keys,
    pending: &mut Vec<(&'a Object, &'a Object)>,
) -> bool {
    let bound = old.iter().filter(|(key, _)| !is_among(key, free));
    pending.extend(bound.map(|(key, value)| (value, new.get(key).unwrap_or(&Object::Null))));
    new.iter().all(|(key, _)| is_among(key, free) || old.has(key))
}
