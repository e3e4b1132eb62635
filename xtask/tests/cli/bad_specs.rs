//! Each entry of `tests/bad` is named for the rule that it breaks, and has its exact diagnostic as a snapshot.

use std::collections::BTreeSet;
use std::fs;

use panelc_lang::{Rule, Severity};

use crate::support::{fixture, panelc_in};

fn cases() -> Vec<String> {
    fs::read_dir(fixture("bad")).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect()
}

#[test]
fn every_rule_has_a_case() {
    let covered: BTreeSet<_> = cases().iter().map(|case| case.trim_end_matches(".panel").to_owned()).collect();
    let rules: Vec<_> = Rule::all().iter().map(|rule| rule.name.to_owned()).collect();
    assert_eq!(Vec::from_iter(covered), rules);
}

#[test]
fn every_case_has_its_diagnostic() {
    for case in cases() {
        let rule = Rule::named(case.trim_end_matches(".panel")).unwrap();
        let mut arguments = vec!["check", &case];
        arguments.extend((rule.severity == Severity::Note).then_some("--verbose"));
        let run = panelc_in(&fixture("bad"), &arguments).exits((rule.severity == Severity::Error).into());
        let run = run.says(&format!("{}[{}]", rule.severity, rule.name));
        insta::with_settings!({ snapshot_path => "snapshots/bad", prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(rule.name, run.stderr);
        });
    }
}
