//! `check` and `explain`.

use serde_json::{Value, json};

use crate::support::{Sandbox, fixture, panelc_in, small_spec};

#[test]
fn json_has_the_promised_shape_and_the_waived_findings() {
    let sandbox = Sandbox::new();
    sandbox.write("a.panel", small_spec("a", "waive range.order \"as printed\"\ntotal_power 3 2 - W"));
    let findings: Value = serde_json::from_str(&sandbox.panelc("check a.panel --format json").exits(0).stdout).unwrap();
    let expected = json!([{
        "rule": "range.order", "severity": "error", "waived": true, "reason": "as printed", "help": null, "file": "a.panel",
        "message": "`total_power` is out of order: min 3 W is above typ 2 W",
        "labels": [{ "line": 3, "column": 13, "text": "min" }, { "line": 3, "column": 15, "text": "typ" }],
    }]);
    assert_eq!(findings, expected);

    sandbox.write("a.panel", small_spec("a", ""));
    assert_eq!(sandbox.panelc("check a.panel --format json").exits(0).stdout, "[]\n");
}

#[test]
fn github_annotations_are_one_line_each_whatever_the_file_is_called() {
    let sandbox = Sandbox::new();
    sandbox.write("panels/a,b%.panel", small_spec("a", "total_power 3 2 - W"));
    assert_eq!(
        sandbox.panelc("check --format github").exits(1).stdout,
        "::error file=panels/a%2Cb%25.panel,line=2,col=13,title=range.order::\
         `total_power` is out of order: min 3 W is above typ 2 W%0Aline 2: typ\n"
    );
}

#[test]
fn one_run_reports_every_file() {
    let run = panelc_in(&fixture("bad"), &["check", "unit.missing.panel", "syntax.braces.panel", "range.order.panel"]);
    run.exits(1).says("unit.missing]").says("syntax.braces]").says("range.order]").says("id.duplicate]");
}

#[test]
fn warnings_fail_only_when_denied_and_notes_never() {
    let check = |arguments: &[&str]| panelc_in(&fixture("bad"), &[&["check"], arguments].concat());
    check(&["waiver.unused.panel"]).exits(0);
    check(&["waiver.unused.panel", "--deny-warnings"]).exits(1);
    assert!(!check(&["edid.rounded.panel", "--deny-warnings"]).exits(0).stderr.contains("note"));
}

#[test]
fn wrong_usage_and_missing_files_exit_with_2_and_an_empty_folder_with_1() {
    let sandbox = Sandbox::new();
    sandbox.panelc("check").exits(2).says("there is no folder `panels` here");
    sandbox.panelc("check --format xml").exits(2);
    sandbox.panelc("gen --emit pascal").exits(2);
    sandbox.write("panels/notes.txt", "");
    sandbox.panelc("check").exits(1).says("no .panel file");
    sandbox.panelc("gen").exits(1).says("no .panel file");
}

#[test]
fn a_file_named_twice_is_read_once() {
    let sandbox = Sandbox::new();
    sandbox.write("panels/deep/a.panel", small_spec("a", ""));
    sandbox.panelc("check panels ./panels/deep/a.panel").exits(0).says("1 spec checked");
}

#[test]
fn the_findings_shown_are_capped() {
    let sandbox = Sandbox::new();
    sandbox.write("a.panel", small_spec("a", &"oops\n".repeat(150)));
    let run = sandbox.panelc("check a.panel").exits(1).says("50 more findings not shown").says("150 errors");
    assert_eq!(run.stderr.matches("field.unknown").count(), 100);
}

#[test]
fn explain_lists_and_describes_the_rules() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.panelc("explain").exits(0).stdout.lines().count(), panelc_lang::Rule::all().len());
    sandbox.panelc("explain range.order").exits(0).says("min <= typ <= max").says("waive range.order");
    sandbox.panelc("explain edid.overflow").exits(0).says("cannot be waived");
    sandbox.panelc("explain range.ordre").exits(2).says("did you mean `range.order`?");
}
