function [hello, operations] = adapter()
%ADAPTER Your adapter: the only file that you need to edit. Run CONFORM for a report.
%   Below, uncomment and fill in the functions that match the edges of your code. Each local
%   function whose name begins with op_ is claimed. It takes the request as a struct IN and returns
%   a struct OUT, or calls
%       error('bfconform:refused', 'why')      the request is invalid: some are, on purpose
%       error('bfconform:unsupported', 'why')  you do not implement this: the case is skipped
%   Any other error fails the case.
%
%   IN has phy, and of these what the operation takes: width, feedback and kind as text; ng,
%   ru_start, ru_end, partial_bw, nr, nc and codebook as numbers. All numbers are doubles, lists
%   are rows, and indices of angles count from 0.

hello.name = 'my-adapter';
hello.version = '0.1';

% TODO: keep the PHYs that you implement. A claim can be narrowed by ops, widths, ng, feedback,
% codebooks, max_nr, max_nc, shapes, full_band, omits and refusals:
%   hello.claims.vht.widths = {'20', '40', '80'};
%   hello.claims.vht.shapes = [2 1; 4 2];
%   hello.claims.vht.omits = {'snr'};
%   hello.claims.vht.refusals = false;
hello.claims.vht = struct();
hello.claims.he = struct();
hello.claims.edmg = struct();
hello.claims.cmmg = struct();
hello.claims.eht = struct();

operations = localfunctions();
end

%% Whole devices. These get valid requests only.

% function out = op_sound(in)
% % A beamformee. in.h(:, :, k) is the channel of in.subcarriers(k): a row of nr entries for each
% % receive antenna. The antennas receive h * x, and noise of power 1.
% out.octets = [];  % all that follows the MIMO Control field
% end

% function out = op_encode_v(in)
% % in.v(:, :, k) is the nr-by-nc V of the report's subcarrier k. in.snr and in.delta_snr are as
% % for op_encode.
% out.octets = [];
% end

% function out = op_decode_v(in)
% % A beamformer: from in.octets.
% out.v = [];  % nr by nc by subcarriers
% end

%% Reports as angle indices, and the frame around them.

% function out = op_encode(in)
% % in.phi and in.psi have a row for each subcarrier. In dB: in.snr has a value for each stream, and
% % for MU in.delta_snr a row of those for each of its subcarriers. CQI has only in.cqi, with a
% % row for each RU. EDMG has no SNRs, and with ng 0 in.tones.
% out.octets = [];
% end

% function out = op_decode(in)
% % From in.octets to what op_encode takes.
% out = struct('snr', [], 'phi', [], 'psi', [], 'delta_snr', []);
% end

% function out = op_control_encode(in)
% % Besides the configuration, IN has the PHY's control members, such as remaining, first and token.
% out.octets = [];  % the MIMO Control field
% end

% function out = op_control_decode(in)
% % From in.octets to what op_control_encode takes.
% out = struct('width', '', 'ng', 0, 'nr', 0, 'nc', 0, 'feedback', '', 'codebook', 0);
% end

% function out = op_segment(in)
% % Cuts in.octets into parts of at most in.max_octets. CMMG has no first.
% out.segments = struct('remaining', 0, 'first', true, 'octets', []);
% end

% function out = op_reassemble(in)
% % in.segments is a struct array as from op_segment, in any order.
% out.octets = [];
% end

%% The small steps.

function out = op_angle_order(in)
% The example: the names of a matrix's angles, in the order of the air.
largest = 8 - 4 * strcmp(in.phy, 'cmmg');
if in.nr > largest || in.nc < 1 || in.nc > in.nr
    error('bfconform:refused', 'there is no matrix of %d by %d', in.nr, in.nc);
end
out.angles = {};
for column = 1:min(in.nc, in.nr - 1)
    for row = column:in.nr - 1
        out.angles{end + 1} = sprintf('phi%d%d', row, column);
    end
    for row = column + 1:in.nr
        out.angles{end + 1} = sprintf('psi%d%d', row, column);
    end
end
end

% function out = op_tones(in)
% out.tones = [];  % of the matrices; at 80+80 also out.segments, such as 'LLHH'
% end

% function out = op_delta_tones(in)
% out.tones = [];  % of the MU Exclusive report
% end

% function out = op_size(in)
% out = struct('report_bits', 0, 'mu_exclusive_bits', 0, 'octets', 0);
% end

% function out = op_snr_encode(in)
% out.codes = [];  % of in.db, as unsigned numbers; in.kind is 'average', 'delta' or 'cqi'
% end

% function out = op_snr_decode(in)
% out.db = [];  % of in.codes
% end

% function out = op_angle_quantize(in)
% out = struct('phi', [], 'psi', []);  % the indices of in.phi and in.psi, which are radians
% end

% function out = op_angle_dequantize(in)
% out = struct('phi', [], 'psi', []);  % radians
% end

% function out = op_compress(in)
% out = struct('phi', [], 'psi', []);  % the indices of in.v, each by column and then by row
% end

% function out = op_decompress(in)
% out.v = [];  % nr by nc, of in.phi and in.psi
% end

% function out = op_groupings(in)
% out.ng = [];  % those that in.capability allows, ascending
% end
