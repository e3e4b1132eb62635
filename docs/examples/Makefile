PANELC ?= panelc
CPPFLAGS += -Ibuild/panels/c

build/firmware: firmware.c build/panels.stamp
	$(CC) $(CPPFLAGS) $(CFLAGS) firmware.c -o $@

# The folder is a prerequisite too, so that removing a spec is noticed.
build/panels.stamp: panels $(wildcard panels/*.panel)
	$(PANELC) gen panels --out build/panels --emit c
	touch $@
