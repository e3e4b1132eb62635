//! `verify --edid`: is the unit on the bench this panel?

use std::path::Path;

use panelc_lang::checked::{Edid, Panel, Standing};

use crate::dumps::{self, Found, Reading};
use crate::failure::{Failure, Result};
use crate::terminal::{self, count};

pub(super) fn run(panel: &Panel, path: &Path, reading: &Reading) -> Result {
    let name = dumps::name(path);
    let Found::Edid(unit, notes) = dumps::read(path, reading)? else {
        return Err(Failure::Refused(format!("{name} has modelines, but no EDID")));
    };
    notes.iter().for_each(|note| terminal::say(format!("{name}: note: {note}")));

    let mut lines = Vec::new();
    let mut faults = Vec::new();
    match &panel.edid {
        None => faults.push(format!("`{}` has no `edid` block to tell its product by", panel.id)),
        Some(own) => {
            let mut differences = own.differences(&unit);
            differences.retain(|(entry, ..)| !entry.is_per_unit);
            if own.product() != unit.product() {
                faults.push(format!(
                    "this is another product: {}, where `{}` is {}",
                    unit.product(),
                    panel.id,
                    own.product()
                ));
            }
            lines.push(match differences.len() {
                0 if own.bytes() == unit.bytes() => "the EDID is identical to the spec's".to_owned(),
                0 => "the EDID is identical to the spec's, but for serial number, date or layout".to_owned(),
                several => format!("{} from the spec to the unit:", count(several, "difference")),
            });
            lines.extend(
                differences
                    .into_iter()
                    .map(|(entry, ours, theirs)| format!("  {}: {} {ours} -> {theirs}", entry.section, entry.name)),
            );
        }
    }
    let outside = modes(panel, &unit, &mut lines).map_err(|fault| Failure::Refused(format!("{name}: {fault}")))?;
    faults.extend((outside > 0).then(|| format!("{} out of limits", count(outside, "mode"))));

    terminal::print(&(lines.join("\n") + "\n"))?;
    if !faults.is_empty() {
        return Err(Failure::Refused(faults.join("; ")));
    }
    terminal::say(format!("the unit is a `{}`", panel.id));
    Ok(())
}

/// Describes each of the unit's modes, and returns how many are out of limits.
fn modes(panel: &Panel, unit: &Edid, lines: &mut Vec<String>) -> std::result::Result<usize, String> {
    let import = panelc_lang::import::edid(unit, "unit")?;
    let unit = crate::specs::only_panel(&import.compilation);
    let mut outside = 0;
    for mode in &unit.modes {
        let departures = panel.departures(mode);
        let worst = departures.iter().map(|departure| departure.standing).max();
        outside += usize::from(worst == Some(Standing::Outside));
        let verdict = match worst {
            None => "within the limits",
            Some(Standing::Unknown) => "within the limits that are stated",
            Some(Standing::Outside) => "OUT OF LIMITS",
        };
        lines.push(format!("mode {}: {verdict}", mode.summary()));
        lines.extend(departures.iter().map(|departure| format!("  {}", departure.text)));
    }
    // These have no constants, and so are not among the modes.
    let broken = import.compilation.reports()[0]
        .findings
        .iter()
        .filter(|it| matches!(it.rule.name, "mode.sync-overrun" | "mode.missing"));
    for finding in broken {
        lines.push(format!("OUT OF LIMITS: {}", finding.message));
        outside += 1;
    }
    Ok(outside)
}
