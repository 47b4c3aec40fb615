# Every .c file in this folder is built. Add your own from elsewhere to SOURCES.
SOURCES = $(wildcard *.c)
CFLAGS ?= -O2 -g -Wall -Wextra -pedantic

adapter: $(SOURCES) $(wildcard *.h) Makefile
	$(CC) -std=c99 $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(SOURCES) $(LDLIBS)

clean:
	rm -f adapter

.PHONY: clean
