//! `diff`.

use std::fs;

use crate::support::{IDS, Sandbox, panelc_in, small_spec, spec_of};

/// What `diff` prints after these replacements in the B121EW07.
fn after(replacements: &[(&str, &str)], options: &str) -> String {
    let (sandbox, old) = (Sandbox::new(), spec_of(IDS[2]));
    let squeezed =
        old.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ") + "\n").collect::<String>();
    let replace = |spec: String, (from, to): &(&str, &str)| {
        assert!(spec.contains(from), "{from}");
        spec.replace(from, to)
    };
    sandbox.write("new.panel", replacements.iter().fold(squeezed.replace("checksum 0xD1", ""), replace));
    sandbox.write("old.panel", old);
    sandbox.panelc(&format!("diff old.panel new.panel {options}")).exits(0).stdout
}

#[test]
fn comments_layout_and_units_are_no_change() {
    assert_eq!(
        after(&[("# Section", "# Part"), ("3.0 3.3 3.6 V", "3000 3300 3600 mV")], ""),
        "No panel has changed.\n"
    );
}

#[test]
fn a_clock_comes_with_its_consequences() {
    assert_eq!(
        after(&[("68.9", "69.3")], ""),
        "auo-b121ew07-v0\n  mode native: clock 68.9 -> 69.3 MHz; refresh 59.97 -> 60.32 Hz; EDID bytes 0x36, 0x37, 0x7F\n  \
         timing: clock typ 68.9 -> 69.3 MHz\n"
    );
}

#[test]
fn what_must_not_be_missed_comes_first() {
    let replacements = [
        ("\"NC\" unconnected", "\"BIST\" input als_enable"),
        ("500 - - ms", "400 - - ms"),
        ("voltage 7 12 21 V", "voltage 7 12 24 V"),
        ("inrush - - 1500 mA", ""),
        ("year 2007", "year 2008"),
        ("weight - 215 230 g", "waive range.order \"<b>as | printed</b>\"\nweight - 235 230 g"),
    ];
    insta::assert_snapshot!("text", after(&replacements, ""));
    insta::assert_snapshot!("markdown", after(&replacements, "--format markdown"));
}

#[test]
fn a_shorter_ramp_a_lost_row_and_a_new_id_are_alerts() {
    assert!(
        after(&[("vdd.on 0.5 - 10", "vdd.on 0.5 - 5")], "")
            .contains("a delay is shorter: wait before video on 10 -> 5 ms")
    );
    assert!(
        after(&[("T4 vdd.off -> vdd.rising 500 - - ms", "")], "")
            .contains("a delay is shorter: T4 (vdd.off -> vdd.rising) min 500 ms (removed)")
    );
    assert!(
        after(&[("panel auo-b121ew07-v0", "panel b")], "")
            .contains("b (renamed from auo-b121ew07-v0): generated symbols disappear")
    );
    assert!(!after(&[("500 - - ms", "600 - - ms")], "").contains("Do not miss"));
}

#[test]
fn folders_show_panels_added_and_removed() {
    let sandbox = Sandbox::new();
    for (path, id) in [("old/a", "a"), ("old/b", "b"), ("new/moved", "b"), ("new/c", "c")] {
        sandbox.write(&format!("{path}.panel"), small_spec(id, ""));
    }
    let run = sandbox
        .panelc("diff old new")
        .exits(0)
        .says("a (removed): the panel is removed")
        .says("c (added)\n  mode native: 800 x 480");
    assert!(!run.stdout.contains("\nb"));
    sandbox.panelc("diff old").exits(2);
    sandbox.panelc("diff old nowhere").exits(2);
    sandbox.write("new/c.panel", "panel c {");
    sandbox.panelc("diff old new").exits(1).says("syntax.braces");
    sandbox.panelc("diff new old").exits(0).says("new/c.panel does not compile");
}

#[test]
#[ignore = "needs git"]
fn git_gives_the_old_side() {
    let sandbox = Sandbox::new();
    sandbox.write("panels/a b.panel", small_spec("a", "total_power 1 W"));
    sandbox.write("panels/gone.panel", small_spec("gone", ""));
    sandbox.write("src/main.c", "");
    for command in ["init -q", "add .", "-c user.name=test -c user.email=test commit -qm first"] {
        sandbox.run("git", command).exits(0);
    }
    sandbox.panelc("diff --git HEAD").exits(0).says("No panel has changed.");
    sandbox.write("panels/a b.panel", small_spec("a", "total_power - 1 2 W"));
    fs::remove_file(sandbox.path("panels/gone.panel")).unwrap();
    panelc_in(&sandbox.path("src"), &["diff", "--git", "HEAD"])
        .exits(0)
        .says("total_power max 1 -> 2 W")
        .says("gone (removed)");
    sandbox.panelc("diff --git no-such-revision").exits(2);
}
