//! The video link.

use super::Rows;
use crate::lower::{Cursor, Field, One, Read, Result, block, keywords, of};
use crate::number::measure::*;

block! {
    Interface {
        /// How many LVDS channels share the pixels.
        channels: One<Channels>,
        /// How colour bits are laid on the data pairs.
        mapping: One<Mapping>,
        /// Which signals the panel takes its timing from.
        sync: One<SyncMode>,
        /// The differential voltage above which the receiver reads a one.
        threshold_high: Rows = of(&VOLTAGE).usually(0.0, 0.3),
        /// The differential voltage below which the receiver reads a zero.
        threshold_low: Rows = of(&VOLTAGE).usually(-0.3, 0.0),
        /// The size of the differential voltage.
        differential: Rows = of(&VOLTAGE).usually(0.05, 0.9),
        /// The common-mode voltage.
        common_mode: Rows = of(&VOLTAGE).usually(0.0, 2.5),
        /// The resistor across each pair, inside the panel.
        termination: Rows = of(&RESISTANCE).usually(70.0, 150.0),
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Channels(pub u8);

impl Read for Channels {
    fn form(_: &Field) -> String {
        "1|2|4".into()
    }

    fn read(cursor: &mut Cursor, _: &Field) -> Result<Self> {
        Ok(Self(cursor.one_of(&["1", "2", "4"])?.parse().expect("each choice is a number")))
    }
}

keywords! {
    /// The kind of video link.
    pub InterfaceKind {
        /// FPD-Link: seven bits a clock on each differential pair.
        Lvds = "lvds",
    }
}

keywords! {
    /// How colour bits are laid on the LVDS data pairs. The names are those of Linux's `data-mapping`.
    pub Mapping {
        /// 6 bits on three pairs.
        Jeida18 = "jeida-18",
        /// 8 bits on four pairs, the two lowest on the fourth.
        Jeida24 = "jeida-24",
        /// 8 bits on four pairs, the two highest on the fourth.
        Vesa24 = "vesa-24",
    }
}

impl Mapping {
    pub(crate) fn bits_per_colour(self) -> i64 {
        match self {
            Self::Jeida18 => 6,
            Self::Jeida24 | Self::Vesa24 => 8,
        }
    }
}

keywords! {
    /// Which signals a panel takes its timing from.
    pub SyncMode {
        /// Data enable alone: only the totals matter, not where the sync pulses are.
        DeOnly = "de-only",
        /// The two sync pulses alone.
        SyncOnly = "sync-only",
        /// Data enable and both sync pulses.
        DeAndSync = "de-and-sync",
    }
}
