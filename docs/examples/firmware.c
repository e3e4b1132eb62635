/* Powers a panel on, then off from a main loop. The board is simulated, so this runs on a PC. */
#include <stdio.h>

#include "auo-b121ew07-v0.h"
#include "panelc_sequencer.h"

static uint32_t now_us;

static bool set(void *context, unsigned signal, bool on)
{
    const char *action;

    (void)context;
    switch (signal) {
    case PANEL_AUO_B121EW07_V0_SIGNAL_VDD_INDEX: action = "load switch"; break;
    case PANEL_AUO_B121EW07_V0_SIGNAL_VIDEO_INDEX: action = "LVDS transmitter"; break;
    case PANEL_AUO_B121EW07_V0_SIGNAL_BACKLIGHT_INDEX: action = "LED driver"; break;
    default: return false;
    }
    printf("%4u ms: %s %s\n", (unsigned)(now_us / 1000), action, on ? "on" : "off");
    return true;
}

static void delay_us(void *context, uint32_t us)
{
    (void)context;
    now_us += us;
}

/* This board's load switch takes 2 ms to start conducting. */
static uint32_t lag_us(void *context, unsigned signal, bool on)
{
    (void)context;
    return on && signal == PANEL_AUO_B121EW07_V0_SIGNAL_VDD_INDEX ? 2000 : 0;
}

static uint32_t milliseconds(void *context)
{
    (void)context;
    return now_us / 1000;
}

int main(void)
{
    static const struct panelc_board board = { .set = set, .delay_us = delay_us, .lag_us = lag_us };
    static const struct panelc_clock clock = { .ticks = milliseconds, .us_per_tick = 1000 };
    struct panelc_sequencer panel;

    panelc_init(&panel, &panel_auo_b121ew07_v0_sequence, &board);

    /* The panel has been off since reset, 300 ms ago, and perhaps for no longer. */
    now_us = 300000;
    panelc_time_passed(&panel, now_us);
    if (panelc_power(&panel, true) != PANELC_ON) {
        return 1;
    }

    panelc_request(&panel, false);
    while (panelc_poll(&panel, &clock) != PANELC_OFF) {
        now_us += 1000; /* the rest of the main loop */
    }
    return 0;
}
