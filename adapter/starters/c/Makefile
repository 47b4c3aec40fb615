# Every .c file in this folder is built. Add your own from elsewhere to SOURCES, and the folders of
# their headers to CPPFLAGS.
SOURCES = $(wildcard *.c)
CFLAGS ?= -O2 -g -Wall -Wextra -pedantic
LDLIBS ?= -lm

adapter: $(SOURCES) $(wildcard *.h) Makefile
	$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(SOURCES) $(LDLIBS)

clean:
	rm -f adapter

.PHONY: clean
