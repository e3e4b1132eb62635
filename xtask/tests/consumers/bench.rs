//! Runs the sequencer on a fake board and clock. bench.c takes the same script, and sequencers.rs describes it.
//! With an argument, `power` goes through embedded-hal: `hal` or `async`.

use std::cell::Cell;
use std::future::Future;
use std::task::{Context, Poll, Waker};

use panelc_panels::sequencer::{Board, Clock, Delay, Error, HalDelay, Sequencer};
use panelc_panels::{PANELS, Signal};

thread_local!(static NOW_NS: Cell<u64> = const { Cell::new(0) });

fn sleep_ns(ns: u64) {
    NOW_NS.set(NOW_NS.get() + ns);
}

#[derive(Default)]
struct Fake {
    calls: u32,
    failing_call: u32,
    lag: u32,
}

impl Board for Fake {
    type Error = ();

    fn set(&mut self, signal: Signal, on: bool) -> Result<(), ()> {
        println!("{} {} {}", NOW_NS.get() / 1000, signal.name, u8::from(on));
        self.calls += 1;
        if self.calls == self.failing_call { Err(()) } else { Ok(()) }
    }

    fn lag_us(&self, signal: Signal, on: bool) -> u32 {
        if signal.index == 0 && on { self.lag } else { 0 }
    }
}

struct Timer;

impl Delay for Timer {
    fn delay_us(&mut self, us: u32) {
        sleep_ns(u64::from(us) * 1000);
    }
}

impl embedded_hal::delay::DelayNs for Timer {
    fn delay_ns(&mut self, ns: u32) {
        sleep_ns(ns.into());
    }
}

impl embedded_hal_async::delay::DelayNs for Timer {
    async fn delay_ns(&mut self, ns: u32) {
        sleep_ns(ns.into());
    }
}

/// Milliseconds, wrapping 600 ms after the start.
impl Clock for Timer {
    fn us_per_tick(&self) -> u32 {
        1000
    }

    fn ticks(&mut self) -> u32 {
        ((NOW_NS.get() / 1_000_000) as u32).wrapping_sub(600)
    }
}

fn show<T>(result: Result<T, Error<()>>) {
    match result {
        Ok(_) => {}
        Err(Error::Failed(..)) => println!("! failed"),
        Err(Error::Overrun(_)) => println!("! overrun"),
        Err(_) => println!("! no off time"),
    }
}

fn at_once<T>(future: impl Future<Output = T>) -> T {
    match std::pin::pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(value) => value,
        Poll::Pending => unreachable!("the fake delay never yields"),
    }
}

fn main() {
    let (form, script) = (std::env::args().nth(1), std::io::read_to_string(std::io::stdin()).unwrap());
    let (mut board, mut sequencer) = (Fake::default(), Sequencer::new(PANELS[0].sequence.as_ref().unwrap()));
    for pair in script.split_whitespace().collect::<Vec<_>>().chunks(2) {
        let value: u32 = pair[1].parse().unwrap();
        match (pair[0], form.as_deref()) {
            ("panel", _) => {
                (board, sequencer) =
                    (Fake::default(), Sequencer::new(PANELS[value as usize].sequence.as_ref().unwrap()));
                NOW_NS.set(0);
                println!("---");
            }
            ("own_off_time", _) => sequencer = sequencer.with_off_time_us(value),
            ("fail", _) => board.failing_call = value,
            ("lag", _) => board.lag = value,
            ("passed", _) => sequencer.time_passed(value),
            ("sleep", _) => Timer.delay_us(value),
            ("power", None) => show(sequencer.power(value == 1, &mut board, &mut Timer)),
            ("power", Some("hal")) => show(sequencer.power(value == 1, &mut board, &mut HalDelay(Timer))),
            ("power", _) => show(at_once(sequencer.power_async(value == 1, &mut board, &mut Timer))),
            ("request", _) => sequencer.request(value == 1),
            _ => (0..value).for_each(|_| {
                show(sequencer.poll(&mut board, &mut Timer));
                Timer.delay_us(300);
            }),
        }
    }
}
