# make SELECT=--quick REPORT='--html report.html'
SELECT =
REPORT =
SOURCES = bench.sv packer.sv
BFCONFORM = bfconform

# The first simulation only writes the claims, so that the stimulus keeps to them.
.PHONY: conform
conform: bench.vvp
	vvp -n bench.vvp +responses=hello.flat
	$(BFCONFORM) export --claims hello.flat $(SELECT) -o stimulus.flat
	vvp -n bench.vvp +stimulus=stimulus.flat +responses=responses.flat
	$(BFCONFORM) run --responses responses.flat $(SELECT) $(REPORT)

bench.vvp: $(SOURCES) bfconform.svh
	iverilog -g2012 -o $@ $(SOURCES)
