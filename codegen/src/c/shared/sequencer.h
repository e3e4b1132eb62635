#include "panelc_types.h"

/* What the sequencer needs of a board. A member that is not needed may be 0. */
struct panelc_board {
    /* Switches a signal, given by its index, and returns whether that worked. */
    bool (*set)(void *context, unsigned signal, bool on);
    /* For the blocking form: waits at least this long. */
    void (*delay_us)(void *context, uint32_t us);
    /* How long after `set` the signal really starts to move, as behind a slow load switch. Below 2^31. */
    uint32_t (*lag_us)(void *context, unsigned signal, bool on);
    /* The board's own off time, used if it is longer. Required if the sequence has none. */
    int32_t off_time_us;
    void *context;
};

/* What the polled form tells the time by. */
struct panelc_clock {
    /* A counter that runs through all 32 bits and then wraps. It gets the board's context. */
    uint32_t (*ticks)(void *context);
    /* The length of one tick, rounded down. */
    uint32_t us_per_tick;
};

enum panelc_status {
    PANELC_OFF,
    PANELC_ON,
    /* Polled: a step is still to come. */
    PANELC_BUSY,
    /* `set` failed. Whatever is up is brought down, the failed signal included. */
    PANELC_FAILED,
    /* Polled: a step came later than its max. The sequence goes on. */
    PANELC_OVERRUN,
    /* Neither the sequence nor the board gives an off time, so nothing was switched. */
    PANELC_NO_OFF_TIME
};

/* The state of one panel. Its members are private. */
struct panelc_sequencer {
    bool wants_on;
    bool has_tick;
    const struct panelc_sequence *sequence;
    const struct panelc_board *board;
    /* Negative if it is unknown. */
    int32_t off_time_us;
    /* Signals 0 to raised - 1 have been switched on. */
    unsigned raised;
    /* The next step of a power-off that is under way, or NULL. */
    const struct panelc_step *lowering;
    /* What the next step waits for, and how much of that has passed. */
    uint32_t wait_us;
    uint32_t lag_us;
    uint32_t waited_us;
    uint32_t last_tick;
};

/* Functions that end in _ are private. */

static inline bool panelc_has_step_(const struct panelc_sequencer *s)
{
    return s->lowering || (s->wants_on && s->raised < s->sequence->power_on_count);
}

/* Turns towards off if that is wanted, starting at the first step whose signal is up. */
static inline void panelc_turn_(struct panelc_sequencer *s)
{
    if (!s->wants_on && s->raised && !s->lowering) {
        const struct panelc_step *step = s->sequence->power_off;

        while (step->signal >= s->raised) {
            step++;
        }
        s->lowering = step;
        if (s->raised < s->sequence->power_on_count) {
            s->wait_us = (uint32_t)s->sequence->abort_wait_us;
        }
    }
}

/*
 * Takes the next step, and returns whether it worked. A power-off step whose signal never came
 * up keeps its wait, so that the rows between the others hold as they do in a whole sequence.
 */
static inline bool panelc_step_(struct panelc_sequencer *s)
{
    const struct panelc_sequence *sequence = s->sequence;
    const struct panelc_board *board = s->board;
    bool on = !s->lowering, worked = true;
    unsigned signal = on ? s->raised++ : s->lowering++->signal;

    s->lag_us = s->waited_us = 0;
    s->has_tick = false;
    if (signal < s->raised) {
        worked = board->set(board->context, signal, on);
        if (board->lag_us) {
            s->lag_us = board->lag_us(board->context, signal, on);
        }
    }
    if (on) {
        s->wait_us = (uint32_t)(s->raised < sequence->power_on_count ? sequence->power_on[s->raised].min_wait_us
                                                                      : sequence->on_time_us);
    } else if (s->lowering < sequence->power_off + sequence->power_off_count) {
        s->wait_us = (uint32_t)s->lowering->min_wait_us;
    } else {
        s->lowering = NULL;
        s->raised = 0;
        s->wait_us = (uint32_t)s->off_time_us;
    }
    return worked;
}

/*
 * Starts with every signal off. The first power-on waits the whole off time, since the panel may
 * have been on until a moment ago, unless panelc_time_passed says otherwise.
 */
static inline void panelc_init(struct panelc_sequencer *s, const struct panelc_sequence *sequence,
                               const struct panelc_board *board)
{
    s->sequence = sequence;
    s->board = board;
    s->raised = 0;
    s->lowering = NULL;
    s->off_time_us = board->off_time_us && board->off_time_us > sequence->off_time_us ? board->off_time_us
                                                                                     : sequence->off_time_us;
    s->wait_us = (uint32_t)s->off_time_us;
    s->lag_us = s->waited_us = s->last_tick = 0;
    s->has_tick = s->wants_on = false;
}

/* Says that time has passed which the sequencer did not see, such as how long the panel has been off. */
static inline void panelc_time_passed(struct panelc_sequencer *s, uint32_t us)
{
    s->waited_us = us > UINT32_MAX - s->waited_us ? UINT32_MAX : s->waited_us + us;
}

/* Asks for the panel to be on or off. A power-off that is under way is finished first. */
static inline enum panelc_status panelc_request(struct panelc_sequencer *s, bool on)
{
    if (on && s->off_time_us < 0) {
        return PANELC_NO_OFF_TIME;
    }
    s->wants_on = on;
    return PANELC_BUSY;
}

/* The blocking form. Returns PANELC_ON, PANELC_OFF, PANELC_FAILED or PANELC_NO_OFF_TIME. */
static inline enum panelc_status panelc_power(struct panelc_sequencer *s, bool on)
{
    enum panelc_status status = on ? PANELC_ON : PANELC_OFF;

    if (panelc_request(s, on) != PANELC_BUSY) {
        return PANELC_NO_OFF_TIME;
    }
    for (;;) {
        panelc_turn_(s);
        if (!panelc_has_step_(s)) {
            return status;
        }
        if (s->wait_us + s->lag_us > s->waited_us) {
            s->board->delay_us(s->board->context, s->wait_us + s->lag_us - s->waited_us);
        }
        if (!panelc_step_(s)) {
            s->wants_on = false;
            status = PANELC_FAILED;
        }
    }
}

/* Adds the ticks since the last look. Unsigned subtraction is right across a wrap. */
static inline void panelc_count_ticks_(struct panelc_sequencer *s, const struct panelc_clock *clock)
{
    uint32_t now = clock->ticks(s->board->context);
    uint64_t us = (uint64_t)(uint32_t)(now - s->last_tick) * clock->us_per_tick;

    if (s->has_tick) {
        panelc_time_passed(s, us > UINT32_MAX ? UINT32_MAX : (uint32_t)us);
    }
    s->last_tick = now;
    s->has_tick = true;
}

/* Whether the step that is due has certainly missed its max, with the lag of both signals counted. */
static inline bool panelc_is_late_(const struct panelc_sequencer *s, uint32_t us_per_tick)
{
    const struct panelc_board *board = s->board;
    const struct panelc_step *step = s->lowering ? s->lowering : &s->sequence->power_on[s->raised];
    uint64_t edge_us = s->waited_us;

    /* The first step of a power-off that was cut short has no step before it to be late after. */
    if (s->lowering) {
        const struct panelc_step *earlier = s->sequence->power_off;

        while (earlier < step && earlier->signal >= s->raised) {
            earlier++;
        }
        if (earlier == step) {
            return false;
        }
    }
    if (board->lag_us) {
        edge_us += board->lag_us(board->context, step->signal, !s->lowering);
    }
    return step->max_wait_us != PANELC_NOT_STATED &&
           edge_us > (uint64_t)step->max_wait_us + s->lag_us + us_per_tick;
}

/*
 * The polled form: call panelc_request, then this from the main loop. It takes every step that is
 * due and never waits. PANELC_FAILED and PANELC_OVERRUN are returned once each time they happen;
 * go on polling after either.
 */
static inline enum panelc_status panelc_poll(struct panelc_sequencer *s, const struct panelc_clock *clock)
{
    for (;;) {
        uint64_t due_us;
        bool is_late, worked;

        panelc_count_ticks_(s, clock);
        panelc_turn_(s);
        if (!panelc_has_step_(s)) {
            return s->raised ? PANELC_ON : PANELC_OFF;
        }
        /* The first tick of a wait may have been nearly over, so it does not count. */
        due_us = (uint64_t)s->wait_us + s->lag_us;
        if (due_us && s->waited_us < due_us + clock->us_per_tick && s->waited_us != UINT32_MAX) {
            return PANELC_BUSY;
        }
        is_late = panelc_is_late_(s, clock->us_per_tick);
        worked = panelc_step_(s);
        s->wants_on = s->wants_on && worked;
        if (!worked || is_late) {
            panelc_count_ticks_(s, clock);
            return worked ? PANELC_OVERRUN : PANELC_FAILED;
        }
    }
}
