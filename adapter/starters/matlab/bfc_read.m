function in = bfc_read(op, in)
%BFC_READ Give the members of a request the shapes that ADAPTER describes.
%   jsondecode keeps the order of a nested list's numbers, but where an axis has length 1, MATLAB
%   and Octave may differ in its shape. So every shape is set here.

tables = {'delta_snr', 'cqi'};
if strcmp(op, 'encode')
    tables = [tables, {'phi', 'psi'}];
end
names = fieldnames(in);
for k = 1:numel(names)
    name = names{k};
    value = in.(name);
    if strcmp(name, 'segments')
        in.segments = segments(value);
    elseif strcmp(name, 'v') && strcmp(op, 'compress')
        value = numbers(name, value);  % its shape may be wrong on purpose
        in.v = pages(value, size(value, 1), numel(value) / max(2 * size(value, 1), 1));
    elseif strcmp(name, 'v')
        in.v = pages(value, in.nr, in.nc);
    elseif strcmp(name, 'h')
        in.h = pages(value, numel(value) / (2 * numel(in.subcarriers) * in.nr), in.nr);
    elseif ismember(name, tables)
        in.(name) = numbers(name, value);
    elseif isnumeric(value)
        in.(name) = reshape(value, 1, []);
    end
end
in = with_octets(in);
end

% Rows of unequal length make no matrix, so they cannot reach your code.
function value = numbers(name, value)
if iscell(value)
    if ~all(cellfun(@isempty, value))
        error('bfconform:refused', 'the rows of %s differ in length', name);
    end
    value = zeros(numel(value), 0);
end
end

function m = pages(value, rows, columns)
if isempty(value)
    m = zeros(rows, columns);
else
    parts = permute(reshape(value, [], rows, columns, 2), [2 3 1 4]);
    m = complex(parts(:, :, :, 1), parts(:, :, :, 2));
end
end

function parts = segments(parts)
if isempty(parts)
    parts = struct('remaining', {}, 'first', {}, 'octets', {});
else
    if isstruct(parts)  % as it is only if all have their members in one order
        parts = num2cell(parts);
    end
    parts = cellfun(@(part) orderfields(with_octets(part)), reshape(parts, 1, []), 'UniformOutput', false);
    parts = [parts{:}];
end
end

function s = with_octets(s)
if isfield(s, 'hex')
    s.octets = reshape(sscanf(s.hex, '%2x'), 1, []);
    s = rmfield(s, 'hex');
end
end
