use std::cell::Cell;

use panelc_panels::sequencer::{Board, Delay, Sequencer};
use panelc_panels::{InterfaceKind, Signal, find_by_edid, frozen, frozen_rgb};

const _: () = assert!(matches!(frozen::PANEL.timing.clock_hz.max, Some(80_000_000)));
const _: () = assert!(matches!(frozen_rgb::PANEL.interface.kind, Some(InterfaceKind::Rgb)));

struct Bench<'a>(&'a Cell<u32>);

impl Board for Bench<'_> {
    type Error = ();

    fn set(&mut self, signal: Signal, on: bool) -> Result<(), ()> {
        println!("{} {} at {}", signal.name, if on { "on" } else { "off" }, self.0.get() / 1000);
        Ok(())
    }
}

impl Delay for Bench<'_> {
    fn delay_us(&mut self, us: u32) {
        self.0.set(self.0.get() + us);
    }
}

fn main() {
    let panel = find_by_edid(&frozen::EDID[..]).next().unwrap();
    println!("{} {} {}", panel.id, panel.modes[0].clock_hz, frozen::MODE_NATIVE.horizontal.total);
    println!("{}", frozen::SUPPLY_VDD.voltage_mv.max.unwrap());
    let (now_us, mut sequencer) = (Cell::new(0), Sequencer::new(&frozen::SEQUENCE));
    for on in [true, false] {
        sequencer.power(on, &mut Bench(&now_us), &mut Bench(&now_us)).unwrap();
    }
}
