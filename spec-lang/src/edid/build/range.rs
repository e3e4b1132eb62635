//! The range-limits descriptor.

use super::{Builder, Code, OVERFLOW};
use crate::Span;
use crate::edid::{Bits, Descriptor, Feature, RangeLimits, Version};
use crate::model::edid as stated;
use crate::number::{Exact, Quantity, exact};
use crate::resolve::Mode;

impl Builder<'_> {
    /// The descriptor that nobody asked for, which is left out if the modes do not fit one.
    pub(super) fn derived_range(&mut self) -> Option<Descriptor> {
        let mut trial = Builder { findings: Vec::new(), has_failed: false, ..*self };
        let range = trial.range(&stated::RangeLimits::default(), self.edid.span);
        range.filter(|_| !trial.has_failed)
    }

    pub(super) fn range(&mut self, stated: &stated::RangeLimits, span: Span) -> Option<Descriptor> {
        let vertical = self.rates(stated.vertical, Mode::refresh, ("frame rate", "Hz", 1), span)?;
        let horizontal = self.rates(stated.horizontal, Mode::line_rate, ("line rate", "kHz", 1000), span)?;

        let code = Code::steps_of(exact(10), "MHz").allowing(1..=i64::MAX);
        let fastest = self.modes.iter().map(|mode| mode.clock.value).max();
        let derived = fastest.map(|hertz| (exact(hertz) / exact(10_000_000)).ceil() * code.step);
        let megahertz =
            stated.clock.map(|clock| clock.value / exact(1_000_000)).or(derived).or_else(|| self.lack_modes())?;
        let clock = self.fit("the greatest clock", megahertz, &code, span);

        let is_continuous = self.features(false).contains(&Feature::Continuous);
        Some(Descriptor::Range(RangeLimits {
            vertical,
            horizontal,
            clock,
            is_bare: self.version == Version::V1_4 && !is_continuous,
        }))
    }

    /// The stated bounds, or else those of the modes rounded outwards.
    fn rates(
        &mut self,
        stated: Option<[Quantity; 2]>,
        rate_of: fn(&Mode) -> Exact,
        (what, unit, hertz): (&str, &'static str, i64),
        span: Span,
    ) -> Option<[Bits<9>; 2]> {
        // Rounding the clock moves the rate a little, and both must be inside.
        let both_rates =
            |mode: &Mode| [rate_of(mode), rate_of(mode) * exact(self.stored_clock(mode)) / exact(mode.clock.value)];
        let rates: Vec<_> = self.modes.iter().flat_map(both_rates).map(|rate| rate / exact(hertz)).collect();
        let derived = rates.iter().min().zip(rates.iter().max()).map(|(min, max)| [min.floor(), max.ceil()]);
        let stated = stated.map(|bounds| bounds.map(|bound| bound.value / exact(hertz)));
        let bounds = stated.or(derived).or_else(|| self.lack_modes())?;
        if bounds[0] > bounds[1] {
            return self.fail(
                OVERFLOW.finding(format!("the least {what} is above the greatest")).label(span, "runs backwards"),
            );
        }
        let offsets = if self.version == Version::V1_3 { 1 } else { 2 };
        let code = Code::steps_of(exact(1), unit).allowing(1..=i64::from(offsets * RangeLimits::OFFSET));
        Some(bounds.map(|bound| self.fit(&format!("a {what} limit"), bound, &code, span)))
    }

    fn lack_modes<T>(&mut self) -> Option<T> {
        if self.has_failed {
            None
        } else {
            self.lack("a mode to derive its range limits from", "state every part of `range`")
        }
    }
}
