function reply = bfc_respond(device, line)
%BFC_RESPOND The reply to one line of the bfconform adapter protocol, version 1.

id = 'null';
try
    request = jsondecode(line);
    id = sprintf('%d', request.id);
    if strcmp(request.op, 'hello')
        out = device.hello;
    elseif isfield(device.operations, request.op)
        in = bfc_read(request.op, request.in);
        operation = device.operations.(request.op);
        out = bfc_write(request.op, in, operation(in));
    else
        error('bfconform:unsupported', 'adapter.m has no op_%s', request.op);
    end
    reply = ['{"id":' id ',"out":' out '}'];
catch problem
    switch problem.identifier
        case 'bfconform:refused'
            member = 'error';
            text = problem.message;
        case 'bfconform:unsupported'
            member = 'unsupported';
            text = problem.message;
        otherwise  % no refusal, and so the case fails
            member = 'crash';
            text = [problem.message place(problem.stack)];
    end
    reply = ['{"id":' id ',"' member '":' jsonencode(text) '}'];
end
end

function text = place(stack)
text = '';
if ~isempty(stack) && isempty(strfind(stack(1).file, 'bfc_'))
    text = sprintf(' (%s, line %d)', stack(1).name, stack(1).line);
end
end
