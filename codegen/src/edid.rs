//! Each EDID as a binary, and as text in which a diff can be read.

use std::fmt::{Display, Write};

use panelc_lang::checked::{Edid, Panel};
use panelc_lang::edid::{
    BaseBlock, Bits, Date, Descriptor, DetailedTiming, ESTABLISHED_TIMINGS, RangeLimits, TextKind,
};

use crate::{Error, File, NOTICE, remarks};

pub(crate) fn generate(panels: &[Panel]) -> Result<Vec<File>, Error> {
    let files = |panel: &Panel, edid: &Edid| {
        [
            File::of(panel, format!("{}.bin", panel.id), edid.bytes.clone()),
            File::of(panel, format!("{}.txt", panel.id), annotated(panel, edid)),
        ]
    };
    Ok(panels.iter().filter_map(|panel| Some(files(panel, panel.edid.as_ref()?))).flatten().collect())
}

fn annotated(panel: &Panel, edid: &Edid) -> String {
    let mut head =
        vec![NOTICE.to_owned(), format!("The EDID of {}: offset, bytes, field, value.", remarks::title(panel))];
    head.extend(remarks::lines(remarks::caveats(panel), "# ".len()));
    let text = head.iter().map(|line| format!("{}\n", format!("# {line}").trim_end())).collect();
    let mut listing = Listing { text, bytes: &edid.bytes, offset: 0 };
    listing.base_block(&edid.base_block);
    listing.text
}

/// Walks the bytes in step with the fields that gave them.
struct Listing<'a> {
    text: String,
    bytes: &'a [u8],
    offset: usize,
}

impl Listing<'_> {
    /// A field of `length` bytes. One of no bytes is packed into those above it.
    fn field(&mut self, length: usize, name: &str, value: impl Display) {
        const BYTES_A_LINE: usize = 8;
        let bytes = &self.bytes[self.offset..self.offset + length];
        let mut chunks = bytes.chunks(BYTES_A_LINE).enumerate().map(|(index, chunk)| {
            let hex: Vec<_> = chunk.iter().map(|byte| format!("{byte:02X}")).collect();
            format!("{:02X}  {}", self.offset + index * BYTES_A_LINE, hex.join(" "))
        });
        let first = format!("{:29}{name:26}{value}", chunks.next().unwrap_or_default());
        for line in [first].into_iter().chain(chunks) {
            let _ = writeln!(self.text, "{}", line.trim_end());
        }
        self.offset += length;
    }

    fn heading(&mut self, title: impl Display) {
        let _ = write!(self.text, "\n# {title}\n");
    }

    fn base_block(&mut self, block: &BaseBlock) {
        self.identity(block);
        self.parameters(block);
        self.colours(block);
        self.heading("Established and standard timings");
        self.field(3, "established timings", if block.established.is_empty() { "none" } else { "" });
        block.established.iter().for_each(|&index| self.field(0, "established timing", ESTABLISHED_TIMINGS[index]));
        for (timing, number) in block.standard.iter().zip(1..) {
            self.field(
                2,
                &format!("standard timing {number}"),
                timing.map_or("unused".into(), |it| it.timing().to_string()),
            );
        }
        for (descriptor, number) in block.descriptors.iter().zip(1..) {
            self.heading(format!("Descriptor {number}"));
            self.descriptor(descriptor);
        }
        self.heading("End");
        self.field(1, "extension blocks", 0);
        self.field(1, "checksum", "");
    }

    fn identity(&mut self, block: &BaseBlock) {
        self.heading("Identity");
        self.field(8, "header", "");
        let letters = block.manufacturer.iter().filter_map(|letter| char::from_u32(letter.get() + u32::from('@')));
        self.field(2, "manufacturer", letters.collect::<String>());
        self.field(2, "product", format!("0x{:04X}", block.product.get()));
        self.field(4, "serial", unless_zero(block.serial, "none"));
        self.field(
            1,
            "week",
            block.date.week.map_or("none: a model year follows".into(), |week| unless_zero(week, "none")),
        );
        self.field(1, "year", i64::from(block.date.year.get()) + Date::EPOCH);
        self.field(2, "version", block.version);
    }

    fn parameters(&mut self, block: &BaseBlock) {
        self.heading("Display parameters");
        self.field(1, "input", "digital");
        self.field(
            0,
            "depth",
            if block.depth.get() == 0 { "undefined".into() } else { format!("{} bits", 4 + 2 * block.depth.get()) },
        );
        self.field(0, "link", block.link);
        self.field(1, "screen width", length(block.screen_size[0], "cm"));
        self.field(1, "screen height", length(block.screen_size[1], "cm"));
        self.field(1, "gamma", block.gamma.map_or("undefined".into(), |gamma| hundredths(gamma.get() + 100)));
        self.field(1, "encoding", block.encoding);
        block.features.iter().for_each(|feature| self.field(0, "feature", feature));
    }

    fn colours(&mut self, block: &BaseBlock) {
        self.heading("Colour points");
        self.field(2, "low bits of all eight", "");
        for (name, point) in ["red", "green", "blue", "white"].into_iter().zip(block.colours) {
            for (axis, coordinate) in ["x", "y"].into_iter().zip(point) {
                self.field(1, &format!("{name} {axis}"), format!("0.{:04}", (coordinate.get() * 10_000 + 512) / 1024));
            }
        }
    }

    fn descriptor(&mut self, descriptor: &Descriptor) {
        match descriptor {
            Descriptor::Timing(timing) => self.timing(timing),
            Descriptor::Range(limits) => self.range(limits),
            Descriptor::Text(kind, text) => {
                let name = match kind {
                    TextKind::Name => "name",
                    TextKind::Text => "text",
                    TextKind::Serial => "serial",
                };
                self.field(5, "kind", name);
                self.field(13, name, format!("{text:?}"));
            }
            Descriptor::Vendor { tag, .. } => {
                self.field(5, "kind", format!("vendor 0x{:02X}", tag.get()));
                self.field(13, "data", "");
            }
            Descriptor::Dummy => self.field(18, "kind", "dummy"),
        }
    }

    fn timing(&mut self, timing: &DetailedTiming) {
        const HIGH_BITS: &str = "high bits of both";
        let (h, v) = (&timing.horizontal, &timing.vertical);
        self.field(0, "kind", format!("timing {}", timing.mode));
        self.field(2, "clock", format!("{} MHz", hundredths(timing.clock.get())));
        for (axis, active, blanking) in [("horizontal", h.active, h.blanking), ("vertical", v.active, v.blanking)] {
            self.field(1, &format!("{axis} active"), active.get());
            self.field(1, &format!("{axis} blanking"), blanking.get());
            self.field(1, HIGH_BITS, "");
        }
        self.field(1, "horizontal front porch", h.front_porch.get());
        self.field(1, "horizontal sync", h.sync.get());
        self.field(1, "vertical front porch", v.front_porch.get());
        self.field(0, "vertical sync", v.sync.get());
        self.field(1, "high bits of all four", "");
        self.field(1, "image width", length(timing.image_size[0], "mm"));
        self.field(1, "image height", length(timing.image_size[1], "mm"));
        self.field(1, HIGH_BITS, "");
        self.field(2, "borders", "none");
        self.field(1, "sync", "digital, separate");
        self.field(0, "horizontal polarity", h.polarity);
        self.field(0, "vertical polarity", v.polarity);
    }

    fn range(&mut self, limits: &RangeLimits) {
        self.field(5, "kind", "range limits");
        for (name, bounds, unit) in [("frame rate", limits.vertical, "Hz"), ("line rate", limits.horizontal, "kHz")] {
            self.field(1, &format!("least {name}"), format!("{} {unit}", bounds[0].get()));
            self.field(1, &format!("greatest {name}"), format!("{} {unit}", bounds[1].get()));
        }
        self.field(1, "greatest clock", format!("{} MHz", limits.clock.get() * 10));
        self.field(8, "formula", if limits.is_bare { "none" } else { "default GTF" });
    }
}

fn unless_zero<const WIDTH: u32>(value: Bits<WIDTH>, meaning: &str) -> String {
    if value.get() == 0 { meaning.to_owned() } else { value.get().to_string() }
}

fn length<const WIDTH: u32>(value: Bits<WIDTH>, unit: &str) -> String {
    if value.get() == 0 { "undefined".to_owned() } else { format!("{} {unit}", value.get()) }
}

fn hundredths(value: u32) -> String {
    format!("{}.{:02}", value / 100, value % 100)
}
