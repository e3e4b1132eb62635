#include <stdio.h>

#include "panelc_panels.h"
#include "panelc_sequencer.h"

#if PANEL_FROZEN_TIMING_CLOCK_HZ_MAX != 80000000 || PANEL_FROZEN_RGB_INTERFACE_BUS_WIDTH_BITS != 24
#error "a macro has changed"
#endif

static bool set(void *context, unsigned signal, bool on)
{
    return printf("%s %s at %u\n", panel_frozen.signals[signal].name, on ? "on" : "off", *(unsigned *)context / 1000) > 0;
}

static void delay_us(void *context, uint32_t us)
{
    *(unsigned *)context += us;
}

int main(void)
{
    static const uint8_t edid[] = PANEL_FROZEN_EDID;
    const struct panelc_panel *panel = panelc_find_by_edid(edid, sizeof edid, NULL);
    unsigned now_us = 0;
    const struct panelc_board board = { .context = &now_us, .set = set, .delay_us = delay_us };
    struct panelc_sequencer sequencer;

    printf("%s %u %u\n", panel->id, (unsigned)panel->modes[0].clock_hz, (unsigned)panel->modes[0].horizontal.total);
    printf("%d\n", (int)panel->supplies[0].voltage_mv.max);
    panelc_init(&sequencer, &panel_frozen_sequence, &board);
    return panelc_power(&sequencer, true) != PANELC_ON || panelc_power(&sequencer, false) != PANELC_OFF;
}
