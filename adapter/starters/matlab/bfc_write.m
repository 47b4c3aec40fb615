function text = bfc_write(op, in, out)
%BFC_WRITE An answer as JSON.
%   jsonencode cannot do it: it refuses complex numbers, writes NaN as null, and drops the brackets
%   of a matrix that has one row or one column.

if ~isstruct(out) || ~isscalar(out)
    error('bfconform:answer', 'op_%s must return one struct, not a %s', op, class(out));
end
names = fieldnames(out);
members = cell(1, numel(names));
for k = 1:numel(names)
    members{k} = member(op, in, names{k}, out.(names{k}));
end
text = ['{' strjoin(members, ',') '}'];
end

function text = member(op, in, name, value)
if strcmp(name, 'octets') && ~strcmp(op, 'size')
    name = 'hex';
    text = ['"' hex(op, value) '"'];
elseif strcmp(name, 'segments') && isstruct(value)
    text = ['[' strjoin(arrayfun(@(part) bfc_write(op, in, part), value(:).', 'UniformOutput', false), ',') ']'];
elseif strcmp(name, 'segments') && ischar(value)
    text = jsonencode(num2cell(value(:).'));
elseif ismember(name, {'first', 'initiator', 'compressed'})
    text = jsonencode(logical(value));
elseif strcmp(name, 'width') && isnumeric(value)
    text = sprintf('"%d"', value);
elseif ischar(value) || iscell(value) || isa(value, 'string')
    text = jsonencode(value);
else
    text = numbers(op, in, name, finite(op, name, value));
end
text = ['"' name '":' text];
end

function text = numbers(op, in, name, x)
number = '%.15g';
if strcmp(name, 'v')
    x = pages(op, in, x);
    matrix = list(list(list(number, 2), size(x, 2)), size(x, 1));
    if strcmp(op, 'decode_v')
        matrix = list(matrix, size(x, 3));
    end
    x = reshape(permute(x, [2 1 3]), 1, []);
    text = filled(matrix, [real(x); imag(x)]);
elseif strcmp(op, 'decode') && ismember(name, {'phi', 'psi', 'delta_snr', 'cqi'})
    if isrow(x) && (in.nr == 2 && name(1) == 'p' || in.nc == 1 && name(1) ~= 'p')
        x = x.';  % one value for each subcarrier
    end
    text = filled(list(list(number, size(x, 2)), size(x, 1)), x.');
elseif isscalar(x) && ~ismember(name, {'tones', 'db', 'codes', 'snr', 'phi', 'psi'}) && ~strcmp(op, 'groupings')
    text = sprintf(number, x);
else
    text = filled(list(number, numel(x)), x);
end
end

% Axes in another order are the adapter's slip, and would read as wrong values.
function v = pages(op, in, v)
if strcmp(op, 'decode_v') && in.nc == 1 && size(v, 1) == in.nr && ndims(v) == 2
    v = reshape(v, in.nr, 1, []);  % as squeeze leaves one stream
end
if size(v, 1) ~= in.nr || size(v, 2) ~= in.nc || ndims(v) > 2 + strcmp(op, 'decode_v')
    error('bfconform:answer', 'op_%s returned v of size %s; its first two axes must be nr and nc, here %d and %d', ...
        op, mat2str(size(v)), in.nr, in.nc);
end
end

% The format of a list of n elements.
function format = list(element, n)
format = ['[' repmat([element ','], 1, n - 1) element ']'];
end

function text = filled(format, x)
if isempty(x)
    text = '[]';
else
    text = sprintf(format, x);
end
end

function x = finite(op, name, x)
if ~isnumeric(x) && ~islogical(x)
    error('bfconform:answer', 'op_%s returned a %s in %s; it must be numbers', op, class(x), name);
end
x = double(x);
if ~all(isfinite(x(:))) || ~strcmp(name, 'v') && any(imag(x(:)) ~= 0)
    error('bfconform:answer', 'op_%s returned NaN, Inf or a complex number in %s', op, name);
end
end

function text = hex(op, octets)
if ~isnumeric(octets) || ~all(ismember(double(octets(:)), 0:255))
    error('bfconform:answer', 'op_%s must return as octets whole numbers from 0 to 255', op);
end
text = '';
if ~isempty(octets)
    text = sprintf('%02x', double(octets));
end
end
