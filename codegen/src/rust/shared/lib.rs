//! LCD panel constants: a module for each panel, with everything in its `PANEL`.
//!
//! Values are integers, and each name ends with its unit. `None` means that the datasheet does
//! not state the value, or prints it as TBD. [`find_by_edid`] tells which panel is fitted.

#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod lookup;
mod types;

pub mod sequencer;

pub use lookup::{find_by_edid, find_by_id};
pub use types::*;
