// An example design, to be replaced by yours: it packs a VHT or HE report, one subfield or one
// octet in each clock. It takes the SNR codes and the angles from four FIFOs that are never empty.
module packer (
    input  logic        clk,
    input  logic        reset,

    input  logic        start,       // the configuration holds from here until done
    input  logic [3:0]  nr, nc,
    input  logic        mu, codebook,
    input  logic [9:0]  matrices,    // how many subcarriers have one
    input  logic [11:0] deltas,      // how many delta SNRs follow them

    input  logic [7:0]  snr,         // the head of each FIFO
    input  logic [8:0]  phi,
    input  logic [6:0]  psi,
    input  logic [3:0]  delta,
    output logic        snr_pop, phi_pop, psi_pop, delta_pop,

    output logic [7:0]  octet,
    output logic        octet_valid,
    output logic        done
);
  localparam logic [2:0] IDLE = 0, SNR = 1, PHI = 2, PSI = 3, PAD = 4, DELTA = 5, FLUSH = 6;

  logic [2:0]  state;
  logic [15:0] bits;    // not yet sent; the first is bit 0
  logic [4:0]  held;    // how many of them there are
  logic [11:0] sent;    // subfields of the present run
  logic [3:0]  column;  // from 1
  logic [9:0]  matrix;

  wire [3:0] psi_width = mu ? (codebook ? 7 : 5) : (codebook ? 4 : 2);
  wire [3:0] phi_width = psi_width + 2;

  // Column i has Nr - i of phi and then as many of psi. The last column of a square V has none.
  wire [11:0] run = state == SNR ? nc : state == DELTA ? deltas : nr - column;
  wire last_of_run = sent == run - 1;
  wire last_column = column == nc || column == nr - 1;

  wire [8:0] value = state == SNR ? snr : state == PHI ? phi : state == PSI ? psi : delta;
  wire [3:0] width = state == SNR ? 8 : state == PHI ? phi_width : state == PSI ? psi_width : 4;
  wire padding = state == PAD || state == FLUSH;

  assign octet = bits[7:0];
  assign octet_valid = held >= 8 || padding && held != 0;
  assign snr_pop = !octet_valid && state == SNR;
  assign phi_pop = !octet_valid && state == PHI;
  assign psi_pop = !octet_valid && state == PSI;
  assign delta_pop = !octet_valid && state == DELTA;
  assign done = !octet_valid && state == FLUSH;

  always_ff @(posedge clk)
    if (reset || start) begin
      state <= reset ? IDLE : SNR;
      {bits, held, sent, matrix} <= '0;
      column <= 1;
    end else if (octet_valid) begin
      bits <= bits >> 8;
      held <= held >= 8 ? held - 8 : 0;
    end else if (padding) begin
      state <= state == FLUSH ? IDLE : deltas != 0 ? DELTA : FLUSH;
    end else if (state != IDLE) begin
      bits <= bits | value << held;  // least significant bit first
      held <= held + width;
      sent <= last_of_run ? 0 : sent + 1;
      if (last_of_run)
        case (state)
          SNR: state <= PHI;
          PHI: state <= PSI;
          PSI: begin
            state <= last_column && matrix == matrices - 1 ? PAD : PHI;
            column <= last_column ? 1 : column + 1;
            matrix <= matrix + last_column;
          end
          default: state <= FLUSH;
        endcase
    end
endmodule
