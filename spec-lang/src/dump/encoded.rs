//! Forms with a syntax of their own: Intel HEX, arrays in source code, and base64.

use base64::Engine;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};

use super::Dump;
use super::hex_lines::from_digits;
use crate::edid::checksum;

pub(super) fn intel_hex(text: &str) -> Vec<Dump> {
    let is_record =
        |line: &str| line.len() >= 11 && line.starts_with(':') && line[1..].bytes().all(|c| c.is_ascii_alphanumeric());
    let records: Vec<_> = text.lines().map(str::trim).zip(1..).filter(|(line, _)| is_record(line)).collect();
    let Some(&(_, first)) = records.first() else { return Vec::new() };
    let mut data = Vec::new();
    for (record, line) in records {
        let bytes = from_digits(&record[1..]).unwrap_or_default();
        match *bytes.as_slice() {
            [length, high, low, kind, ref payload @ .., _]
                if payload.len() == usize::from(length) && checksum(&bytes) == 0 =>
            {
                data.extend(
                    (kind == 0).then(|| (usize::from(u16::from_be_bytes([high, low])), line, payload.to_vec())),
                );
            }
            _ => {
                return vec![Dump::faulty(
                    line,
                    format!("the Intel HEX record on line {line} has a wrong digit, length or checksum"),
                )];
            }
        }
    }
    data.sort();
    if let Some([before, after]) = data.windows(2).find(|pair| pair[0].0 + pair[0].2.len() != pair[1].0) {
        let fault = format!(
            "the Intel HEX record on line {} is for 0x{:02X}, but 0x{:02X} is next",
            after.1,
            after.0,
            before.0 + before.2.len()
        );
        return vec![Dump::faulty(after.1, fault)];
    }
    vec![Dump::at_line(first, data.into_iter().flat_map(|(.., payload)| payload).collect())]
}

/// Lists of numbers between braces or brackets, as in C, Rust and Python.
pub(super) fn arrays(text: &str) -> Vec<Dump> {
    let code = without_comments(text);
    let (mut dumps, mut line, mut start) = (Vec::new(), 1, None);
    for (at, c) in code.char_indices() {
        match (c, start) {
            ('\n', _) => line += 1,
            ('{' | '[', _) => start = Some((at + 1, line)),
            ('}' | ']', Some((from, first_line))) => {
                dumps.extend(array(&code[from..at], first_line));
                start = None;
            }
            _ => {}
        }
    }
    dumps
}

fn array(list: &str, line: usize) -> Option<Dump> {
    let items: Vec<_> =
        list.split(',').map(|item| item.trim_matches(|c: char| c.is_whitespace() || c == '\\')).collect();
    let items = items.strip_suffix(&[""]).unwrap_or(&items);
    let bytes: Vec<_> = items.iter().map_while(|item| literal(item)).collect();
    let dump = Dump::at_line(line, bytes);
    match items.get(dump.bytes.len()) {
        None => Some(dump),
        Some(item) => dump.is_recognised().then(|| {
            Dump::faulty(
                line,
                format!("item {} of the array, `{}`, is not a byte", dump.bytes.len(), crate::lower::excerpt(item)),
            )
        }),
    }
}

fn literal(item: &str) -> Option<u8> {
    if let [b'\'', character, b'\''] = *item.as_bytes() {
        return Some(character);
    }
    let item = item.to_ascii_lowercase();
    match item.trim_end_matches("u8").trim_end_matches(['u', 'l', '_']).as_bytes() {
        [b'0', b'x', digits @ ..] => u8::from_str_radix(std::str::from_utf8(digits).ok()?, 16).ok(),
        [b'0', b'b', digits @ ..] => u8::from_str_radix(std::str::from_utf8(digits).ok()?, 2).ok(),
        digits @ [b'0', _, ..] => u8::from_str_radix(std::str::from_utf8(digits).ok()?, 8).ok(),
        digits => std::str::from_utf8(digits).ok()?.parse().ok(),
    }
}

/// Line ends stay, so that lines keep their numbers.
fn without_comments(text: &str) -> String {
    let (mut code, mut rest) = (String::new(), text);
    while let Some(at) = rest.find(['/', '#']) {
        code += &rest[..at];
        let (comment, end) = (&rest[at..], if rest[at..].starts_with("/*") { "*/" } else { "\n" });
        let is_comment = ["/*", "//", "# "].iter().any(|start| comment.starts_with(start));
        let length = if is_comment { comment[2..].find(end).map_or(comment.len(), |at| 2 + at + end.len()) } else { 1 };
        code.extend(comment[..length].chars().filter(|&c| c == '\n' || !is_comment));
        rest = &comment[length..];
    }
    code + rest
}

pub(super) fn base64(text: &str) -> Vec<Dump> {
    /// The EDID header.
    const START: &str = "AP///////w";
    const ENGINE: GeneralPurpose = GeneralPurpose::new(
        &base64::alphabet::STANDARD,
        GeneralPurposeConfig::new().with_decode_padding_mode(DecodePaddingMode::Indifferent),
    );
    let is_digit = |c: char| c.is_ascii_alphanumeric() || "+/=".contains(c);
    let mut lines = text.lines().zip(1..).peekable();
    let mut dumps = Vec::new();
    while let Some((line, number)) = lines.next() {
        let Some(at) = line.find(START) else { continue };
        let mut digits: String = line[at..].chars().take_while(|&c| is_digit(c)).collect();
        // Only a full line is followed by more of the same.
        let (width, mut is_full) = (digits.len(), line[at..].trim_end() == digits);
        let body = |line: &str| line.trim_start_matches(['>', ' ', '\t']).trim_end().to_owned();
        while is_full && !digits.ends_with('=') {
            let Some((line, _)) = lines.next_if(|(line, _)| body(line).chars().all(is_digit) && !line.contains(START))
            else {
                break;
            };
            is_full = body(line).len() >= width;
            digits += &body(line);
        }
        dumps.push(ENGINE.decode(&digits).map_or_else(
            |cause| Dump::faulty(number, format!("the base64 from line {number} on is damaged: {cause}")),
            |bytes| Dump::at_line(number, bytes),
        ));
    }
    dumps
}
