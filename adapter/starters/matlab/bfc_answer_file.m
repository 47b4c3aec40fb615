function bfc_answer_file(requests, replies)
%BFC_ANSWER_FILE Answer the file that bfconform export wrote, for bfconform run --responses.
%   With '' for REQUESTS, only hello is answered.

device = bfc_device();
if isempty(requests)
    next = @() -1;
else
    source = open_file(requests, 'r');
    close_source = onCleanup(@() fclose(source));
    next = @() fgetl(source);
end
sink = open_file(replies, 'w');
close_sink = onCleanup(@() fclose(sink));

line = next();
if ~ischar(line)
    line = '{"id":0,"op":"hello"}';
end
while ischar(line)
    if any(~isspace(line))
        fprintf(sink, '%s\n', bfc_respond(device, line));
    end
    line = next();
end
end

function file = open_file(path, mode)
[file, why] = fopen(path, mode, 'n', 'UTF-8');
if file < 0
    error('bfconform:file', 'cannot open %s: %s', path, why);
end
end
