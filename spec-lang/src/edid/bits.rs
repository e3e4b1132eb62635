//! Numbers that are known to fit their field.

/// A number below 2^`WIDTH`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Bits<const WIDTH: u32>(u32);

impl<const WIDTH: u32> Bits<WIDTH> {
    /// The greatest value.
    pub const MAX: i64 = (1 << WIDTH) - 1;

    /// `None` if the value does not fit.
    pub fn new(value: i64) -> Option<Self> {
        u32::try_from(value).ok().filter(|_| value <= Self::MAX).map(Self)
    }

    /// The number.
    pub fn get(self) -> u32 {
        self.0
    }

    /// Its `count` bits from bit `lowest` up, for a field that is spread over bytes.
    pub(super) fn slice(self, lowest: u32, count: u32) -> u8 {
        ((self.0 >> lowest) & ((1 << count) - 1)).to_le_bytes()[0]
    }

    /// Its bytes, least significant first.
    pub(super) fn bytes(self) -> impl Iterator<Item = u8> {
        (0..WIDTH.div_ceil(8)).map(move |byte| self.slice(byte * 8, 8))
    }
}
