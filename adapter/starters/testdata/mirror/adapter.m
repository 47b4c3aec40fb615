function [hello, operations] = adapter()
%ADAPTER Gives back what it was given, to show that the protocol code loses nothing on the way.
disp('this must not reach the replies');
hello.name = sprintf('a "mirror"\n');
hello.version = '1';
hello.claims.vht = struct('ops', {{'tones', 'size'}}, 'widths', {{'20', '80+80'}}, 'ng', [1 2], 'feedback', {{'su'}}, ...
    'codebooks', {{0}}, 'max_nr', 4, 'max_nc', 2, 'shapes', [2 1; 4 2], 'full_band', true, 'omits', {{'snr', 'delta_snr'}}, 'refusals', false);
hello.claims.eht = struct();
operations = localfunctions();
end

function require(holds)
if ~holds
    error('bfconform:refused', 'no');
end
end

% With a value it keeps that under a name, and without one returns what it kept.
function value = kept(name, value)
persistent store
if nargin > 1
    store.(name) = value;
end
value = store.(name);
end

function value = member(in, name)
value = 0;
if isfield(in, name)
    value = in.(name);
end
end

function s = only(s, names)
s = rmfield(s, setdiff(fieldnames(s), names));
end

function out = op_tones(in)
disp('this must not reach the replies');
out.tones = [in.ng; member(in, 'ru_start'); member(in, 'ru_end'); member(in, 'partial_bw')];
if strcmp(in.width, '80+80')
    out.segments = 'LLHH';
end
end

function out = op_delta_tones(in)
out.tones = -in.ng;
end

function out = op_angle_order(in)
require(in.nr >= 2 && in.nr <= 9);
out.angles = {sprintf('psi%d%d', in.nr, in.nc)};
end

function out = op_snr_encode(in)
require(strcmp(in.kind, 'cqi'));
out.codes = int16(fix(4 * in.db));
end

function out = op_snr_decode(in)
if ~strcmp(in.phy, 'vht') || ~strcmp(in.kind, 'delta')
    error('bfconform:unsupported', 'no');
end
out.db = in.codes / 4;
out.db(in.codes == 666) = NaN;
end

function out = op_angle_quantize(in)
out = struct('phi', fix(4 * in.phi), 'psi', fix(4 * in.psi));
end

function out = op_angle_dequantize(in)
out = struct('phi', in.phi / 4, 'psi', single(in.psi / 4));
end

function out = op_compress(in)
kept('v', in.v);
out = struct('phi', size(in.v, 1), 'psi', size(in.v, 2));
end

function out = op_decompress(in)
require(isequal([in.phi, in.psi], [in.nr, in.nc]));
out.v = kept('v');
end

function out = op_size(in)
out = struct('report_bits', in.nr, 'mu_exclusive_bits', in.nc, 'octets', member(in, 'matrices'));
end

function out = op_encode(in)
kept('report', in);
out.octets = in.nr;
end

function out = op_decode(in)
require(~isempty(in.octets) && in.octets(end) == in.nr);
out = only(kept('report'), {'snr', 'phi', 'psi', 'delta_snr', 'cqi', 'tones'});
end

function out = op_control_encode(in)
kept('control', in);
out.octets = uint8(in.nr);
end

function out = op_control_decode(in)
require(isequal(in.octets, 8));
out = rmfield(kept('control'), intersect(fieldnames(kept('control')), {'phy', 'new'}));
end

function out = op_segment(in)
cut = min(in.max_octets, numel(in.octets));
out.segments = struct('remaining', {1, 0}, 'first', {true, false}, 'octets', {in.octets(1:cut), in.octets(cut + 1:end)});
if strcmp(in.phy, 'cmmg')
    out.segments = rmfield(out.segments, 'first');
end
end

function out = op_reassemble(in)
out.octets = [];
for part = in.segments
    out.octets = [out.octets, 16 * part.remaining + member(part, 'first'), part.octets];
end
end

function out = op_groupings(in)
out.ng = in.capability(1 + (in.capability == 666));
end

function out = op_sound(in)
kept('matrices', in.h);
out.octets = [in.nr, mod(in.subcarriers(end), 256)];
end

function out = op_encode_v(in)
kept('matrices', in.v);
out = op_encode(in);
end

function out = op_decode_v(in)
require(in.octets(1) == in.nr);
out.v = kept('matrices');
end
