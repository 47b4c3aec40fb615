function [hello, operations] = adapter()
%ADAPTER A VHT beamformee and beamformer at 20 MHz, as a PHY team would model them.
%   The environment's BUG plants a mistake.
hello.name = 'model';
hello.version = '1';
hello.claims.vht.widths = 20;
hello.claims.vht.refusals = 0;
operations = localfunctions();
end

function out = op_sound(in)
tones = subcarriers(in.ng);
for k = 1:numel(tones)
    h = in.h(:, :, in.subcarriers == tones(k));
    if bug('conjugate'), h = conj(h); end
    [~, s, v] = svd(h);
    in.v(:, :, k) = v(:, 1:in.nc);
    db(k, :) = 20 * log10(diag(s(1:in.nc, 1:in.nc)));
end
in.snr = mean(db, 1);
if bug('mean-of-powers'), in.snr = 10 * log10(mean(10 .^ (db / 10), 1)); end
in.snr = 22 + saturate(4 * (in.snr - 22), 8) / 4;
in.delta_snr = db(ismember(tones, subcarriers(2 * in.ng)), :) - in.snr;
out = op_encode_v(in);
end

function out = op_encode_v(in)
[~, ~, count] = size(in.v);
[phi_bits, psi_bits] = codebook(in);
for k = 1:count
    [phi, psi] = givens_angles(in.v(:, :, k));
    in.phi(k, :) = mod(floor(phi / (2 * pi) * 2 ^ phi_bits), 2 ^ phi_bits);
    in.psi(k, :) = min(floor(psi / (pi / 2) * 2 ^ psi_bits), 2 ^ psi_bits - 1);
end
out = op_encode(in);
end

function out = op_decode_v(in)
report = op_decode(in);
[phi_bits, psi_bits] = codebook(in);
for k = 1:size(report.phi, 1)
    phi = (report.phi(k, :) + 0.5) * 2 * pi / 2 ^ phi_bits;
    psi = (report.psi(k, :) + 0.5) * pi / 2 / 2 ^ psi_bits;
    v = eye(in.nr);
    for column = 1:min(in.nc, in.nr - 1)
        n = in.nr - column;
        v = v * diag([ones(1, column - 1), exp(1i * phi(1:n)), 1]);
        for l = 1:n
            v = v * rotation(in.nr, column + l, column, psi(l)).';
        end
        phi(1:n) = [];
        psi(1:n) = [];
    end
    out.v(:, :, k) = v(:, 1:in.nc);
end
if bug('conjugate'), out.v = conj(out.v); end
end

function out = op_encode(in)
[is_phi, widths] = order(in);
angles = zeros(size(in.phi, 1), numel(is_phi));
angles(:, is_phi) = in.phi;
angles(:, ~is_phi) = in.psi;
bits = padded([to_bits(saturate(4 * (in.snr - 22), 8), 8), to_bits(angles.', repmat(widths, 1, size(angles, 1)))]);
if strcmp(in.feedback, 'mu')
    bits = padded([bits, to_bits(saturate(in.delta_snr.', 4), 4)]);
end
out.octets = uint8(2 .^ (0:7) * reshape(bits, 8, []));
end

function out = op_decode(in)
[is_phi, widths] = order(in);
count = numel(subcarriers(in.ng));
bits = to_bits(in.octets, 8);
out.snr = 22 + signed(in.octets(1:in.nc), 8) / 4;
angles = reshape(from_bits(bits(8 * in.nc + 1:end), repmat(widths, 1, count)), [], count).';
out.phi = angles(:, is_phi);
out.psi = angles(:, ~is_phi);
if strcmp(in.feedback, 'mu')
    first = 8 * (in.nc + ceil(count * sum(widths) / 8)) + 1;
    codes = from_bits(bits(first:end), repmat(4, 1, in.nc * numel(subcarriers(2 * in.ng))));
    out.delta_snr = reshape(signed(codes, 4), in.nc, []).';
end
end

function [phi, psi] = givens_angles(v)
[nr, nc] = size(v);
v = v .* exp(-1i * angle(v(end, :)));
phi = [];
psi = [];
for column = 1:min(nc, nr - 1)
    rows = column:nr - 1;
    phases = angle(v(rows, column));
    v(rows, :) = exp(-1i * phases) .* v(rows, :);
    phi = [phi, phases.'];
    for row = column + 1:nr
        psi(end + 1) = atan2(abs(v(row, column)), abs(v(column, column)));
        v = rotation(nr, row, column, psi(end)) * v;
    end
end
end

function g = rotation(n, row, column, psi)
g = eye(n);
g([column row], [column row]) = [cos(psi), sin(psi); -sin(psi), cos(psi)];
end

function tones = subcarriers(ng)
above = setdiff([1, 28:-ng:1], [7 21]);
tones = [-fliplr(above), above];
end

function [phi_bits, psi_bits] = codebook(in)
psi_bits = 2 + 3 * strcmp(in.feedback, 'mu') + 2 * in.codebook;
phi_bits = psi_bits + 2;
end

function [is_phi, widths] = order(in)
is_phi = false(1, 0);
for column = 1:min(in.nc, in.nr - 1)
    is_phi = [is_phi, true(1, in.nr - column), false(1, in.nr - column)];
end
if bug('psi-first'), is_phi = ~is_phi; end
[~, psi_bits] = codebook(in);
widths = psi_bits + 2 * is_phi;
end

function bits = to_bits(values, widths)
places = (0:8).';
bits = mod(floor(values(:).' ./ 2 .^ places), 2);
bits = bits(places < widths + zeros(1, numel(values))).';
end

function values = from_bits(bits, widths)
table = zeros(9, numel(widths));
table((0:8).' < widths) = bits(1:sum(widths));
values = 2 .^ (0:8) * table;
end

function bits = padded(bits)
bits = [bits, zeros(1, mod(-numel(bits), 8))];
end

function code = saturate(x, bits)
code = min(max(round(x), -2 ^ (bits - 1)), 2 ^ (bits - 1) - 1);
end

function x = signed(code, bits)
x = code - 2 ^ bits * (code >= 2 ^ (bits - 1));
end

function planted = bug(name)
planted = strcmp(getenv('BUG'), name);
end
