#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/*
 * What a datasheet does not state, or prints as TBD, has no macro. In the const data, such a
 * number or choice is PANELC_NOT_STATED and such a pointer is NULL. It is never 0.
 */
#define PANELC_NOT_STATED (-2147483647 - 1)

/* A datasheet row. Any of its five values may be PANELC_NOT_STATED. */
struct panelc_range {
    int32_t min;
    int32_t typ;
    int32_t max;
    /* Beyond these two the panel may be damaged. */
    int32_t absolute_min;
    int32_t absolute_max;
    /* Whether it is assumed, not stated by the datasheet. */
    bool assumed;
};

/* The same for a pixel clock. */
struct panelc_range64 {
    int64_t min;
    int64_t typ;
    int64_t max;
    int64_t absolute_min;
    int64_t absolute_max;
    bool assumed;
};

/* Initialises either kind of range. */
#define PANELC_RANGE_NOT_STATED \
    { PANELC_NOT_STATED, PANELC_NOT_STATED, PANELC_NOT_STATED, \
      PANELC_NOT_STATED, PANELC_NOT_STATED, false }
