//! `verify --edid`.

use std::fs;

use crate::import::edid_of;
use crate::reference_material::reference;
use crate::support::{IDS, Run, Sandbox, spec_of};

fn verify(id: &str, unit: Vec<u8>) -> Run {
    let sandbox = Sandbox::new();
    sandbox.write("spec.panel", spec_of(id));
    sandbox.write("unit.bin", unit);
    sandbox.panelc("verify spec.panel --edid unit.bin")
}

/// A unit of this panel with some bytes changed.
fn verify_changed(id: &str, changes: &[(usize, u8)]) -> Run {
    let mut unit = edid_of(id);
    for &(offset, byte) in changes {
        unit[0x7F] = unit[0x7F].wrapping_add(unit[offset]).wrapping_sub(byte);
        unit[offset] = byte;
    }
    verify(id, unit)
}

#[test]
fn serial_number_and_date_are_no_difference() {
    verify_changed(IDS[2], &[]).exits(0).says("the EDID is identical to the spec's\n");
    verify_changed(IDS[2], &[(0x0C, 9), (0x10, 30), (0x11, 20)]).exits(0).says("but for serial number, date");
}

#[test]
fn differences_are_listed_by_meaning() {
    // 69.3 MHz, and 135 clocks of blanking.
    let run = verify_changed(IDS[2], &[(0x36, 0x12), (0x37, 0x1B), (0x39, 135)]).exits(0);
    assert_eq!(
        run.stdout,
        "2 differences from the spec to the unit:\n  timing 1: clock 68.9 MHz -> 69.3 MHz\n  timing 1: horizontal blanking 128 -> 135\n\
         mode 1280 x 800 at 60.02 Hz, 69.3 MHz: within the limits\n"
    );
}

#[test]
fn another_product_or_a_mode_out_of_limits_fails() {
    verify(IDS[2], edid_of(IDS[3])).exits(1).says("another product: AUO 0x9114");
    // 75 MHz.
    verify_changed(IDS[2], &[(0x36, 0x4C), (0x37, 0x1D)])
        .exits(1)
        .says("the clock is 75 MHz, above the maximum of 72 MHz");
    verify_changed(IDS[2], &[(0x3C, 40)]).exits(1).says("the vertical total is 840, above the maximum of 832");
    verify_changed(IDS[2], &[(0x3B, 0)]).exits(1).says("the vertical active size is 768, not 800");
    verify_changed(IDS[2], &[(0x3E, 120)]).exits(1).says("ends after the blanking");
}

#[test]
fn leaving_a_typical_value_with_no_limit_is_said() {
    verify_changed(IDS[1], &[(0x39, 150)])
        .exits(0)
        .says("total is 1430, below the typical 1440, and no minimum is stated");
}

#[test]
#[ignore = "needs the reference folder"]
fn real_units_are_their_panels() {
    let expected = [
        "timing 1: clock 72 MHz -> 71.2 MHz",
        "identical to the spec's\n",
        "blanking 128 -> 135",
        "identical to the spec's\n",
    ];
    for (id, words) in IDS.into_iter().zip(expected) {
        verify(id, fs::read(reference(&format!("edid/shipped/{id}.bin"))).unwrap()).exits(0).says(words);
    }
}
