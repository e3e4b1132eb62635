//! Timings that an EDID names by size and rate alone.

use std::fmt;

use super::Bits;

/// A size and a refresh rate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ListedTiming {
    /// In pixels.
    pub width: i64,
    /// In lines.
    pub height: i64,
    /// In hertz.
    pub rate: i64,
}

const fn timing(width: i64, height: i64, rate: i64) -> ListedTiming {
    ListedTiming { width, height, rate }
}

/// Section 3.8, from the top bit of byte 0x23 down.
pub const ESTABLISHED_TIMINGS: [ListedTiming; 17] = [
    timing(720, 400, 70),
    timing(720, 400, 88),
    timing(640, 480, 60),
    timing(640, 480, 67),
    timing(640, 480, 72),
    timing(640, 480, 75),
    timing(800, 600, 56),
    timing(800, 600, 60),
    timing(800, 600, 72),
    timing(800, 600, 75),
    timing(832, 624, 75),
    timing(1024, 768, 87),
    timing(1024, 768, 60),
    timing(1024, 768, 70),
    timing(1024, 768, 75),
    timing(1280, 1024, 75),
    timing(1152, 870, 75),
];

impl fmt::Display for ListedTiming {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} x {} {} Hz", self.width, self.height, self.rate)
    }
}

/// A timing that two bytes can hold (section 3.9).
#[derive(Clone, Copy, Debug)]
pub struct StandardTiming {
    width: Bits<8>,
    aspect: Bits<2>,
    rate: Bits<6>,
}

impl StandardTiming {
    const ASPECTS: [(i64, i64); 4] = [(16, 10), (4, 3), (5, 4), (16, 9)];
    pub(super) const FORM: &str =
        "a width of 256 to 2288 in steps of 8, a shape of 16:10, 4:3, 5:4 or 16:9, and 60 to 123 Hz";

    pub(super) fn new(timing: ListedTiming) -> Option<Self> {
        let width = Bits::new(timing.width / 8 - 31).filter(|width| width.get() != 0)?;
        let rate = Bits::new(timing.rate - 60)?;
        let mut shapes = (0..4).filter_map(|aspect| Some(Self { width, aspect: Bits::new(aspect)?, rate }));
        shapes.find(|shape| shape.timing() == timing && shape.encode() != [1, 1])
    }

    /// What it stands for.
    pub fn timing(self) -> ListedTiming {
        let width = (i64::from(self.width.get()) + 31) * 8;
        let (across, down) = Self::ASPECTS[self.aspect.get() as usize];
        timing(width, width * down / across, i64::from(self.rate.get()) + 60)
    }

    pub(super) fn encode(self) -> [u8; 2] {
        [self.width.slice(0, 8), self.aspect.slice(0, 2) << 6 | self.rate.slice(0, 6)]
    }
}
