function device = bfc_device()
%BFC_DEVICE The functions of ADAPTER by operation, and the answer to hello that claims them.

known = {'tones', 'delta_tones', 'angle_order', 'snr_encode', 'snr_decode', 'angle_quantize', ...
    'angle_dequantize', 'compress', 'decompress', 'size', 'encode', 'decode', 'control_encode', ...
    'control_decode', 'segment', 'reassemble', 'groupings', 'sound', 'encode_v', 'decode_v'};
[hello, handles] = adapter();

device.operations = struct();
for k = 1:numel(handles)
    name = func2str(handles{k});
    if strncmp(name, 'op_', 3)
        if ~ismember(name(4:end), known)
            error('bfconform:name', '%s in adapter.m is no operation; those are %s', name, strjoin(known, ', '));
        end
        device.operations.(name(4:end)) = handles{k};
    end
end

hello.protocol = 1;
phys = fieldnames(hello.claims);
for k = 1:numel(phys)
    if ~isfield(hello.claims.(phys{k}), 'ops')
        hello.claims.(phys{k}).ops = fieldnames(device.operations);
    end
    for flag = {'full_band', 'refusals'}  % which may have been given as 0 or 1
        if isfield(hello.claims.(phys{k}), flag{1})
            hello.claims.(phys{k}).(flag{1}) = logical(hello.claims.(phys{k}).(flag{1}));
        end
    end
end
device.hello = jsonencode(hello);
end
