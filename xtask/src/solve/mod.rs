//! Finds a mode that lies inside the limits of several panels and of a host.

mod limits;
mod search;

use panelc_lang::checked::{Hertz, Millihertz, Panel, Polarity};

use limits::{Axis, Bounds};

/// What the host can do.
pub(crate) struct Host {
    /// The least and greatest of each range of clocks. Empty if any will do.
    pub clocks: Vec<(i64, i64)>,
    pub refresh: Option<Millihertz>,
    /// Every horizontal number is a multiple of this.
    pub h_multiple: i64,
    /// The least front porch, sync and back porch of each axis.
    pub least: [[i64; 3]; 2],
}

pub(crate) struct Solution {
    pub clock: Hertz,
    /// Active, front porch, sync and back porch of each axis, and its polarity.
    pub axes: [([i64; 4], Polarity); 2],
    /// The refresh rate that was aimed at.
    pub wanted: Millihertz,
}

/// The mode nearest to the wanted refresh rate, and of those the nearest to the typical values.
/// Otherwise, the limits that conflict.
pub(crate) fn solve(panels: &[&Panel], host: &Host) -> Result<Solution, Vec<String>> {
    let mut conflicts = Vec::new();
    let axes = [0, 1].map(|side| Axis::of(panels, host, side).map_err(|conflict| conflicts.push(conflict)));
    let clocks = limits::clocks(panels, host).map_err(|conflict| conflicts.push(conflict));
    let refresh = limits::refresh(panels).map_err(|conflict| conflicts.push(conflict));
    let ([Ok(horizontal), Ok(vertical)], Ok((clock, ranges)), Ok(refresh)) = (axes, clocks, refresh) else {
        return Err(conflicts);
    };

    let typical = panels
        .iter()
        .find_map(|panel| panel.timing.allowed_refresh.typ.and_then(|rate| rate.try_into().ok()).map(Millihertz));
    let wanted = host.refresh.or(typical).or(panels[0].modes.first().map(|mode| mode.refresh));
    let wanted = wanted.ok_or_else(|| vec!["no panel has a typical frame rate: give --refresh".to_owned()])?;
    let space = search::Space {
        horizontal: &horizontal,
        vertical: &vertical,
        clocks: &ranges,
        typical_clocks: &clock.typical,
        refresh: (refresh.least.value, refresh.greatest.value),
        wanted: wanted.0.cast_signed(),
    };
    let Some((hertz, line, frame)) = space.best() else { return Err(vec![refresh_conflict(&space, &clock, &refresh)]) };
    let axes = [(&horizontal, line), (&vertical, frame)].map(|(axis, total)| (axis.split(total), axis.polarity));
    Ok(Solution { clock: Hertz(hertz.cast_unsigned()), axes, wanted })
}

/// Every row can be met, but no clock and totals give a refresh rate within the limits.
fn refresh_conflict(space: &search::Space, clock: &Bounds, refresh: &Bounds) -> String {
    let (across, down) = (&space.horizontal.total, &space.vertical.total);
    let [slowest, fastest] = [
        (space.clocks.iter().map(|it| it.0).min(), &across.greatest, &down.greatest),
        (space.clocks.iter().map(|it| it.1).max(), &across.least, &down.least),
    ]
    .map(|(hertz, line, frame)| {
        let hertz = hertz.unwrap_or(clock.least.value);
        let rate = hertz * 1000 / (line.value * frame.value);
        let totals = format!("{} ({}) x {} ({})", line.value, line.source, frame.value, frame.source);
        (
            rate,
            format!(
                "{} over totals of {totals} gives {}",
                Hertz(hertz.cast_unsigned()),
                Millihertz(rate.cast_unsigned())
            ),
        )
    });
    let rate = |bound: &limits::Bound| format!("{} ({})", Millihertz(bound.value.cast_unsigned()), bound.source);
    if fastest.0 < refresh.least.value {
        format!("the frame rate is at least {}, but at the most {}", rate(&refresh.least), fastest.1)
    } else if slowest.0 >= refresh.greatest.value {
        format!("the frame rate is at most {}, but at the least {}", rate(&refresh.greatest), slowest.1)
    } else {
        format!(
            "no clock and totals that are allowed give a frame rate from {} to {}",
            rate(&refresh.least),
            rate(&refresh.greatest)
        )
    }
}
