// A behavioural VHT beamformee and beamformer at 20 MHz, for one stream. +conjugate plants a mistake.
module bench;
  `include "bfconform.svh"

  localparam real PI = 3.141592653589793;

  task automatic greet;
    put_word("claim", "vht ops sound encode_v decode_v");
    put_word("claim", "vht widths 20");
    put_word("claim", "vht max_nc 1");
  endtask

  int nr, ng, psi_bits, angles[$];
  real re[8], im[8], db[$], sign;
  bit air[$];

  task automatic answer;
    nr = get("nr");
    ng = get("ng");
    psi_bits = (feedback == "mu" ? 5 : 2) + 2 * get("codebook");
    sign = $test$plusargs("conjugate") ? -1 : 1;
    angles.delete();
    air.delete();
    db.delete();
    if (op == "sound") sound();
    else if (op == "encode_v") encode_v();
    else decode_v();
  endtask

  function automatic bit is_reported(input int tone, input int grouping);
    int k;
    k = tone < 0 ? -tone : tone;
    is_reported = k == 1 || k != 0 && k != 7 && k != 21 && (28 - k) % grouping == 0;
  endfunction

  function automatic int code(input real x, input int bits);
    code = $rtoi($floor(x + 0.5));
    if (code >= 1 << (bits - 1)) code = (1 << (bits - 1)) - 1;
    if (code < -(1 << (bits - 1))) code = -(1 << (bits - 1));
  endfunction

  task automatic send(input int value, input int bits);
    for (int b = 0; b < bits; b++) air.push_back(value[b]);
  endtask

  task automatic flush;
    logic [7:0] octet;
    while (air.size() > 0) begin
      octet = 0;
      for (int b = 0; b < 8; b++) if (air.size() > 0) octet[b] = air.pop_front();
      put_octet(octet);
    end
  endtask

  // From the column in re and im to its angles.
  task automatic compress;
    real turn, above, size;
    int k;
    for (int r = 0; r < nr - 1; r++) begin
      turn = ($atan2(im[r], re[r]) - $atan2(im[nr-1], re[nr-1])) / (2 * PI);
      angles.push_back($rtoi($floor(turn * (4 << psi_bits))));
    end
    above = $hypot(re[0], im[0]);
    for (int r = 1; r < nr; r++) begin
      size = $hypot(re[r], im[r]);
      k = $rtoi($atan2(size, above) / (PI / 2) * (1 << psi_bits));
      angles.push_back(k < 1 << psi_bits ? k : k - 1);
      above = $hypot(above, size);
    end
  endtask

  task automatic send_report(input int snr);
    send(snr, 8);
    for (int a = 0; a < angles.size(); a++) send(angles[a], a / (nr - 1) % 2 == 0 ? psi_bits + 2 : psi_bits);
    flush();
  endtask

  // Power iteration on the channel that begins at values[first].
  task automatic steer(input int first, input int rx);
    real y_re[8], y_im[8], h_re, h_im, norm;
    for (int c = 0; c < nr; c++) begin
      re[c] = to_real(values[first + 2 * c]);
      im[c] = -sign * to_real(values[first + 2 * c + 1]);
    end
    repeat (6) begin
      for (int r = 0; r < rx; r++) begin
        y_re[r] = 0;
        y_im[r] = 0;
      end
      for (int pass = 0; pass < 2; pass++) begin
        for (int e = 0; e < rx * nr; e++) begin
          h_re = to_real(values[first + 2 * e]);
          h_im = sign * to_real(values[first + 2 * e + 1]);
          if (pass == 0) begin
            y_re[e/nr] = y_re[e/nr] + h_re * re[e%nr] - h_im * im[e%nr];
            y_im[e/nr] = y_im[e/nr] + h_re * im[e%nr] + h_im * re[e%nr];
          end else begin
            re[e%nr] = (e < nr ? 0 : re[e%nr]) + h_re * y_re[e/nr] + h_im * y_im[e/nr];
            im[e%nr] = (e < nr ? 0 : im[e%nr]) + h_re * y_im[e/nr] - h_im * y_re[e/nr];
          end
        end
      end
      norm = 0;
      for (int c = 0; c < nr; c++) norm = $hypot(norm, $hypot(re[c], im[c]));
      for (int c = 0; c < nr; c++) begin
        re[c] = re[c] / norm;
        im[c] = im[c] / norm;
      end
    end
    db.push_back(10 * $log10(norm));
  endtask

  task automatic sound;
    int rx, snr, next;
    real sum;
    rx = count("h") / (2 * nr * count("subcarriers"));
    for (int k = 0; k < count("subcarriers"); k++)
      if (is_reported(at("subcarriers", k), ng)) begin
        steer(offset("h") + 2 * k * rx * nr, rx);
        compress();
      end
    sum = 0;
    for (int k = 0; k < db.size(); k++) sum += db[k];
    snr = code(4 * (sum / db.size() - 22), 8);
    send_report(snr);
    next = 0;
    for (int tone = -28; tone <= 28 && feedback == "mu"; tone++) begin
      if (is_reported(tone, 2 * ng)) send(code(db[next] - 22 - snr / 4.0, 4), 4);
      next += is_reported(tone, ng);
    end
    flush();
  endtask

  task automatic encode_v;
    for (int k = 0; k < count("v") / (2 * nr); k++) begin
      for (int r = 0; r < nr; r++) begin
        re[r] = to_real(at("v", 2 * (k * nr + r)));
        im[r] = sign * to_real(at("v", 2 * (k * nr + r) + 1));
      end
      compress();
    end
    send_report(code(4 * (to_real(get("snr")) - 22), 8));
    for (int d = 0; d < count("delta_snr"); d++) send(code(to_real(at("delta_snr", d)), 4), 4);
    flush();
  endtask

  function automatic real angle_at(input int first, input int bits);
    int k;
    k = 0;
    for (int b = 0; b < bits; b++) k |= (at("hex", (first + b) / 8) >> (first + b) % 8 & 1) << b;
    angle_at = (k + 0.5) * PI / (2 << psi_bits);
  endfunction

  task automatic decode_v;
    int first;
    real size, phi, psi;
    first = 8;
    for (int tone = -28; tone <= 28; tone++)
      if (is_reported(tone, ng)) begin
        for (int r = 0; r < nr; r++) begin
          size = 1;
          for (int l = r > 0 ? r : 1; l < nr; l++) begin
            psi = angle_at(first + (nr - 1) * (psi_bits + 2) + (l - 1) * psi_bits, psi_bits);
            size *= l == r ? $sin(psi) : $cos(psi);
          end
          phi = r < nr - 1 ? sign * angle_at(first + r * (psi_bits + 2), psi_bits + 2) : 0.0;
          put("v", to_fixed(size * $cos(phi)));
          put("v", to_fixed(size * $sin(phi)));
        end
        first += (nr - 1) * (2 * psi_bits + 2);
      end
  endtask

  initial serve();
endmodule
