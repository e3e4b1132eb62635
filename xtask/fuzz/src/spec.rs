//! Any bytes as a spec: through the checks, the formatter and one back end.

#![no_main]

use panelc_codegen::BACKENDS;
use panelc_lang::{Source, compile, format};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let source = Source::from_bytes("fuzz.panel", bytes);
    let compilation = compile(vec![source.clone()]);
    for label in compilation.reports()[0].findings.iter().flat_map(|finding| &finding.labels) {
        assert!(source.position(label.span).line >= 1 && source.text().get(label.span.start..label.span.end).is_some());
    }
    if let Some(panels) = compilation.panels() {
        let _ = BACKENDS[bytes.len() % BACKENDS.len()].generate(panels);
    }
    if let Ok(text) = format(&source) {
        let formatted = Source::new("fuzz.panel", &text);
        assert_eq!(format(&formatted).ok(), Some(text));
        assert_eq!(compile(vec![formatted]).panels().is_some(), compilation.panels().is_some());
    }
});
