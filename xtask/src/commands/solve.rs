//! `solve`: a mode that suits every panel named, and the host.

use std::path::PathBuf;

use panelc_lang::Source;
use panelc_lang::checked::{Millihertz, Polarity, Standing};

use crate::failure::{Failure, Result};
use crate::solve::{self, Host, Solution};
use crate::specs::{compile_one, compile_soundly, only_panel};
use crate::terminal;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// .panel files, or the ids of those in panels
    #[arg(value_name = "PANEL", required = true)]
    panels: Vec<PathBuf>,
    /// The pixel clocks that the host can make: a value, a list (62.5,71.25) or a range (60..75), in MHz unless a unit is given
    #[arg(long, value_name = "F", value_delimiter = ',', value_parser = clock_range)]
    clock: Vec<(i64, i64)>,
    /// The refresh rate to come nearest to, in Hz [default: the typical one]
    #[arg(long, value_name = "F", value_parser = |text: &str| frequency(text, "Hz"))]
    refresh: Option<Millihertz>,
    /// Make every horizontal number a multiple of this
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..))]
    h_multiple: u16,
    /// The least horizontal front porch
    #[arg(long, value_name = "N")]
    min_hfront: Option<u16>,
    /// The least horizontal sync width
    #[arg(long, value_name = "N")]
    min_hsync: Option<u16>,
    /// The least horizontal back porch
    #[arg(long, value_name = "N")]
    min_hback: Option<u16>,
    /// The least vertical front porch
    #[arg(long, value_name = "N")]
    min_vfront: Option<u16>,
    /// The least vertical sync width
    #[arg(long, value_name = "N")]
    min_vsync: Option<u16>,
    /// The least vertical back porch
    #[arg(long, value_name = "N")]
    min_vback: Option<u16>,
}

fn frequency(text: &str, default_unit: &str) -> std::result::Result<Millihertz, String> {
    if text.ends_with(char::is_alphabetic) {
        text.trim().parse()
    } else {
        format!("{} {default_unit}", text.trim()).parse()
    }
}

/// The unit at the end of a range serves its start too.
fn clock_range(text: &str) -> std::result::Result<(i64, i64), String> {
    let (low, high) = text.split_once("..").or(text.split_once('-')).unwrap_or((text, text));
    let unit =
        Some(high.trim_start_matches(|c: char| !c.is_alphabetic())).filter(|unit| !unit.is_empty()).unwrap_or("MHz");
    let hertz = |end: &str| frequency(end, unit).map(|frequency| (frequency.0 / 1000).cast_signed());
    Some((hertz(low)?, hertz(high)?))
        .filter(|(low, high)| low <= high)
        .ok_or_else(|| "the range runs backwards".to_owned())
}

pub(crate) fn run(arguments: &Arguments) -> Result {
    let compilations = arguments.panels.iter().map(|panel| compile_one(panel)).collect::<Result<Vec<_>>>()?;
    let panels: Vec<_> = compilations.iter().map(only_panel).collect();
    let least = [
        [arguments.min_hfront, arguments.min_hsync, arguments.min_hback],
        [arguments.min_vfront, arguments.min_vsync, arguments.min_vback],
    ];
    let host = Host {
        clocks: arguments.clock.clone(),
        refresh: arguments.refresh,
        h_multiple: arguments.h_multiple.into(),
        least: least.map(|axis| axis.map(|part| part.map_or(0, i64::from))),
    };
    let solution = solve::solve(&panels, &host)
        .map_err(|conflicts| Failure::Refused(format!("there is no such mode:\n  {}", conflicts.join("\n  "))))?;

    // Read back, so that what is printed is what the checks see.
    let block = block(&solution);
    let compilation = compile_soundly(vec![Source::new("the solved mode", &format!("panel solved {{\n{block}}}"))])?;
    let mode = &only_panel(&compilation).modes[0];
    terminal::print(&format!("# {}\n{block}", mode.summary()))?;

    if mode.refresh.0.abs_diff(solution.wanted.0) * 100 > solution.wanted.0 {
        terminal::say(format!("warning: {} is as near to {} as the limits allow", mode.refresh, solution.wanted));
    }
    for panel in panels {
        let departures = panel.departures(mode);
        let unknown = departures.iter().filter(|departure| departure.standing == Standing::Unknown);
        unknown.for_each(|departure| terminal::say(format!("warning: {}: {}", panel.id, departure.text)));
        for row in panel.unstated_limits() {
            terminal::say(format!(
                "warning: {}: nothing is stated of the {row}, so no value but that of its own mode is known to work",
                panel.id
            ));
        }
    }
    Ok(())
}

fn block(solution: &Solution) -> String {
    let axis = |(name, ([active, front, sync, back], polarity)): (&str, ([i64; 4], Polarity))| {
        format!("{name} {active} front {front} sync {sync} back {back} {polarity}\n")
    };
    let axes: String = ["horizontal", "vertical"].into_iter().zip(solution.axes).map(axis).collect();
    let block = format!("mode solved {{\nclock {}\n{axes}}}\n", solution.clock);
    panelc_lang::format(&Source::new("", &block)).expect("its braces pair")
}
