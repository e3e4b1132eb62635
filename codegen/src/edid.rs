//! Each EDID as a binary, and as text in which a diff can be read.

use std::fmt::Write;

use panelc_lang::checked::Panel;
use panelc_lang::edid::{Edid, Entry};

use crate::{File, NOTICE, remarks};

pub(crate) fn files(panel: &Panel) -> Vec<File> {
    let Some(edid) = &panel.edid else { return Vec::new() };
    vec![
        File::of(panel, format!("{}.bin", panel.id), edid.bytes()),
        File::of(panel, format!("{}.txt", panel.id), annotated(panel, edid)),
    ]
}

fn annotated(panel: &Panel, edid: &Edid) -> String {
    let mut head =
        vec![NOTICE.to_owned(), format!("The EDID of {}: offset, bytes, field, value.", remarks::title(panel))];
    head.extend(remarks::lines(remarks::caveats(panel), "# ".len()));
    let mut text = remarks::hash_comment(&head);
    for section in edid.entries().chunk_by(|a, b| a.section == b.section) {
        let _ = write!(text, "\n# {}\n", section[0].section);
        section.iter().for_each(|entry| text += &lines(entry, edid.bytes()));
    }
    text
}

fn lines(entry: &Entry, edid: &[u8]) -> String {
    const BYTES_A_LINE: usize = 8;
    let hex = |bytes: &[u8]| bytes.iter().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(" ");
    let (bytes, offsets) = (&edid[entry.bytes.clone()], entry.bytes.clone().step_by(BYTES_A_LINE));
    let mut rows = offsets.zip(bytes.chunks(BYTES_A_LINE)).map(|(offset, row)| format!("{offset:02X}  {}", hex(row)));
    // Raw data would only stand twice.
    let value = if bytes.len() > 1 && entry.value == hex(bytes) { "" } else { &entry.value };
    let first = format!("{:29}{:26}{value}", rows.next().unwrap_or_default(), entry.name);
    [first].into_iter().chain(rows).map(|line| format!("{}\n", line.trim_end())).collect()
}
