//! Reading dumps: every form, and every damage.

use base64::Engine;
use panelc_lang::dump::{self, Content, Dump};
use proptest::prelude::*;
use proptest::sample::Index;

use crate::support::{long_edid, sealed, seeded, spec_of, text};

fn dumps(file: impl AsRef<[u8]>) -> Result<Vec<Dump>, String> {
    match dump::read(file.as_ref())? {
        Content::Dumps(dumps) => Ok(dumps),
        Content::Modelines(_) => Err("modelines".into()),
    }
}

fn read_with(file: impl AsRef<[u8]>, repair: bool) -> Result<(Vec<u8>, String), String> {
    let [only] = <[Dump; 1]>::try_from(dumps(file)?).map_err(|several| format!("{} dumps", several.len()))?;
    only.edid(repair).map(|(edid, notes)| (edid.bytes().to_vec(), notes.join("\n"))).map_err(|damage| damage.message)
}

pub(crate) fn read(file: impl AsRef<[u8]>) -> Result<Vec<u8>, String> {
    read_with(file, false).map(|(bytes, _)| bytes)
}

fn short_edid() -> Vec<u8> {
    text(&spec_of("auo-b121ew09-v1")).clean().edid.as_ref().unwrap().bytes().to_vec()
}

fn hex(bytes: &[u8], gap: &str) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect::<Vec<_>>().join(gap)
}

fn ascii(bytes: &[u8]) -> String {
    bytes.iter().map(|&byte| if (32..127).contains(&byte) { char::from(byte) } else { '.' }).collect()
}

fn rows(bytes: &[u8], width: usize, row: impl Fn(usize, &[u8]) -> String) -> String {
    bytes.chunks(width).enumerate().map(|(index, chunk)| row(index * width, chunk) + "\n").collect()
}

/// With a `*` for rows like the one before, and the length at the end.
fn starred(bytes: &[u8], row: impl Fn(usize, &[u8]) -> String) -> String {
    let is_repeat = |at: usize| at >= 16 && bytes[at..at + 16] == bytes[at - 16..at];
    let lines = (0..bytes.len()).step_by(16).filter(|&at| !is_repeat(at) || !is_repeat(at - 16));
    lines.map(|at| if is_repeat(at) { "*\n".into() } else { row(at, &bytes[at..at + 16]) + "\n" }).collect::<String>()
        + &format!("{:08x}\n", bytes.len())
}

fn words(bytes: &[u8], size: usize, is_swapped: bool) -> String {
    let word = |word: &[u8]| hex(&if is_swapped { word.iter().rev().copied().collect() } else { word.to_vec() }, "");
    bytes.chunks(size).map(word).collect::<Vec<_>>().join(" ")
}

fn table(bytes: &[u8]) -> String {
    let row = |at, byte: &[u8]| {
        format!("{at:02X}\t{}\t{1:02X}\t{1:08b}\t{1}\t", if at % 9 == 0 { "Upper 4 bits" } else { "" }, byte[0])
    };
    format!("Address\tFUNCTION\tHEX\tBIN\tDEC\n{}\t\tSUM\t6144\n", rows(bytes, 1, row))
}

fn text_forms(bytes: &[u8]) -> Vec<String> {
    let base64 = base64::engine::general_purpose::STANDARD.encode(bytes);
    let record = |at: usize, row: &[u8]| {
        let record = [&[16], &u16::try_from(at).unwrap().to_be_bytes()[..], &[0], row].concat();
        format!(":{}{:02x}", hex(&record, ""), record.iter().fold(0_u8, |sum, &byte| sum.wrapping_sub(byte)))
            .to_uppercase()
    };
    let ruler = hex(&(0..16).collect::<Vec<_>>(), " ");
    vec![
        hex(bytes, ""),
        hex(bytes, ":"),
        rows(hex(bytes, "").as_bytes(), 75, |_, digits| ascii(digits)),
        rows(bytes, 1, |_, row| hex(row, "")),
        rows(bytes, 16, |_, row| hex(row, " ")),
        rows(bytes, 16, |at, row| format!("{:02x} {}", at % 256, hex(row, " "))),
        format!(
            "edid-decode (hex):\n\n{}\n----\n\nBlock 0:\n  Vendor (0x0f): {ruler} '.'\n",
            rows(bytes, 128, |_, block| rows(block, 16, |_, row| hex(row, " ")))
        ),
        rows(bytes, 128, |at, block| format!("Block {}:\n{}", at / 128, rows(block, 16, |_, row| hex(row, " ")))),
        starred(bytes, |at, row| {
            format!("{at:08x}  {}  {}  |{}|", hex(&row[..8], " "), hex(&row[8..], " "), ascii(row))
        }),
        starred(bytes, |at, row| format!("{at:07x} {}", words(row, 2, true))),
        rows(bytes, 16, |at, row| format!("{at:07o} {}", hex(row, " "))),
        rows(bytes, 16, |at, row| format!("{at:08x}: {}  {}", words(row, 2, false), ascii(row))),
        rows(bytes, 16, |at, row| format!("{:08x}: {}    {}", 0x8200_0000 + at, words(row, 4, true), ascii(row))),
        format!(
            "     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f    0123456789abcdef\n{}",
            rows(bytes, 16, |at, row| format!("{at:02x}: {}    {}", hex(row, " "), ascii(row)))
        ),
        format!(
            "EDID BYTES:\n0x   {ruler}\n    ------\n{}",
            rows(bytes, 16, |at, row| format!("{at:02X} | {}", hex(row, " ")))
        ),
        rows(bytes, 16, |at, row| {
            format!("Dec 20 12:34:56 host kernel: [    3.135831] \t[{:02x}] BAD  {}", at / 128, hex(row, " "))
        }),
        rows(bytes, 16, |_, row| format!("[    21.402] (II) modeset(0): \t{}", hex(row, ""))),
        format!(
            "> eDP-1 connected (0x47)\n>     EDID: \n{}>     scaling mode: None\n",
            rows(bytes, 16, |_, row| format!(">         {}", hex(row, "")))
        ),
        format!("    | |   \"IODisplayEDID\" = <{}>\n", hex(bytes, "")),
        format!(
            "[HKEY\\DISPLAY\\4&2a5f]\n\"EDID\"=hex:{}\n",
            bytes.chunks(25).map(|row| hex(row, ",")).collect::<Vec<_>>().join(",\\\n  ")
        ),
        format!(
            "/* 0x00, 0xff */ const uint8_t edid[128] = {{\n{}}};\n",
            rows(bytes, 8, |at, row| format!("/* {at:02x}: de ad */ 0x{}, // 0x{at:02x}, 0x01", hex(row, ", 0x")))
        ),
        format!("const EDID: [u8; 128] = {bytes:?};"),
        format!("b'\\x{}'", hex(bytes, "\\x")),
        rows(bytes, 16, record) + ":00000001FF\n",
        format!("<data>\n{}</data>\n", rows(base64.as_bytes(), 76, |_, digits| ascii(digits))),
        format!("{{\"edid\": \"{base64}\"}}"),
        table(bytes),
        format!("Address;Value HEX;Value DEC\n{}", rows(bytes, 1, |at, byte| format!("{at:02X};{0:X};{0}", byte[0]))),
        rows(bytes, 1, |at, byte| format!("{at},0x{:02X}", byte[0])),
    ]
}

#[test]
fn every_form_gives_the_bytes_for_one_block_and_for_several() {
    for bytes in [short_edid(), long_edid()] {
        for form in text_forms(&bytes) {
            let utf16: Vec<_> = format!("\u{feff}{form}").encode_utf16().flat_map(u16::to_le_bytes).collect();
            let saved = [
                form.replace('\n', "\r\n"),
                form.replace(' ', "\u{a0}"),
                format!("\u{feff}{}", form.trim_end()),
                form.clone(),
            ];
            for file in saved.map(String::into_bytes).into_iter().chain([utf16]) {
                assert_eq!(read(&file).as_ref(), Ok(&bytes), "{form}");
            }
        }
    }
}

#[test]
fn a_log_with_several_edids_has_each_once() {
    let (short, long) = (short_edid(), long_edid());
    let port = |bytes: &Vec<u8>| {
        format!("DP-1 connected\n\tEDID:\n{}", rows(bytes, 16, |_, row| format!("\t\t{}", hex(row, ""))))
    };
    for file in [[&short, &long, &short].map(port).concat().into_bytes(), [short.clone(), long.clone()].concat()] {
        let found: Vec<_> =
            dumps(file).unwrap().iter().map(|dump| dump.edid(false).unwrap().0.bytes().to_vec()).collect();
        assert_eq!(found, [short.clone(), long.clone()]);
    }
}

#[test]
fn padding_repeats_and_swapped_words_are_settled_with_a_note() {
    let (short, long) = (short_edid(), long_edid());
    let swapped: Vec<_> = long.chunks(2).flat_map(|word| [word[1], word[0]]).collect();
    for (file, expected, note) in [
        ([short.clone(), vec![0xFF; 128]].concat(), &short, "padding"),
        ([long.clone(), vec![0; 5]].concat(), &long, "padding"),
        (long.repeat(2), &long, "a repeat"),
        (swapped, &long, "swapped in words of 2"),
        ([vec![0], short.clone()].concat(), &short, "first byte is doubled"),
    ] {
        let (bytes, notes) = read_with(file, false).unwrap();
        assert!(&bytes == expected && notes.contains(note), "{note}: {notes}");
    }
}

#[test]
fn blocks_that_an_hdmi_forum_override_announces_are_kept() {
    let mut bytes = long_edid();
    bytes[0x7E] = 1;
    // In place of the video formats, which are as long.
    bytes[132..135].copy_from_slice(&[0xE2, 0x78, 3]);
    let bytes = sealed(bytes);
    assert_eq!(read(&bytes).as_ref(), Ok(&bytes));
    assert!(read_with(&bytes[..256], false).unwrap().1.contains("those after block 1 are missing"));
    let spec = panelc_lang::import::edid(&panelc_lang::edid::Edid::decode(&bytes).unwrap(), "x").unwrap().spec;
    assert!(spec.contains("extension_count  1") && !spec.contains("waive"), "{spec}");
}

#[test]
fn damage_is_named_and_repaired_only_where_that_is_safe() {
    let (short, long) = (short_edid(), long_edid());
    let changed = |bytes: &[u8], at: usize, with: &[u8]| [&bytes[..at], with, &bytes[at + with.len()..]].concat();
    let doubled = [&short[..0x40], &short[0x3F..]].concat();
    let one_extension = sealed(changed(&long[..256], 0x7E, &[1]));
    for (file, words, repaired) in [
        (changed(&short, 0, b"\x12\x34"), "header is overwritten", Some(&short)),
        (changed(&short, 0x7F, &[0]), "checksum of block 0 is 0x00, but its bytes give 0x2E", Some(&short)),
        (changed(&long, 0xFF, &[0]), "checksum of block 1", Some(&long)),
        (long[..256].to_vec(), "extension block 2 is missing", Some(&one_extension)),
        (doubled.clone(), "one byte is doubled", None),
        (doubled[..128].to_vec(), "one byte is doubled", None),
        ([&short[..2], &short[1..]].concat(), "header is doubled", None),
        (vec![0xFF; 128], "every byte is FF", None),
        (vec![0; 256], "every byte is 00", None),
        (short[..120].to_vec(), "120 bytes", None),
    ] {
        for file in [rows(&file, 16, |_, row| hex(row, " ")).into_bytes(), file] {
            let message = read(&file).unwrap_err();
            assert!(message.contains(words), "{words}: {message}");
            assert_eq!(read_with(&file, true).ok().map(|(bytes, _)| bytes).as_ref(), repaired, "{words}");
        }
    }
}

#[test]
fn damage_to_a_text_is_placed() {
    let forms = text_forms(&short_edid());
    let without_line = |form: &str, line: usize| {
        form.split_inclusive('\n').enumerate().filter(|(index, _)| *index != line).map(|(_, it)| it).collect::<String>()
    };
    for (file, words) in [
        (without_line(&forms[8], 3), "line 4 is at offset 00000040, but 0x30 bytes come before it: bytes are missing"),
        (forms[4].replace("12 1b", "12 12 1b"), "line 4 has 34 hex digits where most have 32"),
        (forms[0].replacen("121b", "12b", 1), "a hex digit is lost"),
        (forms[20].replace("0x1b", "0x11b"), "item 55 of the array"),
        (forms[23].replace("121B", "121C"), "record on line 4"),
        ("Nothing to see.".into(), "no EDID here"),
    ] {
        let message = read(&file).unwrap_err();
        assert!(message.contains(words), "{words}: {message}");
    }
}

#[test]
fn a_table_is_settled_by_majority_and_checksum_or_refused() {
    let (bytes, good) = (short_edid(), table(&short_edid()));
    let with_row = |row: &str| read_with(good.replace("37\t\t1B\t00011011\t27\t\n", row), false);
    for (row, note) in [
        ("37\t\t18\t00011011\t27\n", "0x37 (hex 18,"),
        ("3T\t\t1B\t0001101\t27\n", "binary 0001101,"),
        ("37\t\t18\t00011011\t21\n", "taken as 0x1B"),
    ] {
        let (found, notes) = with_row(row).unwrap();
        assert!(found == bytes && notes.contains(note), "{notes}");
    }
    assert_eq!(with_row("37\t\t1B\t00011011\t27\n\nPage 2 of 3\n37\t\t1B\t00011011\t27\n").unwrap().0, bytes);
    for (row, words) in [
        ("37\t\t18\t00011000\t27\n", "settles 0x37 (hex 18, binary 00011000, decimal 27)"),
        ("", "0x37 (no row)"),
        ("37\t\t18\t00011000\t24\n", "checksum of block 0"),
    ] {
        let message = with_row(row).unwrap_err();
        assert!(message.contains(words), "{words}: {message}");
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    /// One slip of the keyboard is refused, or makes no difference.
    #[test]
    fn no_slip_is_misread(is_long: bool, form: Index, place: Index, removed in 0..2_usize, put in "[0-9a-f *\n:,x]?") {
        static EDIDS: std::sync::LazyLock<[(Vec<u8>, Vec<String>); 2]> =
            std::sync::LazyLock::new(|| [short_edid(), long_edid()].map(|bytes| (bytes.clone(), text_forms(&bytes))));
        let (bytes, forms) = &EDIDS[usize::from(is_long)];
        let mut file = form.get(forms).clone();
        let at = place.index(file.len());
        file.replace_range(at..at + removed, &put);
        if let Ok(found) = read(&file) {
            prop_assert_eq!(&found, bytes, "{}", file);
        }
    }
}
