//! Splits delimited text into records. Unlike the `csv` crate it keeps empty lines and true line numbers.

use std::io::{Read, Seek};
use std::path::Path;

use memchr::{memchr, memchr_iter, memchr3};

use super::record::{Field, Flow, MAX_COLUMNS, Record, too_many_columns};
use crate::error::{Problem, Result};
use crate::project::text;

/// The longest line, with the line breaks in its quoted cells.
pub const MAX_LINE_BYTES: usize = 64 * 1024;
/// The separator of a file with one column: no line holds it.
pub const NO_SEPARATOR: u8 = b'\n';
const BUFFER_BYTES: usize = 4 * MAX_LINE_BYTES;

/// Hands every record to `each`, from the start of the file.
pub fn scan(
    source: &mut (impl Read + Seek),
    file: &str,
    separator: u8,
    mut each: impl FnMut(Record) -> Flow,
) -> Result<()> {
    let failed = |error| Problem::io("read", Path::new(file), &error);
    source.rewind().map_err(failed)?;
    let mut stream = text::stream(source, file)?;
    let mut buffer = Vec::with_capacity(BUFFER_BYTES);
    let (mut start, mut line, mut ended) = (0, 1, false);
    let (mut fields, mut unquoted) = (Vec::new(), Vec::new());
    loop {
        // With more than the longest line in hand, no record is cut by the end of the buffer.
        if !ended && buffer.len() - start < 2 * MAX_LINE_BYTES {
            buffer.drain(..start);
            start = 0;
            let room = BUFFER_BYTES - buffer.len();
            ended = stream.by_ref().take(room as u64).read_to_end(&mut buffer).map_err(failed)? < room;
        }
        let rest = &buffer[start..];
        if rest.is_empty() {
            return Ok(());
        }
        fields.clear();
        let stop = memchr3(b'\n', b'\r', b'"', rest).unwrap_or(rest.len());
        let (bytes, length, breaks) = if rest.get(stop) == Some(&b'"') {
            let length = split_quoted(rest, separator, &mut fields, &mut unquoted).ok_or_else(|| {
                Problem::new("a quotation mark opens a cell that is not closed")
                    .with_remedy("remove the mark, or close the cell with a second one")
                    .at_line(file, line)
            })?;
            (unquoted.as_slice(), length, line_breaks(&rest[..length]))
        } else {
            split_plain(&rest[..stop], separator, &mut fields);
            (rest, stop, 0)
        };
        if length > MAX_LINE_BYTES {
            return Err(Problem::new(format!("the line is longer than {} KiB", MAX_LINE_BYTES / 1024))
                .with_remedy("write one row of the table on each line")
                .at_line(file, line)
                .into());
        }
        if fields.len() > MAX_COLUMNS {
            return Err(too_many_columns(file, line).into());
        }
        if each(Record { line, bytes, fields: &fields })?.is_break() {
            return Ok(());
        }
        line += breaks + 1;
        start += length + line_end(&rest[length..]);
    }
}

/// The length of the line end at the start of `bytes`. Scripts on Windows often write CR CR LF.
#[inline]
fn line_end(bytes: &[u8]) -> usize {
    match bytes {
        [b'\n', ..] => 1,
        [b'\r', b'\n', ..] => 2,
        [b'\r', b'\r', b'\n', ..] => 3,
        [b'\r', ..] => 1,
        _ => 0,
    }
}

fn line_breaks(bytes: &[u8]) -> usize {
    memchr::memchr2_iter(b'\n', b'\r', bytes).filter(|&at| line_end(&bytes[at..]) == 1).count()
}

#[inline]
fn split_plain(line: &[u8], separator: u8, fields: &mut Vec<Field>) {
    let mut from = 0;
    if separator != NO_SEPARATOR {
        for at in memchr_iter(separator, line) {
            fields.push(Field::Text(from..at));
            from = at + 1;
        }
    }
    fields.push(Field::Text(from..line.len()));
}

/// Copies the cells of the first record to `unquoted` and returns its length, or `None` for a stray quote.
fn split_quoted(bytes: &[u8], separator: u8, fields: &mut Vec<Field>, unquoted: &mut Vec<u8>) -> Option<usize> {
    unquoted.clear();
    let mut rest = bytes;
    loop {
        let from = unquoted.len();
        let spaces = rest.iter().take_while(|&&byte| byte == b' ').count();
        let mut spans_lines = false;
        if let [b'"', inside @ ..] = &rest[spaces..] {
            rest = inside;
            loop {
                let (text, after) = rest.split_at(memchr(b'"', rest)?);
                unquoted.extend_from_slice(text);
                rest = &after[1..];
                let [b'"', after @ ..] = rest else { break };
                unquoted.push(b'"');
                rest = after;
            }
            spans_lines = line_breaks(&unquoted[from..]) > 0;
        }
        let (text, after) = rest.split_at(memchr3(separator, b'\n', b'\r', rest).unwrap_or(rest.len()));
        // Two stray quotes would otherwise swallow the rows between them.
        if spans_lines && !text.trim_ascii().is_empty() {
            return None;
        }
        unquoted.extend_from_slice(text);
        fields.push(Field::Text(from..unquoted.len()));
        match after {
            [] | [b'\n' | b'\r', ..] => return Some(bytes.len() - after.len()),
            [_, next @ ..] => rest = next,
        }
    }
}
