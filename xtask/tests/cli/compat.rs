//! `compat`.

use crate::support::{IDS, Run, Sandbox, panelc_in, repository, small_spec, spec_of};

fn compat(board: &str, other: &str) -> Run {
    panelc_in(&repository(), &["compat", board, other])
}

fn between(board: String, other: String) -> Run {
    let sandbox = Sandbox::new();
    sandbox.write("board.panel", board);
    sandbox.write("other.panel", other);
    sandbox.panelc("compat board.panel other.panel")
}

#[test]
fn a_supply_on_logic_inputs_risks_damage() {
    compat(IDS[3], IDS[0])
        .exits(1)
        .says("risks damage     signal pins 35..36: the board puts 7 V to 20 V on a logic input that takes 2.5 V to 5.5 V")
        .says("risks damage     signal pin 37: the board puts 7 V to 20 V on a logic input");
}

#[test]
fn the_ccfl_panels_board_and_its_led_sibling() {
    let run = compat(IDS[1], IDS[2])
        .exits(1)
        .says("fine             mode: 1280 x 800 at 60 Hz, 71.11 MHz suits")
        .says("firmware change  off time T4: vdd.off -> vdd.rising: the board gives 400 ms; the panel needs at least 500 ms")
        .says("hardware change  backlight: the board is for ccfl");
    insta::assert_snapshot!(run.stdout);
}

#[test]
fn a_panel_fits_its_own_board() {
    IDS.iter().for_each(|id| drop(compat(id, id).exits(0)));
    compat(IDS[2], IDS[2]).says("it fits");
}

#[test]
fn what_is_not_stated_is_never_fine() {
    let run = between(small_spec("a", ""), spec_of(IDS[2]));
    assert!(!run.stdout.contains("fine "), "{}", run.stdout);
    compat(IDS[2], IDS[1])
        .says("unknown          mode: the clock is 68.9 MHz, below the typical 71.11 MHz, and no minimum is stated");
    compat(IDS[2], IDS[1]).says("unknown          supply vdd: ");
}

#[test]
fn each_difference_has_its_verdict() {
    let squeezed: String =
        spec_of(IDS[2]).lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ") + "\n").collect();
    for (from, to, verdict) in [
        ("voltage - 5 - V", "voltage 1.7 1.8 1.9 V", "risks damage     led_driver pin 3"),
        ("voltage 3.0 3.3 3.6 V", "voltage 3.2 3.3 3.4 V", "hardware change  supply vdd"),
        ("\"NC\" unconnected", "\"VDD\" supply vdd", "hardware change  signal pin 20"),
        (
            "1, 10, 13, 16, 19 \"GND\" ground",
            "1 \"VDD\" supply vdd\n10, 13, 16, 19 \"GND\" ground",
            "risks damage     signal pin 1:",
        ),
        ("frequency 17 17.5 18 kHz", "frequency 100 - 1000 Hz", "firmware change  input pwm frequency"),
        ("video.on 0 - 50", "video.on 20 - 50", "firmware change  power T2"),
        ("vdd.on 0.5 - 10", "vdd.on 0.5 - 5", "hardware change  power T1"),
        ("thickness - - 5.1", "thickness - - 6", "hardware change  outline thickness"),
        ("\noperating 0 - 50", "\noperating 5 - 50", "hardware change  operating temperature"),
    ] {
        assert!(squeezed.contains(from), "{from}");
        between(squeezed.clone(), squeezed.replace(from, to)).exits(1).says(verdict);
    }
    compat(IDS[0], IDS[4])
        .exits(1)
        .says("hardware change  channels")
        .says("firmware change  mode: the horizontal active size is 1280, not 1680");
}
