-- By UTC day, as days since 1970. Only the events after the last tallied hour are read.
select floor(extract(epoch from at) / 86400)::int as day, sum(successes)::bigint as successes, sum(failures)::bigint as failures
from (
  select ended_at - interval '1 hour' as at, successes, failures from sign_in_hours where ended_at > $since
  union all
  select at, (event = 'signed_in')::int, (event = 'sign_in_failed')::int from audit_events
  where at >= (select greatest(max(ended_at), $since) from sign_in_hours) and at < $until
    and event in ('signed_in', 'sign_in_failed')
) counts
group by 1;
