//! A mode as a detailed timing.

use super::{Builder, Code, ROUNDED};
use crate::edid::{Bits, Descriptor, DetailedAxis, DetailedTiming};
use crate::model::Axis;
use crate::number::measure::CLOCK;
use crate::number::{Exact, exact};
use crate::resolve::Mode;

/// Section 3.10.2, in hertz.
const CLOCK_STEP: i64 = 10_000;

impl Builder<'_> {
    pub(super) fn timing(&mut self, mode: &Mode) -> Descriptor {
        Descriptor::Timing(DetailedTiming {
            mode: mode.name.value.clone(),
            clock: self.clock(mode),
            horizontal: self.axis(mode, Axis::Horizontal),
            vertical: self.axis(mode, Axis::Vertical),
            image_size: self.size(&self.edid.image_size, "image", "mm", exact(1)),
        })
    }

    /// The nearest step, or the other neighbour if only that one is within the panel's limits.
    pub(super) fn stored_clock(&self, mode: &Mode) -> i64 {
        let below = mode.clock.value / CLOCK_STEP * CLOCK_STEP;
        let limits = self.panel.timing.clock.limits();
        let cost = |clock: i64| (!limits.allows(clock), (clock - mode.clock.value).abs());
        if below == mode.clock.value || cost(below) < cost(below + CLOCK_STEP) { below } else { below + CLOCK_STEP }
    }

    fn clock(&mut self, mode: &Mode) -> Bits<16> {
        let stored = self.stored_clock(mode);
        // A clock of 0 would mark the descriptor as something other than a timing.
        let code = Code::steps_of(Exact::new(1, 100), "MHz").allowing(1..=i64::MAX);
        let clock: Bits<16> = self.fit("the pixel clock", exact(stored) / exact(1_000_000), &code, mode.clock.span);
        if stored != mode.clock.value && clock.get() != 0 {
            let message =
                format!("{} is stored in the EDID as {}", CLOCK.display(mode.clock.value), CLOCK.display(stored));
            self.findings.push(ROUNDED.finding(message).label(mode.clock.span, "finer than 10 kHz"));
        }
        clock
    }

    fn axis<const WIDTH: u32>(&mut self, mode: &Mode, axis: Axis) -> DetailedAxis<WIDTH> {
        let (scan, code) = (mode.scan(axis), Code::whole());
        let what = |part: &str| format!("the {axis} {part}");
        DetailedAxis {
            active: self.fit(&what("active size"), exact(scan.active), &code, scan.span),
            blanking: self.fit(&what("blanking"), exact(scan.blanking()), &code, scan.span),
            front_porch: self.fit(&what("front porch"), exact(scan.front_porch), &code, scan.span),
            sync: self.fit(&what("sync"), exact(scan.sync), &code, scan.span),
            polarity: scan.polarity,
        }
    }
}
