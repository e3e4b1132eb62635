//! Lines of hex, with or without offsets, log prefixes and a column of ASCII: the output of
//! hexdump, xxd, od, i2cdump, xrandr, edid-decode, ioreg, regedit, Xorg and the kernel.

use super::Dump;
use crate::edid::BLOCK_LENGTH;

/// No dump needs more, so a `*` line cannot ask for more.
const LONGEST: usize = 1 << 20;

/// The bytes of a string of hex digits, if they pair up.
pub(super) fn from_digits(digits: &str) -> Option<Vec<u8>> {
    let digit = |c: &u8| char::from(*c).to_digit(16);
    digits.as_bytes().chunks(2).map(|pair| u8::try_from(digit(&pair[0])? * 16 + digit(pair.get(1)?)?).ok()).collect()
}

/// A run of letters and digits, and what stands before it.
#[derive(Clone, Copy)]
struct Word<'a> {
    gap: &'a str,
    /// Without any `0x`. Empty if it is not hex.
    digits: &'a str,
}

fn words(line: &str) -> Vec<Word<'_>> {
    let (mut words, mut rest) = (Vec::new(), line);
    while let Some(start) = rest.find(char::is_alphanumeric) {
        let (gap, tail) = rest.split_at(start);
        let (word, tail) = tail.split_at(tail.find(|c: char| !c.is_alphanumeric()).unwrap_or(tail.len()));
        let digits = word
            .strip_prefix("0x")
            .or(word.strip_prefix("0X"))
            .or(word.strip_prefix('x').filter(|_| gap.ends_with('\\')))
            .unwrap_or(word);
        words.push(Word { gap, digits: if digits.bytes().all(|c| c.is_ascii_hexdigit()) { digits } else { "" } });
        rest = tail;
    }
    words
}

enum Line<'a> {
    /// The digits of its offset if it has one, and those of its bytes.
    Bytes(Option<&'a str>, String),
    /// hexdump's mark for lines like the one before.
    Repeat,
    Blank,
    Other,
}

/// How many words from the first on are bytes: equally wide, equally parted, and not the ASCII column.
fn stretch(words: &[Word]) -> usize {
    let Some(first) = words.first().filter(|first| !first.digits.is_empty()) else { return 0 };
    let Some(usual) = words.get(1).map(|second| second.gap) else { return 1 };
    let is_plain = ["", ",", ";", "\\"].contains(&usual.trim()) || [":", "-"].contains(&usual);
    let belongs = |&(word, index): &(&Word, usize)| {
        let is_wider = word.gap.len() > usual.len();
        let ends_row = is_wider && (word.gap.len() > usual.len() + 1 || index * first.digits.len() >= 32);
        is_plain && word.digits.len() == first.digits.len() && word.gap.trim() == usual.trim() && !ends_row
    };
    1 + words[1..].iter().zip(1..).take_while(belongs).count()
}

fn classify(line: &str) -> Line<'_> {
    let words = words(line);
    if words.is_empty() {
        return if line.trim_start_matches(['>', ' ']).trim() == "*" { Line::Repeat } else { Line::Blank };
    }
    let (mut best, mut start) = (0..0, 0);
    while start < words.len() {
        let length = stretch(&words[start..]);
        let size =
            |range: &std::ops::Range<usize>| words[range.clone()].iter().map(|word| word.digits.len()).sum::<usize>();
        best = std::cmp::max_by_key(start..start + length, best, size);
        start += length.max(1);
    }
    let digits: String = words[best.clone()].iter().map(|word| word.digits).collect();
    // A short stretch is bytes only if nothing else is on its line, as at the end of a dump.
    if digits.len() < 16 && best.len() < words.len() {
        return Line::Other;
    }
    let before = best.start.checked_sub(1).map(|index| words[index]).filter(|word| word.digits.len() >= 2);
    let gap = words[best.start].gap;
    let is_offset = |word: &Word| {
        gap.starts_with(':') || gap.trim() == "|" || (best.start == 1 && gap.trim().is_empty() && word.digits.len() > 2)
    };
    Line::Bytes(before.filter(is_offset).map(|word| word.digits), digits)
}

/// Lines that belong together.
#[derive(Default)]
struct Run<'a> {
    rows: Vec<Row<'a>>,
}

struct Row<'a> {
    line: usize,
    offset: Option<&'a str>,
    digits: String,
    /// Whether a `*` follows.
    repeats: bool,
}

pub(super) fn read(text: &str) -> Vec<Dump> {
    let mut runs = vec![Run::default()];
    for (line, number) in text.lines().zip(1..) {
        let run = runs.last_mut().expect("there is always a run");
        let row = |offset, digits| Row { line: number, offset, digits, repeats: false };
        match classify(line) {
            Line::Blank => {}
            Line::Repeat => run.rows.last_mut().into_iter().for_each(|row| row.repeats = true),
            Line::Other if run.rows.is_empty() => {}
            Line::Other => runs.push(Run::default()),
            // The numbers over the columns.
            Line::Bytes(None, digits) if run.rows.is_empty() && is_ruler(&digits) => {}
            Line::Bytes(offset, digits) => {
                let has_offsets = run.rows.first().is_some_and(|row| row.offset.is_some());
                let restarts = offset.is_some()
                    && run.rows.first().is_some_and(|row| row.offset == offset || row.offset.is_none());
                if restarts {
                    runs.push(Run { rows: vec![row(offset, digits)] });
                } else if has_offsets && offset.is_none() && digits.len() < 16 {
                    // hexdump ends with the length alone.
                    run.rows.push(row(Some(line.trim_start_matches(['>', ' ']).trim()), String::new()));
                } else {
                    run.rows.push(row(offset, digits));
                }
            }
        }
    }
    joined(runs.into_iter().filter(|run| !run.rows.is_empty()).map(Run::into_dump))
}

fn is_ruler(digits: &str) -> bool {
    digits.eq_ignore_ascii_case("0123456789abcdef")
        || from_digits(digits)
            .is_some_and(|bytes| bytes.len() >= 8 && bytes.iter().copied().eq(0..bytes.len().try_into().unwrap_or(0)))
}

/// Other lines of a log, or a heading for each block, may come in the middle of an EDID.
fn joined(parts: impl Iterator<Item = Dump>) -> Vec<Dump> {
    let mut dumps: Vec<Dump> = Vec::new();
    for part in parts {
        let is_unfinished = |dump: &&mut Dump| {
            let blocks = 1 + dump.bytes.get(0x7E).map_or(0, |&count| usize::from(count));
            dump.fault.is_none() && dump.is_recognised() && dump.bytes.len() < blocks * BLOCK_LENGTH
        };
        match dumps.last_mut().filter(is_unfinished).filter(|_| !part.is_recognised() && part.bytes.len() >= 8) {
            Some(dump) => {
                dump.suspicion.get_or_insert_with(|| format!("the lines before {} are not hex", part.place));
                dump.bytes.extend(part.bytes);
            }
            None if part.bytes.len() >= 8 || part.fault.is_some() => dumps.push(part),
            None => {}
        }
    }
    dumps
}

impl Run<'_> {
    fn into_dump(mut self) -> Dump {
        // Stray short words before the first real line, such as a heading that happens to be hex.
        if let Some(first) = self.rows.iter().position(|row| row.digits.len() >= 16) {
            self.rows.drain(..first);
        }
        self.split_off_bare_offsets();
        let line = self.rows[0].line;
        let digits = if self.rows[0].offset.is_some() {
            let attempts = [16, 8, 10].map(|radix| self.by_offsets(radix));
            attempts.iter().find(|attempt| attempt.is_ok()).unwrap_or(&attempts[0]).clone()
        } else {
            Ok(self.rows.iter().map(|row| row.digits.as_str()).collect())
        };
        let all: String = self.rows.iter().map(|row| row.digits.as_str()).collect();
        let salvaged = Dump {
            suspicion: self.odd_line(),
            ..Dump::at_line(line, from_digits(&all[..all.len() / 2 * 2]).unwrap_or_default())
        };
        let fault = match digits.map(|digits| from_digits(&digits)) {
            Ok(Some(bytes)) => return Dump { bytes, ..salvaged },
            Ok(None) => format!(
                "a hex digit is lost or doubled{}",
                salvaged.suspicion.as_ref().map(|line| format!("; {line}")).unwrap_or_default()
            ),
            Err(fault) => fault,
        };
        if salvaged.is_recognised() { Dump::faulty(line, fault) } else { Dump::default() }
    }

    /// Offsets of two digits with nothing after them look like a seventeenth byte.
    fn split_off_bare_offsets(&mut self) {
        let is_counted = |(index, row): (usize, &Row)| {
            row.offset.is_none()
                && row.digits.len() == 34
                && row.digits[..2].eq_ignore_ascii_case(&format!("{:02x}", index * 16 % 256))
        };
        if self.rows.len() > 1 && self.rows.iter().enumerate().all(is_counted) {
            self.rows.iter_mut().for_each(|row| drop(row.digits.drain(..2)));
        }
    }

    /// The digits, with each line checked against its offset and each `*` filled in.
    fn by_offsets(&self, radix: u32) -> Result<String, String> {
        let offset = |row: &Row| {
            row.offset
                .and_then(|digits| usize::from_str_radix(digits, radix).ok())
                .ok_or_else(|| format!("line {} has no offset", row.line))
        };
        let (start, mut digits) = (offset(&self.rows[0])?, String::new());
        for (index, row) in self.rows.iter().enumerate() {
            let here = offset(row)?.checked_sub(start).filter(|&here| here <= LONGEST);
            if let Some(before) = index
                .checked_sub(1)
                .map(|index| &self.rows[index])
                .filter(|before| before.repeats && !before.digits.is_empty())
            {
                while here.is_some_and(|here| digits.len() < 2 * here) {
                    digits += &before.digits;
                }
            }
            if here.map(|here| 2 * here) != Some(digits.len()) {
                let cause = if here.is_some_and(|here| 2 * here > digits.len()) {
                    "bytes are missing"
                } else {
                    "a byte or a line is doubled"
                };
                return Err(format!(
                    "line {} is at offset {}, but 0x{:X} bytes come before it: {cause}",
                    row.line,
                    row.offset.unwrap_or_default(),
                    digits.len() / 2
                ));
            }
            digits += &row.digits;
        }
        match self.rows.last() {
            Some(last) if last.repeats => {
                Err(format!("the `*` after line {} has no offset after it to say how far it goes", last.line))
            }
            _ => Ok(digits),
        }
    }

    /// A line in the middle that is not as long as most.
    fn odd_line(&self) -> Option<String> {
        let inner = self.rows.get(1..self.rows.len() - 1).filter(|inner| inner.len() > 2)?;
        let mut lengths: Vec<_> = inner.iter().map(|row| row.digits.len()).collect();
        lengths.sort_unstable();
        let usual = lengths[lengths.len() / 2];
        let odd = inner.iter().find(|row| row.digits.len() != usual)?;
        Some(format!("line {} has {} hex digits where most have {usual}", odd.line, odd.digits.len()))
    }
}
