-- For wrk. Its arguments are a file of lines "<header value>\t<form>\t<expected text>", the header's name,
-- where to look for that text, and how many lines to skip.
local requests, expected, place, field, turn = {}, {}, nil, nil, 0
wrong = 0

function init(args)
  place, field, turn = args[3], '"' .. args[3] .. '":"([^"]*)"', tonumber(args[4])
  for line in io.lines(args[1]) do
    local value, form, text = line:match("^([^\t]*)\t([^\t]*)\t(.*)$")
    local headers = { [args[2]] = value, Host = wrk.headers.Host }
    if form ~= "" then headers["Content-Type"] = "application/x-www-form-urlencoded" end
    requests[#requests + 1] = form == "" and wrk.format("GET", nil, headers) or wrk.format("POST", nil, headers, form)
    expected[text] = true
  end
end

function request()
  turn = turn % #requests + 1
  return requests[turn]
end

function response(status, headers, body)
  local found = body
  if place == "header" then
    found = headers["x-auth-email"] or headers["X-Auth-Email"]
  elseif place ~= "body" then
    found = body:match(field)
  end
  if status ~= 200 or not expected[found] then wrong = wrong + 1 end
end

local threads = {}
function setup(thread) threads[#threads + 1] = thread end

function done(summary, latency)
  local errors = summary.errors
  local failed = threads[1]:get("wrong") + errors.connect + errors.read + errors.write + errors.timeout
  io.write(string.format('\n{"count":%d,"seconds":%f,"p99Ms":%f,"failed":%d}\n',
    summary.requests, summary.duration / 1e6, latency:percentile(99) / 1e3, failed))
end
