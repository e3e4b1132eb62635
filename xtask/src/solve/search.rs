//! The best clock and totals.
//!
//! For one line length and one range of clocks, both the miss in refresh rate and the distance from the
//! typical values are at their least at one of a few frame lengths, so only those are tried.

use std::cmp::Ordering;

use super::limits::Axis;

/// Rates are in millihertz.
pub(super) struct Space<'a> {
    pub horizontal: &'a Axis,
    pub vertical: &'a Axis,
    pub clocks: &'a [(i64, i64)],
    pub typical_clocks: &'a [i64],
    pub refresh: (i64, i64),
    pub wanted: i64,
}

struct Candidate {
    /// The clock and the two totals.
    mode: (i64, i64, i64),
    /// How far the refresh rate is from the wanted one, as a fraction.
    miss: (i128, i128),
    /// From the typical values, as a sum of shares of each.
    distance: f64,
}

impl Candidate {
    fn rank(&self, other: &Self) -> Ordering {
        (self.miss.0 * other.miss.1).cmp(&(other.miss.0 * self.miss.1)).then(self.distance.total_cmp(&other.distance))
    }
}

impl Space<'_> {
    /// The clock, the line length and the frame length.
    pub(super) fn best(&self) -> Option<(i64, i64, i64)> {
        let (across, down) = (&self.horizontal.total, &self.vertical.total);
        let lines = (across.least.value / self.horizontal.step..=across.greatest.value / self.horizontal.step)
            .map(|steps| steps * self.horizontal.step);
        let candidates =
            lines.flat_map(|line| self.clocks.iter().map(move |&range| (line, range))).flat_map(|(line, range)| {
                let clocks = [range.0, range.1].into_iter().chain(self.typical_clocks.iter().copied());
                let at_rate = clocks.map(move |clock| {
                    i64::try_from(i128::from(clock) * 1000 / (i128::from(self.target()) * i128::from(line)))
                        .unwrap_or(i64::MAX - 1)
                });
                let frames = at_rate.flat_map(|frame| [frame, frame + 1]).chain(down.typical.iter().copied());
                frames.filter_map(move |frame| {
                    self.candidate(range, line, frame.clamp(down.least.value, down.greatest.value))
                })
            });
        candidates.min_by(Candidate::rank).map(|best| best.mode)
    }

    /// The rate within the limits that is nearest to the wanted one.
    fn target(&self) -> i64 {
        self.wanted.clamp(self.refresh.0, self.refresh.1)
    }

    fn candidate(&self, (low, high): (i64, i64), line: i64, frame: i64) -> Option<Candidate> {
        let pixels = i128::from(line * frame);
        let [slowest, target, fastest] =
            [self.refresh.0, self.target(), self.refresh.1].map(|rate| i128::from(rate) * pixels);
        let (low, high) = (i128::from(low).max((slowest + 999) / 1000), i128::from(high).min(fastest / 1000));
        let clock = (low <= high).then(|| ((target + 500) / 1000).clamp(low, high))?;
        // A clock is whole hertz, so less than one off is no miss.
        let miss = Some((clock * 1000 - target).abs())
            .filter(|&miss| miss >= 1000)
            .map_or(0, |_| (clock * 1000 - i128::from(self.wanted) * pixels).abs());

        let clock = i64::try_from(clock).ok()?;
        let values = [
            (clock, self.typical_clocks),
            (line, &self.horizontal.total.typical),
            (frame, &self.vertical.total.typical),
        ];
        let shares = values.into_iter().flat_map(|(value, typicals)| {
            typicals.iter().map(move |&typical| (value - typical).abs() as f64 / typical as f64)
        });
        Some(Candidate { mode: (clock, line, frame), miss: (miss, pixels), distance: shares.sum() })
    }
}
