//! Tables with a row for each byte, as datasheets and spreadsheets have them. The byte may be given in
//! hex, binary and decimal at once, and a scan may have damaged any of those.

use super::Dump;
use crate::edid::{BLOCK_LENGTH, HEADER, checksum};

const RADIXES: [(u32, &str); 3] = [(16, "hex"), (2, "binary"), (10, "decimal")];
/// With more, some choice would fit the checksum by chance too often.
const MOST_CHOICES: usize = 16;

struct Row<'a> {
    line: usize,
    /// Parted by white space alone.
    words: Vec<&'a str>,
    /// Parted by the table's delimiter, empty ones included.
    cells: Vec<&'a str>,
    /// The word that looks like a byte in binary.
    binary: Option<usize>,
}

/// Where a column is in each row.
#[derive(Clone, Copy, PartialEq)]
enum Column {
    BesideBinary(isize),
    Cell(usize),
    FromEnd(usize),
}

/// The column for each of [`RADIXES`], where the table has one.
type Layout = [Option<Column>; 3];

impl<'a> Row<'a> {
    fn new(text: &'a str, line: usize) -> Self {
        let is_gap = |c: char| c.is_whitespace() || ",;|\"".contains(c);
        let words: Vec<_> = text.split(is_gap).filter(|word| !word.is_empty()).collect();
        let delimiter = ['\t', ';', '|', ','].into_iter().find(|&delimiter| text.contains(delimiter));
        let cells = delimiter
            .map_or(words.clone(), |delimiter| text.split(delimiter).map(|cell| cell.trim_matches(is_gap)).collect());
        let is_binary = |word: &&str| (7..=9).contains(&word.len()) && word.matches(['0', '1']).count() >= 6;
        Self { line, binary: words.iter().rposition(is_binary).filter(|&at| at > 0), words, cells }
    }

    fn text(&self, column: Column) -> Option<&'a str> {
        match column {
            Column::BesideBinary(step) => self.words.get(self.binary?.checked_add_signed(step)?),
            Column::Cell(index) => self.cells.get(index),
            Column::FromEnd(index) => self.words.iter().nth_back(index),
        }
        .copied()
    }

    fn byte(&self, column: Column, radix: u32) -> Option<u8> {
        let text = self
            .text(column)
            .filter(|text| radix != 2 || text.len() == 8 || !matches!(column, Column::BesideBinary(_)))?;
        number(text, radix)?.try_into().ok()
    }

    fn address(&self, radix: u32) -> Option<usize> {
        let radix = if self.words[0].starts_with("0x") || self.words[0].ends_with('h') { 16 } else { radix };
        number(self.words[0].trim_end_matches(':'), radix)
    }
}

/// With the letters that a scan takes for digits put right.
fn number(text: &str, radix: u32) -> Option<usize> {
    let digits = if radix == 16 {
        text.trim_start_matches("0x").trim_start_matches("0X").trim_end_matches(['h', 'H'])
    } else {
        text
    };
    usize::from_str_radix(&digits.replace(['O', 'o'], "0").replace(['l', 'I'], "1"), radix)
        .ok()
        .filter(|_| digits.len() <= 8)
}

pub(super) fn read(text: &str) -> Vec<Dump> {
    let lines =
        text.lines().zip(1..).filter(|(line, _)| line.len() <= 400 && line.contains(|c: char| c.is_ascii_digit()));
    let rows: Vec<_> = lines.map(|(line, number)| Row::new(line, number)).filter(|row| row.words.len() >= 2).collect();
    let mut tables: Vec<_> = (0..rows.len())
        .filter_map(|start| Some((start, header_layout(rows.get(start..start + HEADER.len())?)?)))
        .collect();
    tables.push((rows.len(), [None; 3]));
    tables.windows(2).map(|pair| table(&rows[pair[0].0..pair[1].0], pair[0].1)).collect()
}

/// The columns in which these eight rows read as the header.
fn header_layout(rows: &[Row]) -> Option<Layout> {
    if rows.iter().enumerate().filter(|(address, row)| row.address(10) == Some(*address)).count() < 6 {
        return None;
    }
    let beside = [0, -1, 1, -2, 2].map(Column::BesideBinary);
    let columns: Vec<_> =
        beside.into_iter().chain((1..12).map(Column::Cell)).chain((0..4).map(Column::FromEnd)).collect();
    let layout = RADIXES.map(|(radix, _)| {
        let hits = |column: &Column| {
            rows.iter().zip(HEADER).filter(|(row, byte)| row.byte(*column, radix) == Some(*byte)).count()
        };
        columns.iter().copied().rev().max_by_key(hits).filter(|column| hits(column) >= 7)
    });
    layout.iter().any(Option::is_some).then_some(layout)
}

fn table(rows: &[Row], layout: Layout) -> Dump {
    let readings =
        |row: &Row| [0, 1, 2].map(|index| layout[index].and_then(|column| row.byte(column, RADIXES[index].0)));
    let in_order =
        |radix: u32| rows.iter().take(64).enumerate().filter(|(index, row)| row.address(radix) == Some(*index)).count();
    let radix = if in_order(10) > in_order(16) { 10 } else { 16 };
    let address = |row: &Row| row.address(radix);

    // A row follows the one before, unless its address and the next row's agree on another place.
    let rows: Vec<_> = rows
        .iter()
        .filter(|row| readings(row).iter().any(Option::is_some) && (row.binary.is_some() || address(row).is_some()))
        .collect();
    let mut places: Vec<Option<&Row>> = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        let (stated, next) = (address(row), rows.get(index + 1).and_then(|next| address(next)));
        let is_confirmed = stated.is_some_and(|stated| next == Some(stated + 1) && stated.abs_diff(places.len()) < 64);
        let is_at_an_end = places.len().is_multiple_of(BLOCK_LENGTH) && !places.is_empty();
        match stated {
            Some(stated) if stated == places.len() || (is_at_an_end && stated == 0 && is_confirmed) => {
                places.push(Some(row))
            }
            Some(stated) if is_confirmed && stated % BLOCK_LENGTH != places.len() % BLOCK_LENGTH && !is_at_an_end => {
                places.resize(stated, None);
                places.push(Some(row));
            }
            _ if is_at_an_end && !is_confirmed => break,
            _ if next.is_some_and(|next| next == places.len()) => {}
            _ => places.push(Some(row)),
        }
    }
    places.resize(places.len().next_multiple_of(BLOCK_LENGTH), None);

    let mut dump = Dump::at_line(rows.first().map_or(0, |row| row.line), Vec::new());
    for (block, places) in places.chunks(BLOCK_LENGTH).enumerate() {
        let votes: Vec<_> = places.iter().map(|row| row.map(readings).unwrap_or_default()).collect();
        let describe = |at: usize| {
            let cell = |index: usize| {
                Some(format!("{} {}", RADIXES[index].1, places[at]?.text(layout[index]?).unwrap_or("missing")))
            };
            let cells = [0, 1, 2].into_iter().filter_map(cell).collect::<Vec<_>>().join(", ");
            format!("0x{:02X} ({})", block * BLOCK_LENGTH + at, if cells.is_empty() { "no row" } else { &cells })
        };
        let is_disputed = |at: &usize| {
            (0..3).any(|index| layout[index].is_some() && votes[*at][index] != votes[*at].into_iter().flatten().next())
        };
        let disputed: Vec<_> = (0..BLOCK_LENGTH).filter(|at| is_disputed(at) || votes[*at] == [None; 3]).collect();
        match settle(&votes) {
            Some(bytes) if checksum(&bytes) == 0 || disputed.is_empty() => {
                dump.notes.extend(
                    disputed
                        .iter()
                        .map(|&at| format!("the columns disagree at {}: taken as 0x{:02X}", describe(at), bytes[at])),
                );
                dump.bytes.extend(bytes);
            }
            _ => {
                let mut listed: Vec<_> = disputed.iter().take(32).map(|&at| describe(at)).collect();
                listed.extend((disputed.len() > 32).then(|| format!("and {} more", disputed.len() - 32)));
                return Dump {
                    fault: Some(format!(
                        "neither a majority of the columns nor the checksum settles {}",
                        listed.join(", ")
                    )),
                    ..dump
                };
            }
        }
    }
    dump
}

/// A majority always stands. Where there is none, the checksum must allow just one choice.
fn settle(votes: &[[Option<u8>; 3]]) -> Option<Vec<u8>> {
    let mut blocks = vec![Vec::new()];
    for votes in votes {
        let cast: Vec<_> = votes.iter().flatten().copied().collect();
        let majority = cast.iter().find(|&byte| cast.iter().filter(|&other| other == byte).count() > 1);
        let choices = majority.map_or(cast.clone(), |&byte| vec![byte]);
        blocks = blocks
            .iter()
            .flat_map(|block| choices.iter().map(move |&byte| [block.as_slice(), &[byte]].concat()))
            .collect();
        if blocks.len() > MOST_CHOICES {
            return None;
        }
    }
    if blocks.len() > 1 {
        blocks.retain(|block| checksum(block) == 0);
    }
    blocks.pop().filter(|_| blocks.is_empty())
}
