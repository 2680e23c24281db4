-- For wrk. Arguments: a file of lines "<header value>\t<expected text>", the header's name, and where to look for that text.
local requests, expected, place, turn = {}, {}, nil, 0
wrong = 0

function init(args)
  place = args[3]
  for line in io.lines(args[1]) do
    local value, text = line:match("^(.*)\t(.*)$")
    requests[#requests + 1] = wrk.format(nil, nil, { [args[2]] = value, Host = wrk.headers.Host })
    expected[text] = true
  end
end

function request()
  turn = turn % #requests + 1
  return requests[turn]
end

function response(status, headers, body)
  local found = body
  if place == "header" then found = headers["x-auth-email"] or headers["X-Auth-Email"] end
  if place == "json" then found = body:match('"email":"([^"]*)"') end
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
