# The protocol comes from the starting point, whose adapter.c this folder replaces.
STARTER = ../starters/c
SOURCES = $(wildcard *.c) $(filter-out $(STARTER)/adapter.c,$(wildcard $(STARTER)/*.c))
CFLAGS ?= -O2 -g -Wall -Wextra -pedantic
OUT ?= adapter

$(OUT): $(SOURCES) $(wildcard *.h $(STARTER)/*.h) Makefile
	$(CC) -std=c99 -I$(STARTER) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(SOURCES)

clean:
	rm -f $(OUT)

.PHONY: clean
