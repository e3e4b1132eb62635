//! Finds EDIDs in the forms that people keep them in. The form is told by the content.
//!
//! A reader only gathers bytes. [`Dump::edid`] then holds them to the header, the length and the
//! checksums, so that what a reader got wrong is refused and never passed on.

mod encoded;
mod frame;
mod hex_lines;
mod table;

pub use frame::Damage;

use crate::Source;
use crate::edid::HEADER;

/// The size of the largest file, in bytes.
pub const MAX_DUMP_BYTES: usize = 16 << 20;

/// What a file holds.
#[derive(Debug)]
pub enum Content {
    /// At least one, no two alike.
    Dumps(Vec<Dump>),
    /// Text for [`import::modelines`](crate::import::modelines).
    Modelines(String),
}

/// Bytes that were meant to be one EDID.
#[derive(Debug, Default)]
pub struct Dump {
    /// The line of a text, or the offset in a binary, at which it starts.
    pub place: String,
    bytes: Vec<u8>,
    /// What the reader noticed and settled.
    notes: Vec<String>,
    /// What the reader noticed and could not settle.
    fault: Option<String>,
    /// What may explain bytes that turn out to be wrong.
    suspicion: Option<String>,
}

impl Dump {
    fn at_line(line: usize, bytes: Vec<u8>) -> Self {
        Self { place: format!("line {line}"), bytes, ..Self::default() }
    }

    fn faulty(line: usize, fault: String) -> Self {
        Self { fault: Some(fault), ..Self::at_line(line, Vec::new()) }
    }

    /// Whether it is plainly meant to be an EDID, even a damaged one.
    fn is_recognised(&self) -> bool {
        self.fault.is_some() || header_offset(&self.bytes).is_some()
    }

    /// Bytes hold several EDIDs where a block has the header and is no repeat of the first.
    fn split(mut self) -> Vec<Self> {
        let mut later = Vec::new();
        while let Some(at) = frame::next_edid(&self.bytes) {
            let rest = Self { place: self.place.clone(), bytes: self.bytes.split_off(at), ..Self::default() };
            later.push(std::mem::replace(&mut self, rest));
        }
        later.push(self);
        later
    }
}

/// The header as it reads when bytes are swapped in words of 1, 2 or 4, with that size.
fn headers() -> impl Iterator<Item = (usize, Vec<u8>)> {
    [1, 2, 4].into_iter().map(|size| (size, HEADER.chunks(size).flat_map(|word| word.iter().rev().copied()).collect()))
}

/// Where the header is, and the size of the words that it is swapped in.
fn header_offset(bytes: &[u8]) -> Option<(usize, usize)> {
    let swapped = headers().find(|(_, header)| bytes.starts_with(header)).map(|(size, _)| (0, size));
    swapped.or_else(|| Some((bytes.windows(HEADER.len()).position(|window| window == HEADER)?, 1)))
}

/// Reads a file of any known form.
pub fn read(file: &[u8]) -> Result<Content, String> {
    if file.len() > MAX_DUMP_BYTES {
        return Err(format!("a dump is at most {} MiB", MAX_DUMP_BYTES >> 20));
    }
    if file.trim_ascii().is_empty() {
        return Err("the file is empty".to_owned());
    }
    let Some(text) = as_text(file) else { return Ok(Content::Dumps(distinct(binary(file)))) };
    let readers: [fn(&str) -> Vec<Dump>; 5] =
        [encoded::intel_hex, table::read, encoded::arrays, hex_lines::read, encoded::base64];
    let mut unrecognised = Vec::new();
    for reader in readers {
        let (recognised, others): (Vec<_>, Vec<_>) = reader(&text).into_iter().partition(Dump::is_recognised);
        // A dump whose header is gone is still named, if it is of about the right length.
        let others = others.into_iter().filter(|dump| dump.bytes.len() >= 112);
        if !recognised.is_empty() {
            let damaged = others.filter(|dump| frame::has_all_but_a_header(&dump.bytes));
            return Ok(Content::Dumps(distinct(recognised.into_iter().chain(damaged).flat_map(Dump::split).collect())));
        }
        unrecognised.extend(others);
    }
    if crate::import::has_modeline(&text) {
        return Ok(Content::Modelines(text));
    }
    unrecognised.truncate(1);
    if unrecognised.is_empty() {
        return Err("there is no EDID here: expected bytes that start 00 FF FF FF FF FF FF 00, in binary, hex or base64, or a modeline".to_owned());
    }
    Ok(Content::Dumps(unrecognised))
}

fn as_text(file: &[u8]) -> Option<String> {
    let is_utf16 = file.starts_with(&[0xFF, 0xFE]) || file.starts_with(&[0xFE, 0xFF]);
    let start = &file[..file.len().min(128)];
    let unusual = start.iter().filter(|&&byte| !byte.is_ascii_graphic() && !byte.is_ascii_whitespace()).count();
    // A log may have NULs in it after a crash.
    let is_binary = header_offset(file).is_some()
        || start.contains(&0)
        || (unusual * 2 > start.len() && std::str::from_utf8(file).is_err());
    // UTF-16 without its mark has a NUL beside each character of ASCII.
    let lacks_mark = start.len() >= 16
        && start
            .chunks_exact(2)
            .all(|unit| unit[1] == 0 && (unit[0].is_ascii_graphic() || unit[0].is_ascii_whitespace()));
    let marked = if lacks_mark { &[&[0xFF, 0xFE], file].concat() } else { file };
    (is_utf16 || lacks_mark || !is_binary)
        .then(|| Source::from_bytes("", marked).text().replace(['\u{a0}', '\u{202f}'], " "))
}

fn binary(file: &[u8]) -> Vec<Dump> {
    Dump { place: "the start".to_owned(), bytes: file.to_vec(), ..Dump::default() }.split()
}

/// Logs often print one EDID several times.
fn distinct(dumps: Vec<Dump>) -> Vec<Dump> {
    let mut seen = std::collections::BTreeSet::new();
    dumps.into_iter().filter(|dump| seen.insert((dump.bytes.clone(), dump.fault.clone()))).collect()
}
