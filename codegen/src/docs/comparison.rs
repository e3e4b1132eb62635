//! The key figures of a panel, and the page that has those of all.

use panelc_lang::checked::{Limits, Panel, Table, TableKind};

use crate::markdown::{escape, table};

/// What a key figure is called, and how it is found.
pub(super) type KeyFigure = (&'static str, fn(&Panel) -> Option<String>);

pub(super) const GROUPS: [(&str, &[KeyFigure]); 3] = [
    (
        "Picture",
        &[
            ("resolution", |panel| fact(panel, "resolution")),
            ("active area", |panel| fact(panel, "active_area")),
            ("depth", |panel| fact(panel, "depth")),
            ("luminance", |panel| typical(&panel.optics, "luminance")),
            ("contrast", |panel| typical(&panel.optics, "contrast")),
            ("outline", outline),
        ],
    ),
    (
        "Signal",
        &[
            ("interface", interface),
            ("preferred mode", |panel| panel.modes.first().map(|mode| marked(mode.summary(), mode.assumed))),
            ("clock", |panel| range(&panel.timing.rows, "clock")),
            ("connectors", |panel| joined(panel.connectors.iter().map(|it| format!("{} pins", it.positions)), " + ")),
            ("EDID", |panel| panel.edid.as_ref().map(|edid| edid.product())),
        ],
    ),
    (
        "Power",
        &[
            ("supplies", |panel| {
                joined(
                    panel.supplies.iter().filter_map(|it| Some(format!("{} {}", it.name, range(&it.rows, "voltage")?))),
                    ", ",
                )
            }),
            ("backlight", |panel| panel.backlight.kind.map(|kind| kind.to_string())),
            ("total power", |panel| range(&panel.rows, "total_power")),
            ("off time", |panel| {
                panel.sequence.as_ref().and_then(|it| Some(marked(it.off_time?.to_string(), it.assumed)))
            }),
            ("operating temperature", |panel| range(&panel.environment, "operating")),
        ],
    ),
];

pub(super) fn cell(panel: &Panel, figure: &KeyFigure) -> String {
    figure.1(panel).map_or("not stated".to_owned(), |text| escape(&text))
}

pub(super) fn sections(panels: &[Panel]) -> Vec<String> {
    let link = |panel: &Panel| format!("[{}]({}.md)", escape(&panel.id), panel.id);
    let mut blocks = vec!["# Panels\n".to_owned()];
    for (title, figures) in GROUPS {
        let heads: Vec<_> = ["panel"].into_iter().chain(figures.iter().map(|figure| figure.0)).collect();
        let row = |panel| [link(panel)].into_iter().chain(figures.iter().map(|figure| cell(panel, figure))).collect();
        blocks.extend([format!("## {title}\n"), table(&heads, panels.iter().map(row))]);
    }
    let caveats =
        |panel: &Panel| vec![link(panel), panel.waivers.len().to_string(), panel.assumptions.len().to_string()];
    blocks
        .extend(["## Caveats\n".to_owned(), table(&["panel", ">waivers", ">assumptions"], panels.iter().map(caveats))]);
    blocks
}

fn marked(text: String, is_assumed: bool) -> String {
    if is_assumed { text + " (assumed)" } else { text }
}

fn joined(parts: impl Iterator<Item = String>, gap: &str) -> Option<String> {
    Some(parts.collect::<Vec<_>>().join(gap)).filter(|text| !text.is_empty())
}

fn fact(panel: &Panel, name: &str) -> Option<String> {
    panel.facts().into_iter().find(|(_, field, _)| *field == name).map(|(.., value)| value)
}

fn range<K: TableKind>(rows: &Table<K>, name: &str) -> Option<String> {
    Some(marked(rows.summary(name)?, rows.get(name)?.assumed))
}

/// The typical value, or else whatever is stated.
fn typical<K: TableKind>(rows: &Table<K>, name: &str) -> Option<String> {
    let (field, &Limits { typ, assumed, .. }) = rows.iter().find(|(field, _)| field.name == name)?;
    typ.zip(field.measure()).map(|(typ, measure)| marked(measure.display(typ), assumed)).or_else(|| range(rows, name))
}

fn outline(panel: &Panel) -> Option<String> {
    Some(format!("{} x {}", typical(&panel.mechanical, "width")?, typical(&panel.mechanical, "height")?))
}

fn interface(panel: &Panel) -> Option<String> {
    let is_detail = |field: &str| ["order", "de_polarity", "clock_edge"].contains(&field);
    let facts = panel.facts().into_iter().filter(|(block, field, _)| *block == "interface" && !is_detail(field));
    joined(
        facts.map(|(_, field, value)| if value.parse::<u32>().is_ok() { format!("{field} {value}") } else { value }),
        ", ",
    )
}
