//! Whatever the text, the compiler answers with located findings and does not panic.

use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::support::{IDS, bytes, seeded, spec_of, text};

const EXTREMES: &[&str] = &[
    "0",
    "1",
    "-1",
    "0.00000001",
    "9999.99999999",
    "999999999999",
    "1000000",
    "2147",
    "2147483",
    "1000",
    "-",
    "tbd",
    "{",
    "}",
    "\"",
    "x",
    "..",
    ",",
    "->",
    "per-channel",
    "absolute",
    "waive",
    "assumed",
    "GHz",
    "kV",
    "uA",
    "in",
    "ns",
    "frames",
    "undefined",
    "é",
    "\n",
    "",
];

fn assert_located(compiled: &crate::support::Compiled) {
    assert!(compiled.findings().iter().all(|finding| !compiled.lines(finding).is_empty()));
    assert_eq!(
        compiled.is_refused(),
        compiled.open().any(|finding| finding.rule.severity == panelc_lang::Severity::Error)
    );
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn real_specs_with_words_replaced(id in select(&IDS[..]), edits in prop::collection::vec((any::<Index>(), select(EXTREMES)), 1..60)) {
        let spec = spec_of(id).lines().filter(|line| !line.trim_start().starts_with('#')).collect::<Vec<_>>().join(" \n ");
        let mut words: Vec<_> = spec.split(' ').filter(|word| !word.is_empty()).collect();
        let numbers: Vec<_> = (0..words.len()).filter(|&at| words[at].parse::<f64>().is_ok()).collect();
        for (place, word) in edits {
            let at = if word.parse::<f64>().is_ok() { *place.get(&numbers) } else { place.index(words.len()) };
            words[at] = word;
        }
        assert_located(&text(&words.join(" ")));
    }

    #[test]
    fn any_bytes(spec in prop::collection::vec(1_u8.., 0..200)) {
        assert_located(&bytes(&spec));
    }
}

#[test]
fn input_past_the_limits_is_refused() {
    let in_panel = |body: String| format!("panel a {{\n{body}\n}}");
    for (spec, rule) in [
        ("a {\n".repeat(50_000), "syntax.too-large"),
        ("# padding\n".repeat(100_000), "syntax.too-large"),
        (in_panel(format!("total_power {} W", "9".repeat(5000))), "syntax.too-large"),
        (in_panel(format!("vendor \"{}\"", "x".repeat(5000))), "syntax.too-large"),
        (in_panel("connector c {\n pins 2\n 2..4000000000 \"A\" ground\n}".into()), "value.out-of-range"),
        (
            in_panel(format!("connector c {{\n pins 1000\n{}}}", "1..1000 \"A\" lvds data0-\n".repeat(5))),
            "syntax.too-large",
        ),
        (in_panel("timing {\n clock 0 MHz\n}".into()), "value.out-of-range"),
        ("\0\u{1}\u{2}".into(), "syntax.unexpected"),
        (String::new(), "field.missing"),
    ] {
        assert!(text(&spec).open_rules().contains(&rule), "{rule}");
    }
}
