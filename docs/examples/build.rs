//! Compiles the board's panel into `$OUT_DIR/panels.rs`.

use std::path::Path;
use std::{env, fs};

use panelc_lang::{Source, compile};

const SPEC: &str = "panels/auo-b121ew07-v0.panel";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed={SPEC}");
    let compilation = compile(vec![Source::from_bytes(SPEC, &fs::read(SPEC)?)]);
    eprint!("{compilation}");
    let panels = compilation.panels().ok_or("the spec has errors")?;
    fs::write(Path::new(&env::var("OUT_DIR")?).join("panels.rs"), panelc_codegen::rust_items(panels))?;
    Ok(())
}
