//! What `gen` does to the disk.

use std::fs;
use std::time::SystemTime;

use crate::support::{Sandbox, panelc_in, repository, small_spec, tree};

fn two_panels() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("panels/a.panel", small_spec("a", ""));
    sandbox.write("panels/b.panel", small_spec("b", ""));
    sandbox.panelc("gen").exits(0);
    sandbox
}

#[test]
fn the_committed_output_is_current_and_the_same_from_anywhere() {
    panelc_in(&repository(), &["gen", "--check"]).exits(0);
    let elsewhere = Sandbox::new();
    tree(&repository().join("panels")).iter().for_each(|(path, spec)| elsewhere.write(&format!("specs/{path}"), spec));
    elsewhere.panelc("gen specs").exits(0);
    for (path, bytes) in tree(&elsewhere.path("generated")) {
        assert!(bytes == fs::read(repository().join("generated").join(&path)).unwrap(), "{path}");
    }
}

#[test]
fn with_any_error_nothing_is_written() {
    let sandbox = two_panels();
    let before = tree(&sandbox.path("generated"));
    sandbox.write("panels/a.panel", small_spec("a", "vendor \"Changed\""));
    sandbox.write("panels/b.panel", small_spec("b", "total_power 3 2 1 W"));
    sandbox.panelc("gen").exits(1).says("nothing was written");
    sandbox.panelc("gen --out elsewhere").exits(1);
    assert!(tree(&sandbox.path("generated")) == before && !sandbox.has("elsewhere"));
}

#[test]
fn unchanged_files_are_not_touched() {
    let sandbox = two_panels();
    let paths: Vec<_> = tree(&sandbox.path("generated")).into_keys().map(|path| format!("generated/{path}")).collect();
    for path in &paths {
        fs::File::options().write(true).open(sandbox.path(path)).unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();
    }
    sandbox.write("panels/a.panel", small_spec("a", "total_power 1 W"));
    sandbox.panelc("gen --emit c,edid,rust").exits(0).says("2 files written");
    let is_touched =
        |path: &&String| fs::metadata(sandbox.path(path)).unwrap().modified().unwrap() != SystemTime::UNIX_EPOCH;
    assert_eq!(paths.iter().filter(is_touched).collect::<Vec<_>>(), ["generated/c/a.h", "generated/rust/src/a.rs"]);
}

#[test]
fn a_removed_panel_loses_its_output_and_nobody_else_does() {
    let sandbox = two_panels();
    let copy = sandbox.read("generated/c/b.h");
    sandbox.write("generated/c/my-copy.h", &copy);
    sandbox.write("generated/edid/mine.bin", [0; 128]);
    fs::remove_file(sandbox.path("panels/b.panel")).unwrap();

    sandbox.panelc("gen --check").exits(1).says("left over: generated/edid/b.bin");
    sandbox.panelc("gen").exits(0).says("removed generated/c/b.h");
    assert!(!sandbox.has("generated/edid/b.bin") && !sandbox.has("generated/rust/src/b.rs"));
    assert!(sandbox.has("generated/edid/mine.bin") && sandbox.read("generated/c/my-copy.h") == copy);
    sandbox.panelc("gen --check").exits(0);
}

#[test]
fn a_file_that_gen_did_not_write_is_not_replaced() {
    let sandbox = two_panels();
    sandbox.write("generated/c/c.h", "mine");
    sandbox.write("panels/c.panel", small_spec("c", ""));
    sandbox.panelc("gen").exits(1).says("gen did not write generated/c/c.h");
    assert!(sandbox.read("generated/c/c.h") == "mine" && !sandbox.has("generated/edid/c.bin"));
}

#[test]
fn a_manifest_cannot_name_a_file_outside_its_folder() {
    let sandbox = two_panels();
    sandbox.write("generated/c/.panelc-manifest", "../../panels/a.panel\n");
    sandbox.panelc("gen").exits(1).says("not a file that gen writes");
    assert!(sandbox.has("panels/a.panel"));
}

#[test]
fn naming_one_file_does_not_drop_the_others_unasked() {
    let sandbox = two_panels();
    sandbox.panelc("gen panels/a.panel").exits(1).says("also holds b");
    assert!(sandbox.has("generated/c/b.h"));
    sandbox.panelc("gen panels/a.panel --prune").exits(0);
    assert!(!sandbox.has("generated/c/b.h"));
}

#[test]
fn check_fails_on_stale_and_missing_files_and_writes_nothing() {
    let sandbox = two_panels();
    sandbox.write("generated/c/a.h", "edited");
    fs::remove_file(sandbox.path("generated/edid/b.bin")).unwrap();
    let before = tree(&sandbox.path("generated"));
    sandbox.panelc("gen --check").exits(1).says("stale: generated/c/a.h").says("missing: generated/edid/b.bin");
    assert!(tree(&sandbox.path("generated")) == before);
    sandbox.panelc("gen --check --emit rust").exits(0);
    sandbox.panelc("gen").exits(0);
    sandbox.panelc("gen --check").exits(0);
}

#[test]
fn check_accepts_line_ends_that_git_has_converted() {
    let sandbox = two_panels();
    for (path, bytes) in tree(&sandbox.path("")).into_iter().filter(|(path, _)| !path.ends_with(".bin")) {
        sandbox.write(&path, String::from_utf8(bytes).unwrap().replace('\n', "\r\n"));
    }
    sandbox.panelc("gen --check").exits(0);
}

#[test]
fn emit_writes_only_the_folders_named() {
    let sandbox = Sandbox::new();
    sandbox.write("a.panel", small_spec("a", ""));
    sandbox.panelc("gen a.panel --out out --emit edid").exits(0);
    assert_eq!(
        Vec::from_iter(tree(&sandbox.path("out")).into_keys()),
        ["edid/.panelc-manifest", "edid/a.bin", "edid/a.txt"]
    );
}

#[test]
fn the_defaults_are_found_from_a_subfolder() {
    let sandbox = two_panels();
    sandbox.write("Cargo.toml", "");
    sandbox.write("src/deep/file", "");
    panelc_in(&sandbox.path("src/deep"), &["gen"]).exits(0).says("../../generated: 0 files written");
}

#[test]
fn an_output_folder_that_cannot_be_made_exits_with_2() {
    let sandbox = two_panels();
    sandbox.panelc("gen --out panels/a.panel").exits(2).says("cannot");
}

#[test]
fn names_that_meet_in_c_are_refused() {
    let sandbox = Sandbox::new();
    sandbox.write("panels/a.panel", small_spec("a", "supply v {\n absolute voltage - - 4 V\n}"));
    sandbox.write("panels/b.panel", small_spec("a-modes", ""));
    sandbox.panelc("gen").exits(1).says("the name panel_a_modes");
}
