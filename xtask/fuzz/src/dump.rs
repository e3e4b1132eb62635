//! Any bytes as a dump. Every EDID that is found must import, which compiles it back to the same bytes.

#![no_main]

use panelc_lang::dump::{self, Content};
use panelc_lang::import;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match dump::read(bytes) {
        Ok(Content::Dumps(dumps)) => {
            // With repair, a changed byte gets past the checksum.
            for (edid, _) in dumps.iter().filter_map(|dump| dump.edid(true).ok()) {
                assert!(!edid.entries().is_empty());
                import::edid(&edid, "fuzz").unwrap_or_else(|fault| panic!("{fault}"));
            }
        }
        Ok(Content::Modelines(text)) => drop(import::modelines(&text, "fuzz")),
        Err(_) => {}
    }
});
