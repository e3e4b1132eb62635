//! Runs the power sequence of any panel: blocking, async or polled. No heap, no floating point.

use super::{Sequence, Signal, Step};

/// The switches of a board.
pub trait Board {
    /// Why a signal could not be switched.
    type Error;

    /// Switches a signal on or off.
    ///
    /// # Errors
    ///
    /// On an error the sequencer brings down whatever is up, this signal included.
    fn set(&mut self, signal: Signal, on: bool) -> Result<(), Self::Error>;

    /// How long after `set` the signal really starts to move, as behind a slow load switch.
    fn lag_us(&self, _signal: Signal, _on: bool) -> u32 {
        0
    }
}

/// What the blocking form waits with.
pub trait Delay {
    /// Waits at least this long.
    fn delay_us(&mut self, us: u32);
}

/// Makes a [`Delay`] of an embedded-hal delay.
#[cfg(feature = "embedded-hal")]
#[derive(Debug)]
pub struct HalDelay<D>(pub D);

#[cfg(feature = "embedded-hal")]
impl<D: embedded_hal::delay::DelayNs> Delay for HalDelay<D> {
    fn delay_us(&mut self, us: u32) {
        self.0.delay_us(us);
    }
}

/// What the polled form tells the time by.
pub trait Clock {
    /// The length of one tick, rounded down.
    fn us_per_tick(&self) -> u32;

    /// A counter that runs through all 32 bits and then wraps.
    fn ticks(&mut self) -> u32;
}

/// Where a panel is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    /// Every signal is off.
    Off,
    /// Every signal is on.
    On,
    /// A step is still to come.
    Busy,
}

/// What can go wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error<E> {
    /// The board could not switch this signal.
    Failed(Signal, E),
    /// Polled: this signal was switched later than its max. The sequence goes on.
    Overrun(Signal),
    /// Neither the sequence nor [`Sequencer::with_off_time_us`] gives an off time.
    NoOffTime,
}

/// The state of one panel.
#[derive(Debug)]
pub struct Sequencer {
    sequence: &'static Sequence,
    off_time_us: Option<u32>,
    wants_on: bool,
    /// The signals with an index below this have been switched on.
    raised: u32,
    /// The steps that remain of a power-off that is under way.
    lowering: &'static [Step],
    /// The limits on the wait for the next step, before any lag.
    min_wait_us: u32,
    max_wait_us: Option<u32>,
    lag_us: u32,
    waited_us: u64,
    last_tick: Option<u32>,
}

impl Sequencer {
    /// Starts with every signal off. The first power-on waits the whole off time, since the panel
    /// may have been on until a moment ago, unless [`Self::time_passed`] says otherwise.
    #[must_use]
    pub const fn new(sequence: &'static Sequence) -> Self {
        Self {
            sequence,
            off_time_us: sequence.off_time_us,
            wants_on: false,
            raised: 0,
            lowering: &[],
            min_wait_us: 0,
            max_wait_us: None,
            lag_us: 0,
            waited_us: 0,
            last_tick: None,
        }
    }

    /// Gives the board's own off time, used if it is longer. Required if the sequence has none.
    #[must_use]
    pub fn with_off_time_us(mut self, us: u32) -> Self {
        self.off_time_us = self.off_time_us.max(Some(us));
        self
    }

    /// Says that time has passed which the sequencer did not see, such as how long the panel has
    /// been off.
    pub fn time_passed(&mut self, us: u32) {
        self.waited_us = self.waited_us.saturating_add(us.into());
    }

    /// Asks for the panel to be on or off. A power-off that is under way is finished first.
    pub fn request(&mut self, on: bool) {
        self.wants_on = on;
    }

    /// The blocking form: returns once the panel is on, or off.
    ///
    /// # Errors
    ///
    /// The first signal that failed, once everything is off again; or [`Error::NoOffTime`].
    pub fn power<B: Board>(
        &mut self,
        on: bool,
        board: &mut B,
        delay: &mut impl Delay,
    ) -> Result<(), Error<B::Error>> {
        self.request(on);
        let mut result = Ok(());
        while let Some(step) = self.next_step()? {
            delay.delay_us(self.remaining_us());
            result = result.and(self.take(step, board));
        }
        result
    }

    /// The async form of [`Self::power`]. If it is dropped, a later call carries on safely.
    ///
    /// # Errors
    ///
    /// As for [`Self::power`].
    #[cfg(feature = "embedded-hal-async")]
    pub async fn power_async<B: Board>(
        &mut self,
        on: bool,
        board: &mut B,
        delay: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), Error<B::Error>> {
        self.request(on);
        let mut result = Ok(());
        while let Some(step) = self.next_step()? {
            delay.delay_us(self.remaining_us()).await;
            result = result.and(self.take(step, board));
        }
        result
    }

    /// The polled form: call [`Self::request`], then this from the main loop. It takes every step
    /// that is due and never waits.
    ///
    /// # Errors
    ///
    /// Each is returned once when it happens. Go on polling after it.
    pub fn poll<B: Board>(
        &mut self,
        board: &mut B,
        clock: &mut impl Clock,
    ) -> Result<State, Error<B::Error>> {
        let tick_us = u64::from(clock.us_per_tick());
        self.count_ticks(clock);
        while let Some(step) = self.next_step()? {
            // The first tick of a wait may have been nearly over, so it does not count.
            if self.due_us() > 0 && self.waited_us < self.due_us() + tick_us {
                return Ok(State::Busy);
            }
            let own_lag_us = board.lag_us(step.signal, self.lowering.is_empty());
            let edge_us = self.waited_us.saturating_add(own_lag_us.into());
            let allowed_us = |max| u64::from(max) + u64::from(self.lag_us) + tick_us;
            let is_late = matches!(self.max_wait_us, Some(max) if edge_us > allowed_us(max));

            let result = self.take(step, board);
            self.count_ticks(clock);
            result?;
            if is_late {
                return Err(Error::Overrun(step.signal));
            }
        }
        Ok(if self.wants_on { State::On } else { State::Off })
    }

    /// Wrapping subtraction is right across a wrap of the counter.
    fn count_ticks(&mut self, clock: &mut impl Clock) {
        let now = clock.ticks();
        let ticks = now.wrapping_sub(self.last_tick.replace(now).unwrap_or(now));
        let us = u64::from(ticks) * u64::from(clock.us_per_tick());
        self.waited_us = self.waited_us.saturating_add(us);
    }

    fn due_us(&self) -> u64 {
        let off_time_us = self.off_time_us.filter(|_| self.raised == 0);
        u64::from(off_time_us.unwrap_or(self.min_wait_us)) + u64::from(self.lag_us)
    }

    fn remaining_us(&self) -> u32 {
        u32::try_from(self.due_us().saturating_sub(self.waited_us)).unwrap_or(u32::MAX)
    }

    fn next_on(&self) -> Option<&'static Step> {
        self.sequence.power_on.get(self.raised as usize)
    }

    fn next_step<E>(&mut self) -> Result<Option<&'static Step>, Error<E>> {
        if self.wants_on && self.off_time_us.is_none() {
            self.wants_on = false;
            return Err(Error::NoOffTime);
        }
        if !self.wants_on && self.raised > 0 && self.lowering.is_empty() {
            self.turn_off();
        }
        let next_on = self.next_on().filter(|_| self.wants_on);
        Ok(self.lowering.first().or(next_on))
    }

    /// Starts at the first step whose signal is up.
    fn turn_off(&mut self) {
        let steps = self.sequence.power_off;
        let is_down = |step: &&Step| step.signal.index >= self.raised;
        self.lowering = &steps[steps.iter().take_while(is_down).count()..];
        if self.next_on().is_some() {
            self.min_wait_us = self.sequence.abort_wait_us;
        }
        self.max_wait_us = None;
    }

    /// A power-off step whose signal never came up keeps its wait, so that the rows between the
    /// others hold as they do in a whole sequence.
    fn take<B: Board>(&mut self, step: &Step, board: &mut B) -> Result<(), Error<B::Error>> {
        let (signal, on) = (step.signal, self.lowering.is_empty());
        self.raised += u32::from(on);
        let mut result = Ok(());
        (self.lag_us, self.waited_us, self.last_tick) = (0, 0, None);
        if signal.index < self.raised {
            result = board.set(signal, on);
            self.lag_us = board.lag_us(signal, on);
            self.wants_on &= result.is_ok();
        }

        self.lowering = self.lowering.get(1..).unwrap_or_default();
        let next = if on {
            self.next_on()
        } else {
            self.lowering.first()
        };
        self.min_wait_us = next.map_or(self.sequence.on_time_us, |next| next.min_wait_us);
        self.max_wait_us = next.and_then(|next| next.max_wait_us);
        if !on && next.is_none() {
            self.raised = 0;
        }
        result.map_err(|cause| Error::Failed(signal, cause))
    }
}
