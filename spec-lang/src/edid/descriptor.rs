//! The four 18-byte descriptors of a base block (section 3.10).

use super::Bits;
use crate::model::Polarity;

/// The bytes after a display descriptor's five of header.
pub(super) const PAYLOAD_LENGTH: usize = 13;

const RANGE_LIMITS_TAG: u8 = 0xFD;
const DUMMY_TAG: u8 = 0x10;
/// Section 3.10.2: not interlaced, no stereo, digital separate sync.
const SEPARATE_SYNC: u8 = 0x18;

/// One descriptor.
#[derive(Clone, Debug)]
pub enum Descriptor {
    /// A mode.
    Timing(DetailedTiming),
    /// Up to 13 ASCII characters.
    Text(TextKind, String),
    /// The rates that the display accepts.
    Range(RangeLimits),
    /// The maker's own data.
    Vendor {
        /// From 0x00 to 0x0F.
        tag: Bits<4>,
        /// The payload.
        bytes: [u8; PAYLOAD_LENGTH],
    },
    /// Unused.
    Dummy,
}

/// What a text descriptor says. The discriminant is its tag (section 3.10.3).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextKind {
    /// The product name.
    Name = 0xFC,
    /// Anything.
    Text = 0xFE,
    /// The serial number.
    Serial = 0xFF,
}

/// A mode in the fields of section 3.10.2.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DetailedTiming {
    /// The name of the mode in the spec.
    pub mode: String,
    /// In units of 10 kHz.
    pub clock: Bits<16>,
    /// A line, in pixels.
    pub horizontal: DetailedAxis<10>,
    /// A frame, in lines.
    pub vertical: DetailedAxis<6>,
    /// Width and height in millimetres, both 0 for undefined.
    pub image_size: [Bits<12>; 2],
}

/// One axis of a detailed timing, whose porch and sync have `WIDTH` bits.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct DetailedAxis<const WIDTH: u32> {
    /// The picture.
    pub active: Bits<12>,
    /// Front porch, sync and back porch together.
    pub blanking: Bits<12>,
    /// From the picture to the sync pulse.
    pub front_porch: Bits<WIDTH>,
    /// The width of the pulse.
    pub sync: Bits<WIDTH>,
    /// The level of the pulse.
    pub polarity: Polarity,
}

/// Section 3.10.3.3. Rates above 255 need version 1.4.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct RangeLimits {
    /// The least and greatest frame rate, in hertz.
    pub vertical: [Bits<9>; 2],
    /// The least and greatest line rate, in kilohertz.
    pub horizontal: [Bits<9>; 2],
    /// The greatest pixel clock, in units of 10 MHz.
    pub clock: Bits<8>,
    /// Whether it says "range limits only", as 1.4 can, instead of "default GTF".
    pub is_bare: bool,
}

impl Descriptor {
    pub(super) fn encode(&self) -> Vec<u8> {
        let display = |tag: u8, flags: u8, payload: &[u8]| [&[0, 0, 0, tag, flags], payload].concat();
        match self {
            Self::Timing(timing) => timing.encode(),
            Self::Text(kind, text) => display(*kind as u8, 0, &padded(text.as_bytes())),
            Self::Range(limits) => {
                let (offsets, values) = limits.encode();
                display(RANGE_LIMITS_TAG, offsets, &padded(&values))
            }
            Self::Vendor { tag, bytes } => display(tag.slice(0, 4), 0, bytes),
            Self::Dummy => display(DUMMY_TAG, 0, &[0; PAYLOAD_LENGTH]),
        }
    }
}

/// A payload that is not full ends with a line feed, then spaces.
fn padded(content: &[u8]) -> Vec<u8> {
    content.iter().copied().chain([b'\n']).chain(std::iter::repeat(b' ')).take(PAYLOAD_LENGTH).collect()
}

impl DetailedTiming {
    fn encode(&self) -> Vec<u8> {
        let (h, v) = (&self.horizontal, &self.vertical);
        let twelve_bits = |a: Bits<12>, b: Bits<12>| [a.slice(0, 8), b.slice(0, 8), a.slice(8, 4) << 4 | b.slice(8, 4)];
        let is_positive = |polarity| u8::from(polarity == Polarity::Positive);

        let mut bytes: Vec<u8> = self.clock.bytes().collect();
        bytes.extend(twelve_bits(h.active, h.blanking));
        bytes.extend(twelve_bits(v.active, v.blanking));
        bytes.extend([
            h.front_porch.slice(0, 8),
            h.sync.slice(0, 8),
            v.front_porch.slice(0, 4) << 4 | v.sync.slice(0, 4),
        ]);
        bytes.push(
            h.front_porch.slice(8, 2) << 6
                | h.sync.slice(8, 2) << 4
                | v.front_porch.slice(4, 2) << 2
                | v.sync.slice(4, 2),
        );
        bytes.extend(twelve_bits(self.image_size[0], self.image_size[1]));
        // No borders.
        bytes.extend([0, 0]);
        bytes.push(SEPARATE_SYNC | is_positive(v.polarity) << 2 | is_positive(h.polarity) << 1);
        bytes
    }
}

impl RangeLimits {
    /// What a flag adds to a rate.
    pub(super) const OFFSET: u32 = 255;

    /// The byte of offset flags, and the six values.
    fn encode(&self) -> (u8, Vec<u8>) {
        let rates = self.vertical.iter().chain(&self.horizontal).map(|rate| rate.get());
        let offsets = rates.clone().rev().fold(0, |flags, rate| flags << 1 | u8::from(rate > Self::OFFSET));
        let stored = rates.map(|rate| if rate > Self::OFFSET { rate - Self::OFFSET } else { rate });
        let stored = stored.map(|rate| u8::try_from(rate).expect("rates were checked to be at most 510"));
        (offsets, stored.chain([self.clock.slice(0, 8), self.is_bare.into()]).collect())
    }
}
