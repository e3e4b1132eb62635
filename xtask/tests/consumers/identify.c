/* Prints the id of the panel whose EDID is in the file named. */
#include <stdio.h>

#include "panelc_panels.h"

int main(int argc, char **argv)
{
    uint8_t edid[256];
    FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
    const struct panelc_panel *panel = file ? panelc_find_by_edid(edid, fread(edid, 1, sizeof edid, file), NULL) : NULL;

    return !panel || puts(panel->id) < 0;
}
