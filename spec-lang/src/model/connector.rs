//! Connectors and what their pins do.

use std::fmt;

use crate::lower::{Cursor, Field, Many, Name, OUT_OF_RANGE, One, PLAIN, Read, Result, block, choose, keywords, of};
use crate::number::Quantity;
use crate::number::measure::PARTS;
use crate::syntax::TokenKind;

block! {
    Connector {
        /// The connector on the panel.
        part: One<String>,
        /// The part that plugs into it.
        mates: One<String>,
        /// How many pins it has. They count from 1.
        pins: One<Quantity> = of(&PARTS).required(),
        /// Pins, their name in the datasheet, and their role. PINS is a list such as `1, 4..6`.
        pin: Many<PinRow> = PLAIN.starting_with(TokenKind::Number),
    }
}

#[derive(Debug)]
pub(crate) struct PinRow {
    pub numbers: Vec<i64>,
    pub name: String,
    pub role: Role,
}

#[derive(Debug)]
pub(crate) enum Role {
    Supply(Name),
    Input(Name),
    Lvds(Pair, Sign),
    /// A role with nothing more to say.
    Plain(PinFunction),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Pair {
    /// Counts from 1.
    pub channel: u8,
    pub lane: Lane,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Lane {
    Data(u8),
    Clock,
}

keywords! {
    /// Which wire of a differential pair a pin is.
    pub Sign {
        /// The inverting wire.
        Minus = "minus",
        /// The non-inverting wire.
        Plus = "plus",
    }
}

keywords! {
    /// What a pin is for.
    pub PinFunction {
        /// Ground, of the logic or of the backlight.
        Ground = "ground",
        /// One of the panel's supplies.
        Supply = "supply",
        /// One of the panel's logic inputs.
        Input = "input",
        /// The clock of the I2C bus that the EDID is read over.
        DdcClock = "ddc clock",
        /// The data line of that bus.
        DdcData = "ddc data",
        /// A wire of an LVDS data pair.
        LvdsData = "lvds data",
        /// A wire of an LVDS clock pair.
        LvdsClock = "lvds clock",
        /// The positive end of bare LED strings.
        LedAnode = "led anode",
        /// The negative end of bare LED strings.
        LedCathode = "led cathode",
        /// The high-voltage end of a lamp.
        LampHigh = "lamp high",
        /// The return of a lamp.
        LampLow = "lamp low",
        /// Used inside the panel, as for a factory test: leave it open.
        Reserved = "reserved",
        /// Not connected inside the panel.
        Unconnected = "unconnected",
        /// A signal that the datasheet names without saying what it does.
        Other = "other",
    }
}

impl Role {
    pub(crate) fn function(&self) -> PinFunction {
        match self {
            Self::Supply(_) => PinFunction::Supply,
            Self::Input(_) => PinFunction::Input,
            Self::Lvds(Pair { lane: Lane::Clock, .. }, _) => PinFunction::LvdsClock,
            Self::Lvds(..) => PinFunction::LvdsData,
            Self::Plain(function) => *function,
        }
    }

    /// The supply or input that the pin carries.
    pub(crate) fn signal(&self) -> Option<&Name> {
        match self {
            Self::Supply(name) | Self::Input(name) => Some(name),
            _ => None,
        }
    }

    fn read(cursor: &mut Cursor) -> Result<Self> {
        const FIRST_WORDS: [&str; 10] =
            ["ground", "supply", "input", "lvds", "ddc", "led", "lamp", "reserved", "unconnected", "other"];
        let words = match cursor.one_of(&FIRST_WORDS)? {
            "supply" => return cursor.name("the name of a supply").map(Self::Supply),
            "input" => return cursor.name("the name of an input").map(Self::Input),
            "lvds" => return Self::read_lvds(cursor),
            "ddc" => format!("ddc {}", cursor.one_of(&["clock", "data"])?),
            "led" => format!("led {}", cursor.one_of(&["anode", "cathode"])?),
            "lamp" => format!("lamp {}", cursor.one_of(&["high", "low"])?),
            word => word.to_owned(),
        };
        Ok(Self::Plain(crate::Keyword::from_word(&words).expect("each choice spells a function")))
    }

    fn read_lvds(cursor: &mut Cursor) -> Result<Self> {
        const CHANNELS: [(&str, u8); 6] = [("odd", 1), ("even", 2), ("ch1", 1), ("ch2", 2), ("ch3", 3), ("ch4", 4)];
        const WIRES: [&str; 10] =
            ["data0-", "data0+", "data1-", "data1+", "data2-", "data2+", "data3-", "data3+", "clock-", "clock+"];
        let channel = CHANNELS.iter().find(|(word, _)| cursor.take_word(word)).map(|&(_, channel)| channel);
        let word = cursor.word("a wire such as `data0-` or `clock+`")?;
        let mut words = WIRES.to_vec();
        words.extend(CHANNELS.iter().map(|(word, _)| word).filter(|_| channel.is_none()));
        let wire = choose(&word.text.replace(['−', '–'], "-"), word.span, &words)?;
        let lane = wire.bytes().find(u8::is_ascii_digit).map_or(Lane::Clock, |digit| Lane::Data(digit - b'0'));
        let sign = if wire.ends_with('+') { Sign::Plus } else { Sign::Minus };
        Ok(Self::Lvds(Pair { channel: channel.unwrap_or(1), lane }, sign))
    }
}

impl Read for PinRow {
    fn form(_: &Field) -> String {
        "PINS \"NAME\" ROLE".into()
    }

    fn read(cursor: &mut Cursor, _: &Field) -> Result<Self> {
        let mut numbers = Vec::new();
        loop {
            let first = cursor.quantity(&PARTS)?;
            let last = match cursor.take(TokenKind::Through) {
                Some(_) => cursor.quantity(&PARTS)?,
                None => first,
            };
            let span = first.span().to(last.span());
            if last.value < first.value {
                let finding = OUT_OF_RANGE.finding(format!("pins {first}..{last} run backwards"));
                return Err(finding.label(span, "names no pin").help(format!("write `{last}..{first}`")));
            }
            numbers.extend(first.integer()..=last.integer());
            if crate::number::exact(i64::try_from(numbers.len()).unwrap_or(i64::MAX)) > PARTS.bounds().1 {
                let message = format!("a connector has at most {} pins", PARTS.bounds().1);
                return Err(OUT_OF_RANGE.finding(message).label(span, "too many"));
            }
            if cursor.take(TokenKind::Comma).is_none() {
                break;
            }
        }
        Ok(Self { numbers, name: cursor.text("the pin's name")?, role: Role::read(cursor)? })
    }
}

impl fmt::Display for Lane {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Data(number) => write!(f, "data{number}"),
            Self::Clock => f.write_str("clock"),
        }
    }
}
