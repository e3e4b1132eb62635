/* Runs the sequencer on a fake board and clock. bench.rs takes the same script, and sequencers.rs describes it. */
#include <stdio.h>
#include <string.h>

#include "panelc_panels.h"
#include "panelc_sequencer.h"

static const struct panelc_panel *panel;
static unsigned long long now_us;
static unsigned failing_call, calls, lag;

static bool set(void *context, unsigned signal, bool on)
{
    (void)context;
    printf("%llu %s %d\n", now_us, panel->signals[signal].name, on);
    return ++calls != failing_call;
}

static void delay_us(void *context, uint32_t us)
{
    (void)context;
    now_us += us;
}

static uint32_t lag_us(void *context, unsigned signal, bool on)
{
    (void)context;
    return signal == 0 && on ? lag : 0;
}

/* Milliseconds, wrapping 600 ms after the start. */
static uint32_t ticks(void *context)
{
    (void)context;
    return (uint32_t)(now_us / 1000 - 600);
}

static void show(enum panelc_status status)
{
    if (status >= PANELC_FAILED) {
        printf("! %s\n", status == PANELC_FAILED ? "failed" : status == PANELC_OVERRUN ? "overrun" : "no off time");
    }
}

int main(void)
{
    static const struct panelc_clock clock = { ticks, 1000 };
    struct panelc_board board = { set, delay_us, lag_us, 0, NULL };
    static struct panelc_sequencer sequencer;
    char command[16];
    unsigned value;

    while (scanf("%15s %u", command, &value) == 2) {
        if (!strcmp(command, "panel")) {
            panel = panelc_panels[value];
            now_us = calls = failing_call = lag = 0;
            board.off_time_us = 0;
            panelc_init(&sequencer, panel->sequence, &board);
            puts("---");
        } else if (!strcmp(command, "own_off_time")) {
            board.off_time_us = (int32_t)value;
            panelc_init(&sequencer, panel->sequence, &board);
        } else if (!strcmp(command, "fail")) {
            failing_call = value;
        } else if (!strcmp(command, "lag")) {
            lag = value;
        } else if (!strcmp(command, "passed")) {
            panelc_time_passed(&sequencer, value);
        } else if (!strcmp(command, "sleep")) {
            now_us += value;
        } else if (!strcmp(command, "power")) {
            show(panelc_power(&sequencer, value));
        } else if (!strcmp(command, "request")) {
            show(panelc_request(&sequencer, value));
        } else {
            for (; value > 0; value--, now_us += 300) {
                show(panelc_poll(&sequencer, &clock));
            }
        }
    }
    return 0;
}
