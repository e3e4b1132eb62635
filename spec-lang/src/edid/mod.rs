//! The EDID base block: its fields, how a spec fills them, and their bytes.
//!
//! Section numbers are those of VESA E-EDID Release A, Revision 2 (EDID 1.4).

mod base_block;
mod bits;
mod build;
mod descriptor;
mod listed_timings;

pub use base_block::{BLOCK_LENGTH, BaseBlock, Date, Encoding, Feature, Link, Version};
pub use bits::Bits;
pub(crate) use build::{RULES, build};
pub use descriptor::{Descriptor, DetailedAxis, DetailedTiming, RangeLimits, TextKind};
pub use listed_timings::{ESTABLISHED_TIMINGS, ListedTiming, StandardTiming};
