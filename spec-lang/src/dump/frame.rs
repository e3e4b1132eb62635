//! From the bytes that a reader gathered to a whole EDID, or to the name of its damage.

use super::{Dump, header_offset};
use crate::edid::{BLOCK_LENGTH, Edid, HEADER, announced_extensions, checksum, hex};

const COUNT_OFFSET: usize = 0x7E;

/// Why a dump is not a whole EDID.
#[derive(Debug)]
#[non_exhaustive]
pub struct Damage {
    /// Names the damage.
    pub message: String,
    /// Whether [`Dump::edid`] can mend it when asked to.
    pub is_repairable: bool,
}

fn beyond_repair(message: String) -> Damage {
    Damage { message, is_repairable: false }
}

struct Framer {
    bytes: Vec<u8>,
    notes: Vec<String>,
    repair: bool,
}

impl Dump {
    /// The EDID, with a note for everything that was settled, dropped or repaired on the way.
    pub fn edid(&self, repair: bool) -> Result<(Edid, Vec<String>), Damage> {
        if let Some(fault) = &self.fault {
            return Err(beyond_repair(fault.clone()));
        }
        let mut framer = Framer { bytes: self.bytes.clone(), notes: self.notes.clone(), repair };
        match (framer.frame(), &self.suspicion) {
            (Ok(()), _) => Ok((Edid::decode(&framer.bytes).expect("every well-framed EDID decodes"), framer.notes)),
            (Err(damage), Some(suspicion)) => Err(beyond_repair(format!("{}; {suspicion}", damage.message))),
            (Err(damage), None) => Err(damage),
        }
    }
}

/// Where a second, different EDID starts.
pub(super) fn next_edid(bytes: &[u8]) -> Option<usize> {
    let (start, 1) = header_offset(bytes)? else { return None };
    let first = bytes.get(start..start + BLOCK_LENGTH)?;
    let announced = start + BLOCK_LENGTH * (1 + usize::from(first[COUNT_OFFSET]));
    let is_another = |&at: &usize| {
        bytes[at..].starts_with(&HEADER) && bytes.get(at..at + BLOCK_LENGTH).is_some_and(|block| block != first)
    };
    (announced..bytes.len()).find(is_another)
}

pub(super) fn has_all_but_a_header(bytes: &[u8]) -> bool {
    bytes
        .get(HEADER.len()..BLOCK_LENGTH)
        .is_some_and(|rest| checksum(&[&HEADER, rest].concat()) == 0 && rest[10] == 1 && rest[11] <= 4)
}

fn is_padding(bytes: &[u8]) -> bool {
    bytes.iter().all(|&byte| byte == bytes[0]) && matches!(bytes[0], 0x00 | 0xFF)
}

impl Framer {
    fn frame(&mut self) -> Result<(), Damage> {
        self.find_header()?;
        let length = self.bytes.len();
        if length < BLOCK_LENGTH {
            return Err(beyond_repair(format!("the dump has {length} bytes, but an EDID has at least {BLOCK_LENGTH}")));
        }
        self.refuse_doubled_byte()?;
        self.check_sum(0)?;
        let blocks = self.count_blocks()?;
        (1..blocks).try_for_each(|block| self.check_sum(block))?;
        self.drop_after(blocks)
    }

    /// Notes a repair, or refuses if none was asked for.
    fn mend(&mut self, damage: String, mending: &str) -> Result<(), Damage> {
        if !self.repair {
            return Err(Damage { message: damage, is_repairable: true });
        }
        self.notes.push(format!("{damage}: {mending}"));
        Ok(())
    }

    fn find_header(&mut self) -> Result<(), Damage> {
        if !self.bytes.is_empty() && is_padding(&self.bytes) {
            let message =
                format!("every byte is {:02X}: the EEPROM is blank, or nothing answered on the bus", self.bytes[0]);
            return Err(beyond_repair(message));
        }
        match header_offset(&self.bytes).filter(|&(offset, _)| offset == 0 || !has_all_but_a_header(&self.bytes)) {
            Some((0, 1)) => {}
            Some((0, size)) => {
                self.bytes.chunks_exact_mut(size).for_each(<[u8]>::reverse);
                self.notes.push(format!("the bytes are swapped in words of {size}, and are read so"));
            }
            Some((offset, _)) => {
                let cause = if offset == 1 && self.bytes[0] == 0 { ": its first byte is doubled" } else { "" };
                self.notes.push(format!("the EDID starts after {offset} other bytes, which are dropped{cause}"));
                self.bytes.drain(..offset);
            }
            None => {
                let found = hex(&self.bytes[..self.bytes.len().min(HEADER.len())]);
                let doubled = [&HEADER[..2], &HEADER[1..]].concat();
                if self.bytes.starts_with(&doubled) {
                    return Err(beyond_repair("one byte of the header is doubled: read the EDID again".to_owned()));
                } else if !has_all_but_a_header(&self.bytes) {
                    return Err(beyond_repair(format!(
                        "the header is {found}, not {}: this is no EDID, or it is overwritten",
                        hex(&HEADER)
                    )));
                }
                self.mend(
                    format!("the header is overwritten with {found}, though the rest fits its checksum"),
                    "it is restored",
                )?;
                self.bytes[..HEADER.len()].copy_from_slice(&HEADER);
            }
        }
        Ok(())
    }

    /// A byte that was read twice moves all those after it, so no new checksum can mend that.
    fn refuse_doubled_byte(&self) -> Result<(), Damage> {
        let bytes = &self.bytes;
        let is_longer = bytes.len() % BLOCK_LENGTH == 1;
        let Some(start) = (0..bytes.len() / BLOCK_LENGTH)
            .map(|block| block * BLOCK_LENGTH)
            .find(|&at| checksum(&bytes[at..at + BLOCK_LENGTH]) != 0)
        else {
            return Ok(());
        };
        let mends_it = |&at: &usize| {
            bytes[at] == bytes[at - 1] && checksum(&bytes[start..=start + BLOCK_LENGTH]).wrapping_add(bytes[at]) == 0
        };
        let place = (start + 1..=start + BLOCK_LENGTH).filter(|_| bytes.len() > start + BLOCK_LENGTH).find(mends_it);
        // With the last byte pushed out, only the descriptors show it: the last one starts a byte late.
        let is_display = |at: usize| matches!(bytes[at..at + 5], [0, 0, 0, 0x01..=0xFF, _]);
        let is_shifted =
            start == 0 && is_display(0x6D) && (bytes[0x70] >= 0xF7 || bytes[0x70] <= 0x10) && !is_display(0x6C);
        match place.filter(|_| is_longer || is_shifted) {
            Some(at) => Err(beyond_repair(format!(
                "one byte is doubled: the checksum fits without one {:02X}, as at 0x{at:02X}",
                bytes[at]
            ))),
            None if is_shifted || is_longer => Err(beyond_repair(
                "one byte is doubled or put in: the checksum is wrong, and the bytes after it are one place late"
                    .to_owned(),
            )),
            None => Ok(()),
        }
    }

    fn block(&self, index: usize) -> Option<&[u8]> {
        self.bytes.get(index * BLOCK_LENGTH..(index + 1) * BLOCK_LENGTH)
    }

    fn seal(&mut self, block: usize) {
        let last = (block + 1) * BLOCK_LENGTH - 1;
        self.bytes[last] = checksum(&self.bytes[block * BLOCK_LENGTH..last]);
    }

    fn check_sum(&mut self, index: usize) -> Result<(), Damage> {
        let Some((&stored, content)) = self.block(index).and_then(<[u8]>::split_last) else { return Ok(()) };
        if stored != checksum(content) {
            let damage = format!(
                "the checksum of block {index} is 0x{stored:02X}, but its bytes give 0x{:02X}: it is stale, or a byte is wrong",
                checksum(content)
            );
            self.mend(damage, "it is recomputed")?;
            self.seal(index);
        }
        Ok(())
    }

    /// How many blocks belong to the EDID.
    fn count_blocks(&mut self) -> Result<usize, Damage> {
        let announced = usize::from(self.bytes[COUNT_OFFSET]);
        let present = (1..=announced)
            .take_while(|&index| self.block(index).is_some_and(|block| block != [0xFF; BLOCK_LENGTH]))
            .count();
        if present < announced {
            let damage = format!(
                "extension block {} is missing: the base block announces {announced}, but the dump has {present}",
                present + 1
            );
            self.mend(damage, &format!("the count is set to {present}"))?;
            self.bytes[COUNT_OFFSET] = present.try_into().expect("it is below a count that fits");
            self.seal(0);
            return Ok(present + 1);
        }
        let overridden =
            self.block(1).filter(|_| announced > 0).and_then(announced_extensions).filter(|&count| count > announced);
        let Some(count) = overridden else { return Ok(announced + 1) };
        if (announced + 1..=count)
            .all(|index| self.block(index).is_some_and(|block| !is_padding(block) && !self.is_repeat(index)))
        {
            self.notes.push(format!("an HDMI Forum override announces {count} extension blocks, and they are kept"));
            return Ok(count + 1);
        }
        self.notes.push(format!(
            "an HDMI Forum override announces {count} extension blocks, but those after block {announced} are missing"
        ));
        Ok(announced + 1)
    }

    fn is_repeat(&self, index: usize) -> bool {
        (0..index.min(256)).any(|earlier| self.block(earlier) == self.block(index))
    }

    fn drop_after(&mut self, blocks: usize) -> Result<(), Damage> {
        let rest = &self.bytes[blocks * BLOCK_LENGTH..];
        let kind = |(chunk, index): (&[u8], usize)| match chunk {
            _ if is_padding(chunk) || chunk.trim_ascii().is_empty() => "padding",
            _ if self.bytes.starts_with(chunk) || (chunk.len() == BLOCK_LENGTH && self.is_repeat(index)) => {
                "a repeat of what came before"
            }
            [only] if Some(only) == self.bytes.get(index * BLOCK_LENGTH - 1) => "the last byte, doubled",
            _ => "data that the base block does not announce",
        };
        let kinds: std::collections::BTreeSet<_> = rest.chunks(BLOCK_LENGTH).zip(blocks..).map(kind).collect();
        if !rest.is_empty() {
            self.notes.push(format!(
                "the {} bytes after the EDID are dropped: {}",
                rest.len(),
                Vec::from_iter(kinds).join(", and ")
            ));
        }
        self.bytes.truncate(blocks * BLOCK_LENGTH);
        Ok(())
    }
}
