//! The 128 bytes that every EDID starts with.

use super::{Bits, Descriptor, StandardTiming};
use crate::lower::keywords;

/// The length of the base block, in bytes.
pub const BLOCK_LENGTH: usize = 128;

/// Section 3.3.
const HEADER: [u8; 8] = [0x00, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x00];
/// Section 3.4.4: the week that marks a model year.
const MODEL_YEAR_FLAG: u8 = 0xFF;
/// Section 3.6.1.
const DIGITAL_INPUT: u8 = 0x80;
/// Section 3.6.3.
const NO_GAMMA: u8 = 0xFF;
/// Section 3.9.
const UNUSED_STANDARD_TIMING: [u8; 2] = [0x01, 0x01];

/// A base block whose every value fits its field.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BaseBlock {
    /// The version of the standard.
    pub version: Version,
    /// Three letters, with A as 1.
    pub manufacturer: [Bits<5>; 3],
    /// The maker's product code.
    pub product: Bits<16>,
    /// 0 for none.
    pub serial: Bits<32>,
    /// When it was made.
    pub date: Date,
    /// Bits for each colour, as a code: 1 is 6 bits, each step adds 2, and 0 is undefined.
    pub depth: Bits<3>,
    /// The digital interface.
    pub link: Link,
    /// Width and height in centimetres, both 0 for undefined.
    pub screen_size: [Bits<8>; 2],
    /// 100 times the gamma, less 100.
    pub gamma: Option<Bits<8>>,
    /// The colour type or encodings.
    pub encoding: Encoding,
    /// The feature bits that are set.
    pub features: Vec<Feature>,
    /// x and y of red, green, blue and white, in 1024ths.
    pub colours: [[Bits<10>; 2]; 4],
    /// Indexes into [`ESTABLISHED_TIMINGS`](super::ESTABLISHED_TIMINGS).
    pub established: Vec<usize>,
    /// The eight standard timings.
    pub standard: [Option<StandardTiming>; 8],
    /// The four descriptors.
    pub descriptors: [Descriptor; 4],
}

/// When a display was made.
#[derive(Clone, Copy, Debug)]
pub struct Date {
    /// 0 for no week; `None` makes the year a model year.
    pub week: Option<Bits<8>>,
    /// Years since [`Date::EPOCH`].
    pub year: Bits<8>,
}

impl Date {
    /// Section 3.4.4: the year that is stored as 0.
    pub const EPOCH: i64 = 1990;
}

keywords! {
    /// A version of the EDID standard.
    Version {
        /// E-EDID Release A, Revision 1.
        V1_3 = "1.3",
        /// E-EDID Release A, Revision 2.
        V1_4 = "1.4",
    }
}

keywords! {
    /// The digital interface that an EDID announces.
    Link {
        /// None in particular, as for LVDS.
        Undefined = "undefined",
        /// DVI.
        Dvi = "dvi",
        /// HDMI with a type A connector.
        HdmiA = "hdmi-a",
        /// HDMI with a type B connector.
        HdmiB = "hdmi-b",
        /// MDDI.
        Mddi = "mddi",
        /// DisplayPort, embedded or not.
        DisplayPort = "displayport",
        /// Compatible with VESA DFP 1.x.
        Dfp = "dfp",
    }
}

impl Link {
    /// Section 3.6.1. `None` if the version has no code for it.
    pub(super) fn code(self, version: Version) -> Option<u8> {
        match (self, version) {
            (Self::Undefined, _) => Some(0),
            (Self::Dfp, Version::V1_3) => Some(1),
            (Self::Dfp, _) | (_, Version::V1_3) => None,
            (link, _) => Some(link as u8),
        }
    }
}

keywords! {
    /// The colour type of a display, or the encodings that it accepts.
    Encoding {
        /// RGB.
        Rgb = "rgb",
        /// Monochrome or grey scale.
        Monochrome = "monochrome",
        /// Colour, but not RGB.
        NonRgb = "non-rgb",
        /// Not said.
        Undefined = "undefined",
        /// RGB and YCbCr 4:4:4.
        Ycbcr444 = "rgb+ycbcr444",
        /// RGB and YCbCr 4:2:2.
        Ycbcr422 = "rgb+ycbcr422",
        /// RGB and both kinds of YCbCr.
        YcbcrBoth = "rgb+ycbcr444+ycbcr422",
    }
}

impl Encoding {
    /// Section 3.6.4: what bits 4 and 3 of the features stand for, from 0 up.
    pub(super) fn choices(version: Version) -> [Self; 4] {
        match version {
            Version::V1_3 => [Self::Monochrome, Self::Rgb, Self::NonRgb, Self::Undefined],
            Version::V1_4 => [Self::Rgb, Self::Ycbcr444, Self::Ycbcr422, Self::YcbcrBoth],
        }
    }
}

keywords! {
    /// A bit of the feature byte.
    Feature {
        /// DPMS standby.
        Standby = "standby",
        /// DPMS suspend.
        Suspend = "suspend",
        /// DPMS active-off.
        ActiveOff = "active-off",
        /// sRGB is the default colour space.
        Srgb = "srgb",
        /// The first timing is the preferred one; in 1.4, the native one.
        PreferredTiming = "preferred-timing",
        /// Any timing in the range limits works: GTF in 1.3, continuous frequency in 1.4.
        Continuous = "continuous",
    }
}

impl Feature {
    /// Section 3.6.4.
    fn mask(self) -> u8 {
        match self {
            Self::Standby => 0x80,
            Self::Suspend => 0x40,
            Self::ActiveOff => 0x20,
            Self::Srgb => 0x04,
            Self::PreferredTiming => 0x02,
            Self::Continuous => 0x01,
        }
    }
}

impl BaseBlock {
    /// The bytes, with their checksum.
    pub(crate) fn encode(&self) -> Vec<u8> {
        let mut bytes = HEADER.to_vec();
        let [first, second, third] = self.manufacturer;
        bytes.extend([first.slice(0, 5) << 2 | second.slice(3, 2), second.slice(0, 3) << 5 | third.slice(0, 5)]);
        bytes.extend(self.product.bytes().chain(self.serial.bytes()));
        bytes.extend([self.date.week.map_or(MODEL_YEAR_FLAG, |week| week.slice(0, 8)), self.date.year.slice(0, 8)]);
        bytes.extend([1, if self.version == Version::V1_3 { 3 } else { 4 }]);
        let link = self.link.code(self.version).expect("the link was checked against the version");
        bytes.push(DIGITAL_INPUT | self.depth.slice(0, 3) << 4 | link);
        bytes.extend(self.screen_size.map(|side| side.slice(0, 8)));
        bytes.push(self.gamma.map_or(NO_GAMMA, |gamma| gamma.slice(0, 8)));
        bytes.push(self.feature_byte());
        bytes.extend(self.colour_bytes());
        bytes.extend(self.established_bytes());
        bytes.extend(
            self.standard.iter().flat_map(|timing| timing.map_or(UNUSED_STANDARD_TIMING, StandardTiming::encode)),
        );
        bytes.extend(self.descriptors.iter().flat_map(Descriptor::encode));
        // No extension blocks.
        bytes.push(0);
        bytes.push(bytes.iter().fold(0_u8, |sum, &byte| sum.wrapping_sub(byte)));
        bytes
    }

    fn feature_byte(&self) -> u8 {
        let mut codes = (0..).zip(Encoding::choices(self.version));
        let (code, _) =
            codes.find(|&(_, choice)| choice == self.encoding).expect("the encoding was checked against the version");
        self.features.iter().fold(code << 3, |byte, feature| byte | feature.mask())
    }

    /// Section 3.7: the two low bits of all eight coordinates, then the high bits of each.
    fn colour_bytes(&self) -> impl Iterator<Item = u8> {
        let coordinates = self.colours.as_flattened();
        let low_bits =
            coordinates.chunks(4).map(|four| four.iter().fold(0, |byte, value| byte << 2 | value.slice(0, 2)));
        low_bits.chain(coordinates.iter().map(|value| value.slice(2, 8)))
    }

    /// Section 3.8.
    fn established_bytes(&self) -> [u8; 3] {
        let mut bytes = [0; 3];
        for index in &self.established {
            bytes[index / 8] |= 0x80 >> (index % 8);
        }
        bytes
    }
}
