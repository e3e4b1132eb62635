//! The docs say what the product does.

use std::fs;

use panelc_lang::reference::{fields_page, rules_page};

use crate::consumers::STRICT;
use crate::support::{Sandbox, repository, small_spec, tree};

#[test]
fn reference_pages_are_current() {
    for (name, expected) in [("fields.md", fields_page()), ("rules.md", rules_page())] {
        let path = repository().join("docs").join(name);
        if std::env::var_os("UPDATE_DOCS").is_some() {
            fs::write(&path, &expected).unwrap();
        }
        assert!(
            fs::read_to_string(&path).unwrap() == expected,
            "docs/{name} is stale: run UPDATE_DOCS=1 cargo test reference_pages"
        );
    }
}

/// The README and every page, by path.
fn pages() -> Vec<(String, String)> {
    let docs = tree(&repository().join("docs")).into_iter().filter(|(path, _)| path.ends_with(".md"));
    let mut pages: Vec<_> =
        docs.map(|(path, bytes)| (format!("docs/{path}"), String::from_utf8(bytes).unwrap())).collect();
    pages.push(("README.md".into(), fs::read_to_string(repository().join("README.md")).unwrap()));
    pages
}

/// The fenced blocks of one language, in every page.
pub(crate) fn blocks(language: &str) -> Vec<String> {
    let fence = format!("```{language}\n");
    let of_page = |(_, page): (String, String)| {
        page.split(&fence).skip(1).map(|rest| rest.split("```").next().unwrap().to_owned()).collect::<Vec<_>>()
    };
    let blocks: Vec<_> = pages().into_iter().flat_map(of_page).collect();
    assert!(!blocks.is_empty(), "no page has a {language} block");
    blocks
}

#[test]
fn every_spec_shown_compiles_without_a_warning() {
    let sandbox = Sandbox::new();
    for block in blocks("panel") {
        let is_whole = block.lines().any(|line| line.starts_with("panel "));
        sandbox.write("shown.panel", if is_whole { block } else { small_spec("shown", &block) });
        sandbox.panelc("check --deny-warnings shown.panel").exits(0);
    }
}

#[test]
fn every_piece_of_c_and_rust_shown_compiles() {
    let sandbox = Sandbox::with_five_panels();
    for block in blocks("c") {
        sandbox.write("shown.c", block);
        sandbox.run("cc", &format!("-std=c99 {STRICT} -c shown.c")).exits(0);
    }
    sandbox
        .run("rustc", "--edition 2021 --crate-type lib --crate-name panelc_panels generated/rust/src/lib.rs")
        .exits(0);
    for block in blocks("rust") {
        sandbox.write("shown.rs", block);
        sandbox
            .run("rustc", "--edition 2021 --crate-type lib -D warnings -L . --extern panelc_panels shown.rs")
            .exits(0);
    }
}

#[test]
fn every_link_leads_somewhere() {
    for (path, page) in pages() {
        for target in page
            .split("](")
            .skip(1)
            .map(|rest| rest.split([')', '#']).next().unwrap())
            .filter(|target| !target.contains("://"))
        {
            assert!(repository().join(&path).parent().unwrap().join(target).exists(), "{path} links to {target}");
        }
    }
}
