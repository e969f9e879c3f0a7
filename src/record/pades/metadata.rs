//! The description of a document. Signing programs rewrite its dates and their own name, and must keep the rest.

use std::collections::BTreeSet;

use lopdf::Document;

use super::revision::{dictionary_at, entry};

const MAX_XMP_BYTES: usize = 1 << 20;
const DUBLIN_CORE: &str = "http://purl.org/dc/elements/1.1/";
const PDF_A: &str = "http://www.aiim.org/pdfa/ns/id/";

/// Whether the title, the authors, the subject and the claim to be PDF/A are the same.
pub(super) fn is_kept(old: &Document, new: &Document) -> bool {
    let (old_xmp, new_xmp) = (xmp(old), xmp(new));
    info(old) == info(new)
        && (old_xmp == new_xmp || {
            let old = old_xmp.as_deref().and_then(statements);
            old.is_some() && old == new_xmp.as_deref().and_then(statements)
        })
}

fn info(document: &Document) -> [Option<String>; 4] {
    let info = dictionary_at(document, &document.trailer, b"Info");
    ["Title", "Author", "Subject", "Keywords"].map(|key| {
        lopdf::decode_text_string(entry(document, info?, key.as_bytes())?).ok().filter(|text| !text.is_empty())
    })
}

fn xmp(document: &Document) -> Option<Vec<u8>> {
    let stream = entry(document, document.catalog().ok()?, b"Metadata")?.as_stream().ok()?;
    stream.get_plain_content_with_limit(MAX_XMP_BYTES).ok()
}

/// The properties that matter, with their texts. XMP may write a property as an element or as an attribute.
fn statements(xmp: &[u8]) -> Option<BTreeSet<(String, String)>> {
    // The parser recurses, and a real packet has some hundred tags.
    if memchr::memchr_iter(b'<', xmp).count() > 2000 {
        return None;
    }
    let tree = roxmltree::Document::parse(std::str::from_utf8(xmp).ok()?).ok()?;
    let matters = |namespace: Option<&str>, name: &str| {
        namespace == Some(PDF_A)
            || (namespace == Some(DUBLIN_CORE) && ["title", "creator", "description"].contains(&name))
    };
    let mut found = BTreeSet::new();
    for node in tree.descendants() {
        let tag = node.tag_name();
        if matters(tag.namespace(), tag.name()) {
            let texts = node.descendants().filter(roxmltree::Node::is_text).filter_map(|text| text.text());
            found.extend(texts.map(|text| (tag.name().to_owned(), text.trim().to_owned())));
        }
        let attributes = node.attributes().filter(|attribute| matters(attribute.namespace(), attribute.name()));
        found.extend(attributes.map(|attribute| (attribute.name().to_owned(), attribute.value().to_owned())));
    }
    found.retain(|(_, text)| !text.is_empty());
    Some(found)
}
