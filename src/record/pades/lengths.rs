//! Guards lopdf against stream lengths that are references. It follows them by recursion, so a long chain of them
//! would overflow the stack. Real files have no chains: the reference leads straight to a number.

use std::ops::Range;

use lopdf::xref::{Xref, XrefEntry};

/// A title or an attachment may hold text that looks like such a reference.
const HARMLESS_CHAIN: usize = 16;
/// How far after the key its value is sought.
const REACH: usize = 256;

/// `index_of` reads the cross-reference data of a PDF. It gets a copy in which those references lead nowhere.
pub(super) fn check(pdf: &[u8], index_of: impl FnOnce(&[u8]) -> Result<Xref, String>) -> Result<(), String> {
    let refusal = || "the lengths of its streams are not plain numbers".to_owned();
    let mut references = Vec::new();
    for key in memchr::memchr_iter(b'/', pdf).filter_map(|slash| length_key(pdf, slash + 1)) {
        let value = &pdf[key.end..pdf.len().min(key.end + REACH)];
        match length(value) {
            Length::Plain => {}
            other => references.push((key, other)),
        }
    }
    if references.is_empty() {
        return Ok(());
    }
    let mut copy = pdf.to_vec();
    for (key, _) in &references {
        copy[key.clone()].fill(b'X');
    }
    let index = index_of(&copy)?;
    let mut links = 0;
    for (_, length) in references {
        let Length::Reference(target) = length else {
            links += 1;
            continue;
        };
        match index.get(target) {
            Some(XrefEntry::Compressed { .. }) => return Err(refusal()),
            Some(XrefEntry::Normal { offset, .. }) if !is_number(pdf, *offset as usize) => links += 1,
            _ => {}
        }
    }
    if links > HARMLESS_CHAIN { Err(refusal()) } else { Ok(()) }
}

/// The name `Length` at `start`. Any letter of a name may be written as `#` and two digits.
fn length_key(pdf: &[u8], start: usize) -> Option<Range<usize>> {
    let mut end = start;
    for &letter in b"Length" {
        end += match pdf.get(end..)? {
            [first, ..] if *first == letter => 1,
            [b'#', high, low, ..] if hex::decode([*high, *low]).is_ok_and(|byte| byte == [letter]) => 3,
            _ => return None,
        };
    }
    (!pdf.get(end)?.is_ascii_alphanumeric()).then_some(start..end)
}

enum Length {
    /// A number, or no length at all.
    Plain,
    /// To the object with this number.
    Reference(u32),
    /// Out of reach, as after `Width/Length %` in a title.
    Unknown,
}

fn length(mut value: &[u8]) -> Length {
    let mut numbers: Vec<Option<u32>> = Vec::new();
    while let Some(first) = value.first() {
        let digits = value.iter().take_while(|byte| byte.is_ascii_digit()).count();
        let skipped = match first {
            b'%' => memchr::memchr2(b'\r', b'\n', value).unwrap_or(value.len()),
            byte if byte.is_ascii_whitespace() || *byte == 0 => 1,
            b'R' if numbers.len() == 2 => return numbers[0].map_or(Length::Plain, Length::Reference),
            _ if digits > 0 && numbers.len() < 2 => {
                numbers.push(String::from_utf8_lossy(&value[..digits]).parse().ok());
                digits
            }
            _ => return Length::Plain,
        };
        value = &value[skipped..];
    }
    Length::Unknown
}

/// Whether the object at `offset` is like `12 0 obj 345 endobj`.
fn is_number(pdf: &[u8], offset: usize) -> bool {
    let head = pdf.get(offset..pdf.len().min(offset.saturating_add(64))).unwrap_or_default();
    let mut rest = head.iter().filter(|byte| !byte.is_ascii_digit() && !byte.is_ascii_whitespace());
    b"objendobj".iter().all(|letter| rest.next() == Some(letter))
}
