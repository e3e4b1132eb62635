//! The strictest limits of all the panels and the host, each with where it comes from.

use panelc_lang::checked::{Hertz, Limits, Millihertz, Panel, Polarity};

use super::Host;

/// Where no max is stated, the search stops at the most blanking that an EDID can hold.
const MOST_BLANKING: i64 = 4095;
const NO_LIMIT: i64 = 1_000_000_000_000;

#[derive(Clone)]
pub(super) struct Bound {
    pub value: i64,
    pub source: String,
}

pub(super) struct Bounds {
    pub least: Bound,
    pub greatest: Bound,
    /// One for each panel that has one.
    pub typical: Vec<i64>,
}

impl Bounds {
    /// `own` is the value in a panel's preferred mode, which stands in for a typical one.
    fn of(panels: &[&Panel], row: impl Fn(&Panel) -> Limits, own: impl Fn(&Panel) -> Option<i64>) -> Self {
        let open = |value| Bound { value, source: "no stated limit".to_owned() };
        let mut bounds = Self { least: open(0), greatest: open(NO_LIMIT), typical: Vec::new() };
        for panel in panels {
            let limits = row(panel);
            limits.min.or(limits.absolute_min).into_iter().for_each(|min| bounds.at_least(min, &panel.id));
            limits.max.or(limits.absolute_max).into_iter().for_each(|max| bounds.at_most(max, &panel.id));
            bounds.typical.extend(limits.typ.or(own(panel)).filter(|&typical| typical > 0));
        }
        bounds
    }

    fn at_least(&mut self, value: i64, source: &str) {
        if value > self.least.value {
            self.least = Bound { value, source: source.to_owned() };
        }
    }

    fn at_most(&mut self, value: i64, source: &str) {
        if value < self.greatest.value {
            self.greatest = Bound { value, source: source.to_owned() };
        }
    }

    /// Narrows both ends to multiples of `step`, unless nothing would be left.
    fn settle(mut self, what: &str, step: i64, show: fn(i64) -> String) -> Result<Self, String> {
        let (least, greatest) = ((self.least.value + step - 1) / step * step, self.greatest.value / step * step);
        if least > greatest {
            let multiple = if step > 1 && self.least.value <= self.greatest.value {
                format!(", and a multiple of {step}")
            } else {
                String::new()
            };
            let [least, greatest] =
                [self.least, self.greatest].map(|bound| format!("{} ({})", show(bound.value), bound.source));
            return Err(format!("the {what} must be at least {least} and at most {greatest}{multiple}"));
        }
        (self.least.value, self.greatest.value) = (least, greatest);
        Ok(self)
    }

    fn clamp(&self, value: i64) -> i64 {
        value.clamp(self.least.value, self.greatest.value)
    }
}

pub(super) struct Axis {
    active: i64,
    pub step: i64,
    pub total: Bounds,
    /// Front porch, sync and back porch.
    parts: Vec<Bounds>,
    pub polarity: Polarity,
}

impl Axis {
    /// `side` is 0 for the horizontal axis.
    pub(super) fn of(panels: &[&Panel], host: &Host, side: usize) -> Result<Self, String> {
        let name = ["horizontal", "vertical"][side];
        let scan = |panel: &Panel| {
            panel
                .modes
                .first()
                .map(|mode| [&mode.horizontal, &mode.vertical][side])
                .map(|it| (it.polarity, [it.front_porch, it.sync, it.back_porch, it.total]))
        };
        let bounds = |row: &str, part: usize| {
            let limits = |panel: &Panel| {
                [&panel.timing.horizontal, &panel.timing.vertical][side].get(row).copied().unwrap_or_default()
            };
            Bounds::of(panels, limits, |panel| Some(scan(panel)?.1[part].into()))
        };
        let size = |panel: &&Panel| {
            panel
                .display
                .resolution
                .map(|size| i64::from(size[side]))
                .ok_or_else(|| format!("{} has no resolution", panel.id))
        };
        let sizes: Vec<_> = panels.iter().map(size).collect::<Result<_, _>>()?;
        if let Some(other) = sizes.iter().position(|&size| size != sizes[0]) {
            return Err(format!(
                "the {name} active size is {} for {}, but {} for {}",
                sizes[0], panels[0].id, sizes[other], panels[other].id
            ));
        }
        // Each channel takes whole pixels, and there are 1, 2 or 4 of them.
        let channels = panels.iter().filter_map(|panel| panel.interface.channels).max().map_or(1, i64::from);
        let step = if side == 0 {
            (1..=channels).map(|times| times * host.h_multiple).find(|step| step % channels == 0).unwrap_or(1)
        } else {
            1
        };
        if sizes[0] % step != 0 {
            return Err(format!(
                "the {name} active size is {} ({}), which is no multiple of {step} (--h-multiple)",
                sizes[0], panels[0].id
            ));
        }

        let mut parts = Vec::new();
        for (part, row) in ["front_porch", "sync", "back_porch"].into_iter().enumerate() {
            let mut bounds = bounds(row, part);
            bounds.at_least(host.least[side][part], "the host");
            // Few hosts can make a porch of 0, so there is one only where a panel allows no other.
            bounds.at_least(bounds.greatest.value.min(1), "the least there is");
            parts.push(bounds.settle(&format!("{name} {}", row.replace('_', " ")), step, |value| value.to_string())?);
        }
        let mut total = bounds("total", 3);
        let sum = |end: fn(&Bounds) -> &Bound| {
            let terms: Vec<_> =
                parts.iter().map(|part| format!("{} ({})", end(part).value, end(part).source)).collect();
            (
                sizes[0] + parts.iter().map(|part| end(part).value).sum::<i64>(),
                format!("{} active + {}", sizes[0], terms.join(" + ")),
            )
        };
        let (least, greatest) = (sum(|part| &part.least), sum(|part| &part.greatest));
        total.at_least(least.0, &least.1);
        total.at_most(greatest.0, &greatest.1);
        if total.greatest.value >= NO_LIMIT {
            total.at_most(total.least.value.max(sizes[0] + MOST_BLANKING) + step - 1, "no stated limit");
        }
        let total = total.settle(&format!("{name} total"), step, |value| value.to_string())?;
        Ok(Self {
            active: sizes[0],
            step,
            total,
            parts,
            polarity: scan(panels[0]).map_or(Polarity::Negative, |scan| scan.0),
        })
    }

    /// The active size, front porch, sync and back porch. Each part stays as near to typical as it can; the back porch gives way first.
    pub(super) fn split(&self, total: i64) -> [i64; 4] {
        let mut parts = [0, 1, 2].map(|part| {
            self.parts[part]
                .clamp(self.parts[part].typical.first().map_or(0, |typical| typical / self.step * self.step))
        });
        for part in [2, 0, 1] {
            parts[part] = self.parts[part].clamp(parts[part] + total - self.active - parts.iter().sum::<i64>());
        }
        [self.active, parts[0], parts[1], parts[2]]
    }
}

/// The panels' limits, and the host's ranges cut down to them.
pub(super) fn clocks(panels: &[&Panel], host: &Host) -> Result<(Bounds, Vec<(i64, i64)>), String> {
    let show = |hertz: i64| Hertz(hertz.cast_unsigned()).to_string();
    let mut bounds = Bounds::of(
        panels,
        |panel| panel.timing.allowed_clock,
        |panel| Some(panel.modes.first()?.clock.0.cast_signed()),
    );
    bounds.at_least(1, "the least there is");
    for panel in panels {
        let link = panel.interface.link_clock.map(|clock| clock.0.cast_signed());
        link.into_iter().for_each(|clock| bounds.at_most(clock, &format!("the link of {}", panel.id)));
    }
    let bounds = bounds.settle("clock", 1, show)?;
    let (least, greatest) = (&bounds.least, &bounds.greatest);
    let any = [(least.value, greatest.value)];
    let offered = if host.clocks.is_empty() { &any[..] } else { &host.clocks };
    let ranges: Vec<_> = offered
        .iter()
        .map(|&(low, high)| (low.max(least.value), high.min(greatest.value)))
        .filter(|(low, high)| low <= high)
        .collect();
    if ranges.is_empty() {
        let miss = |&(low, high): &(i64, i64)| match low > greatest.value {
            true => format!(
                "the host's clock of {} is above the maximum of {} ({})",
                show(low),
                show(greatest.value),
                greatest.source
            ),
            false => format!(
                "the host's clock of {} is below the minimum of {} ({})",
                show(high),
                show(least.value),
                least.source
            ),
        };
        return Err(offered.iter().map(miss).collect::<Vec<_>>().join("; "));
    }
    Ok((bounds, ranges))
}

/// The limits as printed; a single value is nominal, and allows for its rounding.
pub(super) fn refresh(panels: &[&Panel]) -> Result<Bounds, String> {
    let limits = |panel: &Panel| {
        let printed = panel.timing.rows.get("frame_rate").copied().unwrap_or_default();
        if printed.min.is_some() && printed.min == printed.max { panel.timing.allowed_refresh } else { printed }
    };
    Bounds::of(panels, limits, |_| None).settle("frame rate", 1, |rate| Millihertz(rate.cast_unsigned()).to_string())
}
