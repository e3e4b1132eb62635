//! The fields of an EDID, as a spec states them.

use crate::edid::{Encoding, Feature, Link, Version};
use crate::lower::{Cursor, Field, Keyword, Many, Name, One, PLAIN, Read, Result, Section, Size, block, of};
use crate::number::measure::*;
use crate::number::{Measure, Quantity};
use crate::syntax::{TokenKind, UNEXPECTED};

block! {
    Edid {
        /// The version of the standard. Default: 1.4.
        version: One<Version>,
        /// The maker's three-letter PNP id.
        manufacturer: One<String> = PLAIN.required(),
        /// The maker's 16-bit product code.
        product: One<Whole> = PLAIN.required(),
        /// The 32-bit serial number. Default: 0, which means none.
        serial: One<Whole>,
        /// The week of manufacture. Default: 0, which means none.
        week: One<Whole>,
        /// The year of manufacture. Either this or `model_year` is required.
        year: One<Whole>,
        /// The model year, in place of `week` and `year`. Needs version 1.4.
        model_year: One<Whole>,
        /// Bits for each colour. Needs version 1.4. Default: the depth in `display`, else undefined.
        depth: One<OrUndefined<Quantity>> = of(&BITS),
        /// The digital interface. Version 1.3 has only `dfp`, and 1.4 the others. Default: undefined.
        link: One<Link>,
        /// The size in the header, in whole centimetres. Default: the active area, rounded.
        screen_size: One<OrUndefined<Size>> = of(&EDID_LENGTH),
        /// The size in each timing descriptor, in whole millimetres. Default: the active area, rounded.
        image_size: One<OrUndefined<Size>> = of(&EDID_LENGTH),
        /// The display's gamma. Default: 2.2.
        gamma: One<OrUndefined<Quantity>> = of(&RATIO),
        /// The colour type in version 1.3, the encodings accepted in 1.4. Default: `rgb`.
        encoding: One<Encoding>,
        /// The feature bits that are set. Default: `preferred-timing`, and `srgb` if the colour points are sRGB's.
        features: One<Features>,
        /// CIE 1931 x and y of red. Default: the typical values in `optics`, else sRGB's.
        red: One<Point> = of(&COORDINATE),
        /// The same for green.
        green: One<Point> = of(&COORDINATE),
        /// The same for blue.
        blue: One<Point> = of(&COORDINATE),
        /// The same for white.
        white: One<Point> = of(&COORDINATE),
        /// One of the 17 established timings. May repeat. Default: none.
        established: Many<ListedTiming>,
        /// A standard timing. May stand 8 times. Default: none.
        standard: Many<ListedTiming>,
        /// The product name, up to 13 ASCII characters. It takes a descriptor.
        name: One<String>,
        /// The four descriptors, in order. Default: every mode, then the name (or the model, if it fits) and range limits while there is room.
        descriptors: Section<Descriptors>,
        /// The checksum that the datasheet prints, to guard the transcription. The real one is always computed.
        checksum: One<Whole>,
    }
}

block! {
    Descriptors {
        /// A detailed timing: the `mode` of this name.
        timing: Many<Name>,
        /// The product name, up to 13 ASCII characters.
        name: Many<String>,
        /// Free text, up to 13 ASCII characters.
        text: Many<String>,
        /// A serial number, up to 13 ASCII characters.
        serial: Many<String>,
        /// Range limits. A part left out is derived from the modes, rounded outwards.
        range: Many<RangeLimits>,
        /// The maker's own data: a tag from 0x00 to 0x0F and 13 bytes in hex.
        vendor: Many<VendorData>,
        /// An unused descriptor. Those left over are filled with this.
        dummy: Many<()>,
    }
}

impl Edid {
    /// In the order of [`super::Optics::COLOURS`].
    pub(crate) fn colour_points(&self) -> [&One<Point>; 4] {
        [&self.red, &self.green, &self.blue, &self.white]
    }
}

/// A whole number, in decimal or hex. The encoder knows how wide its field is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Whole(pub i64);

impl Read for Whole {
    fn form(_: &Field) -> String {
        "NUMBER".into()
    }

    fn read(cursor: &mut Cursor, field: &Field) -> Result<Self> {
        Ok(Self(cursor.whole(&format!("a number for `{}`", field.name))?))
    }
}

/// A value, or the code that the standard has for not giving one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct OrUndefined<T>(pub Option<T>);

impl<T: Read> Read for OrUndefined<T> {
    fn form(field: &Field) -> String {
        format!("{}, or undefined", T::form(field))
    }

    fn read(cursor: &mut Cursor, field: &Field) -> Result<Self> {
        if cursor.take_word("undefined") {
            Ok(Self(None))
        } else {
            T::read(cursor, field).map(|value| Self(Some(value)))
        }
    }

    fn quantities(&self) -> &[Quantity] {
        self.0.as_ref().map_or(&[], T::quantities)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Features(pub Vec<Feature>);

impl Read for Features {
    fn form(_: &Field) -> String {
        format!("none, or any of {}", Feature::words().join(" "))
    }

    fn read(cursor: &mut Cursor, _: &Field) -> Result<Self> {
        if cursor.take_word("none") {
            return Ok(Self(Vec::new()));
        }
        let mut features = vec![cursor.keyword()?];
        while cursor.peek().is_some() {
            features.push(cursor.keyword()?);
        }
        Ok(Self(features))
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Point(pub [Quantity; 2]);

impl Read for Point {
    fn form(_: &Field) -> String {
        "X Y".into()
    }

    fn read(cursor: &mut Cursor, field: &Field) -> Result<Self> {
        Ok(Self([Quantity::read(cursor, field)?, Quantity::read(cursor, field)?]))
    }
}

/// A timing that the EDID names by size and rate alone.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ListedTiming {
    pub size: Size,
    pub rate: Quantity,
}

impl Read for ListedTiming {
    fn form(_: &Field) -> String {
        "WIDTH x HEIGHT RATE Hz".into()
    }

    fn read(cursor: &mut Cursor, _: &Field) -> Result<Self> {
        Ok(Self { size: Size::read_as(cursor, &PIXELS)?, rate: cursor.quantity(&FREQUENCY)? })
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct RangeLimits {
    pub vertical: Option<[Quantity; 2]>,
    pub horizontal: Option<[Quantity; 2]>,
    pub clock: Option<Quantity>,
}

impl Read for RangeLimits {
    fn form(_: &Field) -> String {
        "[vertical MIN..MAX Hz] [horizontal MIN..MAX kHz] [clock MAX MHz]".into()
    }

    fn read(cursor: &mut Cursor, _: &Field) -> Result<Self> {
        let vertical = cursor.take_word("vertical").then(|| bounds(cursor, &FREQUENCY)).transpose()?;
        let horizontal = cursor.take_word("horizontal").then(|| bounds(cursor, &FREQUENCY)).transpose()?;
        let clock = cursor.take_word("clock").then(|| cursor.quantity(&CLOCK)).transpose()?;
        Ok(Self { vertical, horizontal, clock })
    }
}

fn bounds(cursor: &mut Cursor, measure: &'static Measure) -> Result<[Quantity; 2]> {
    let min = cursor.number("a minimum")?;
    cursor.expect(TokenKind::Through, "`..` between the minimum and the maximum")?;
    let max = cursor.number("a maximum")?;
    let unit = cursor.unit(&[measure])?;
    Ok([crate::lower::fitted(min, unit)?, crate::lower::fitted(max, unit)?])
}

#[derive(Clone, Debug)]
pub(crate) struct VendorData {
    pub tag: i64,
    pub bytes: Vec<u8>,
}

impl Read for VendorData {
    fn form(_: &Field) -> String {
        "TAG bytes XX XX ...".into()
    }

    fn read(cursor: &mut Cursor, _: &Field) -> Result<Self> {
        let tag = cursor.whole("a tag")?;
        cursor.expect_word("bytes")?;
        Ok(Self { tag, bytes: bytes(cursor)? })
    }
}

/// Hex bytes to the end of the line.
fn bytes(cursor: &mut Cursor) -> Result<Vec<u8>> {
    const BYTE: &str = "a byte as two hex digits";
    let mut bytes = Vec::new();
    while cursor.peek().is_some() {
        let word = cursor.word(BYTE)?;
        let is_byte = word.text.len() == 2 && word.text.bytes().all(|digit| digit.is_ascii_hexdigit());
        let byte = u8::from_str_radix(word.text, 16).ok().filter(|_| is_byte);
        bytes.push(byte.ok_or_else(|| {
            let message = format!("expected {BYTE}, found `{}`", crate::lower::excerpt(word.text));
            UNEXPECTED.finding(message).label(word.span, "not a byte")
        })?);
    }
    Ok(bytes)
}

impl Descriptors {
    /// The place of every row.
    pub(crate) fn spans(&self) -> impl Iterator<Item = crate::Span> {
        fn of<T>(rows: &Many<T>) -> impl Iterator<Item = crate::Span> {
            rows.iter().map(|row| row.span)
        }
        let texts = of(&self.name).chain(of(&self.text)).chain(of(&self.serial));
        of(&self.timing).chain(texts).chain(of(&self.range)).chain(of(&self.vendor)).chain(of(&self.dummy))
    }
}
