//! The `docs` output, as a browser would take it.

use crate::consumers::awkward_panels;
use crate::support::{IDS, Sandbox, tree};

#[test]
fn each_of_the_five_has_a_page_with_three_figures_and_a_row_in_the_comparison() {
    let sandbox = Sandbox::with_five_panels();
    let comparison = sandbox.read("generated/docs/README.md");
    for id in IDS {
        let page = sandbox.read(&format!("generated/docs/{id}.md"));
        assert!(
            comparison.contains(&format!("({id}.md)")) && page.contains("## Assumed") && page.contains("## Waived"),
            "{id}"
        );
        for figure in ["power", "frame", "connectors"].map(|name| format!("{id}-{name}.svg")) {
            assert!(
                page.contains(&format!("]({figure})")) && sandbox.has(&format!("generated/docs/{figure}")),
                "{figure}"
            );
        }
    }
    // This row gives no constant, but the page has it as printed.
    assert!(
        sandbox
            .read("generated/docs/auo-b121ew07-v0.md")
            .contains("| vled current | 480 | 280 | 160 | mA | **waived** |")
    );
}

#[test]
fn no_text_in_a_figure_overlaps_another_or_leaves_the_picture() {
    let sandbox = awkward_panels();
    for (path, svg) in tree(&sandbox.path("generated/docs")).into_iter().filter(|(path, _)| path.ends_with(".svg")) {
        let svg = String::from_utf8(svg).unwrap();
        let attribute = |element: &str, name: &str| {
            element.split_once(&format!(" {name}=\"")).map(|(_, rest)| rest.split('"').next().unwrap().to_owned())
        };
        let numbers =
            |text: String| text.split([' ', '(', ')']).filter_map(|word| word.parse::<f64>().ok()).collect::<Vec<_>>();
        // Left, top, right and bottom, for a font of 13 px whose characters are 0.61 em wide.
        let extent = |element: &str| {
            let text = element
                .split(['>', '<'])
                .nth(2)
                .unwrap()
                .replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&amp;", "&");
            let width = 7.93 * text.chars().count() as f64;
            if let Some(at) = attribute(element, "transform").map(numbers) {
                return [at[0] - 3.0, at[1], at[0] + 10.0, at[1] + width];
            }
            let [x, y] = ["x", "y"].map(|name| numbers(attribute(element, name).unwrap())[0]);
            let left = x - width
                * ["start", "middle", "end"]
                    .iter()
                    .position(|it| attribute(element, "text-anchor").unwrap() == *it)
                    .unwrap() as f64
                / 2.0;
            [left, y - 10.0, left + width, y + 3.0]
        };
        let (view, boxes) = (
            numbers(attribute(&svg, "viewBox").unwrap()),
            svg.lines().filter(|line| line.starts_with("<text")).map(extent).collect::<Vec<_>>(),
        );
        for (index, a) in boxes.iter().enumerate() {
            assert!(
                a[0] >= view[0] && a[1] >= view[1] && a[2] <= view[0] + view[2] && a[3] <= view[1] + view[3],
                "{path}: {a:?} is clipped"
            );
            assert!(
                boxes[..index].iter().all(|b| a[2] <= b[0] || b[2] <= a[0] || a[3] <= b[1] || b[3] <= a[1]),
                "{path}: {a:?} overlaps"
            );
        }
    }
}

#[test]
#[ignore = "needs cmark-gfm and xmllint"]
fn awkward_text_stays_text_in_pages_and_figures() {
    let sandbox = awkward_panels();
    for path in tree(&sandbox.path("generated/docs")).into_keys().filter(|path| path.ends_with(".svg")) {
        sandbox.run("xmllint", &format!("--noout generated/docs/{path}")).exits(0);
        assert!(!sandbox.read(&format!("generated/docs/{path}")).contains("<script"));
    }
    let html = sandbox.run("cmark-gfm", "--unsafe -e table -e strikethrough generated/docs/7inch.md").exits(0).stdout;
    let shown = "*/ /* ??/ &quot; \\ é &lt;script&gt; | [a] `b` 1. - https://x.example \\";
    assert!(
        html.contains(&format!("<h1>{shown} 7inch</h1>"))
            && html.contains(&format!("<td>{shown}</td>"))
            && !html.contains("<script"),
        "{html}"
    );
}
