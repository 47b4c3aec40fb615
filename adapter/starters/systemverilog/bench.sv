// Your test bench: the only file that you need to edit. bfconform.svh has the functions that read a
// request (get, at, count, and the words op, phy, width, feedback) and the tasks that answer it.
module bench;
  `include "bfconform.svh"

  // TODO: say what your design does. Only what is claimed is exported and judged. A claim can be
  // narrowed by ops, widths, ng, feedback, codebooks, max_nr, max_nc, shapes, full_band, omits and
  // refusals, as in "vht shapes 2x1 4x2".
  task automatic greet;
    put_word("name", "example-packer");
    put_word("version", "0.1");
    put_word("claim", "vht ops encode");
    put_word("claim", "vht widths 20 40 80");
    put_word("claim", "vht max_nr 4");
    put_word("claim", "vht refusals 0");  // ports cannot be given invalid values; else call refuse
  endtask

  // TODO: add a task for each operation that matches the edges of your design, and claim it.
  //   sound     takes subcarriers and h, and puts the report's octets. With rx = count("h") / (2 * nr *
  //             count("subcarriers")), the real part of subcarrier k, antenna r, column c is
  //             at("h", 2 * ((k * rx + r) * nr + c)), and the imaginary part follows it
  //   encode_v  takes v in the same order, snr and delta_snr, and puts the octets
  //   decode_v  takes hex, and puts "v": by subcarrier, row and column, the real part first
  // bfconform's docs/benches.md has the others.
  task automatic answer;
    if (op == "encode") encode();
    else unsupported("the test bench has no task for this operation");
  endtask

  // ---- TODO: put your design in place of the example. ----

  localparam int TIMEOUT = 1_000_000;  // clocks for one request

  logic clk = 0, reset = 1, start = 0, mu, codebook;
  logic [3:0] nr, nc, delta;
  logic [9:0] matrices;
  logic [11:0] deltas;
  logic [7:0] snr, octet;
  logic [8:0] phi;
  logic [6:0] psi;
  logic snr_pop, phi_pop, psi_pop, delta_pop, octet_valid, done;

  packer dut (.*);

  always #1 clk = !clk;

  // Rounds a fixed-point number to a count of fraction bits, and saturates it to a signed width.
  function automatic int code(input int fixed, input int fraction_bits, input int bits);
    code = ((fixed >>> (FRACTION_BITS - fraction_bits - 1)) + 1) >>> 1;
    if (code >= 1 << (bits - 1)) code = (1 << (bits - 1)) - 1;
    if (code < -(1 << (bits - 1))) code = -(1 << (bits - 1));
  endfunction

  // Inputs change, and outputs are read, at the falling edge.
  task automatic encode;
    int next_snr, next_phi, next_psi, next_delta, columns, clocks;
    nr = get("nr");
    nc = get("nc");
    mu = feedback == "mu";
    codebook = get("codebook");
    columns = nc < nr ? nc : nr - 1;
    matrices = count("phi") / (columns * nr - columns * (columns + 1) / 2);
    deltas = count("delta_snr");
    next_snr = offset("snr");
    next_phi = offset("phi");
    next_psi = offset("psi");
    next_delta = offset("delta_snr");

    reset = 1;  // so that no request suffers from the one before
    @(negedge clk) {reset, start} = 2'b01;
    @(negedge clk) start = 0;
    for (clocks = 0; done !== 1 && clocks < TIMEOUT; clocks++) begin
      if (snr_pop) snr = code(values[next_snr] - (22 << FRACTION_BITS), 2, 8);
      if (phi_pop) phi = values[next_phi];
      if (psi_pop) psi = values[next_psi];
      if (delta_pop) delta = code(values[next_delta], 0, 4);
      next_snr += snr_pop;
      next_phi += phi_pop;
      next_psi += psi_pop;
      next_delta += delta_pop;
      if (octet_valid === 1) put_octet(octet);
      else if (octet_valid !== 0) clocks = TIMEOUT;
      @(negedge clk);
    end
    if (done !== 1) broken("the design was not done in time, or octet_valid was x or z");
  endtask

  initial begin
    @(negedge clk) serve();
    $finish;
  end
endmodule
