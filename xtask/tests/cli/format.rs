//! `fmt`, as a command.

use std::fs;

use crate::support::{Sandbox, panelc_in, repository};

const MESSY: &str = "panel a {\nenvironment {\n  operating 0 – 50 °C # × 2\n}\n}";
const TIDY: &str = "panel a {\n  environment {\n    operating  0  –  50  °C  # × 2\n  }\n}\n";

#[test]
fn the_panels_are_formatted() {
    panelc_in(&repository(), &["fmt", "--check"]).exits(0);
}

#[test]
fn a_file_keeps_its_encoding_and_line_ends() {
    let savers: [fn(&str) -> Vec<u8>; 5] = [
        |text| text.into(),
        |text| format!("\u{feff}{}", text.replace('\n', "\r\n")).into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.chars().map(|c| if c == '–' { 0x96 } else { c.try_into().unwrap() }).collect(),
    ];
    for save in savers {
        let sandbox = Sandbox::new();
        sandbox.write("panels/a.panel", save(MESSY));
        sandbox.panelc("fmt --check").exits(1).says("not formatted: panels/a.panel");
        assert_eq!(fs::read(sandbox.path("panels/a.panel")).unwrap(), save(MESSY));
        sandbox.panelc("fmt").exits(0);
        assert_eq!(fs::read(sandbox.path("panels/a.panel")).unwrap(), save(TIDY));
        sandbox.panelc("fmt --check").exits(0);
    }
}

#[test]
fn a_file_that_cannot_be_formatted_is_left_alone_and_the_others_are_done() {
    let sandbox = Sandbox::new();
    let broken: [&[u8]; 2] = [b"panel a {\n  display {\n", b"\xEF\xBB\xBFpanel   a {} # \xFF"];
    sandbox.write("panels/a.panel", broken[0]);
    sandbox.write("panels/b.panel", broken[1]);
    sandbox.write("panels/c.panel", MESSY);
    sandbox.panelc("fmt").exits(1).says("syntax.braces").says("2 specs could not be formatted");
    assert_eq!(["a", "b"].map(|name| fs::read(sandbox.path(&format!("panels/{name}.panel"))).unwrap()), broken);
    assert_eq!(sandbox.read("panels/c.panel"), TIDY);
}
