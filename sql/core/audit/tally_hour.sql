-- Tallies the next hour that has any event, if it has ended by $until, and forgets the hours before $since.
with next as (
  select date_bin('1 hour', min(at), 'epoch') as began_at from audit_events
  where at >= (select greatest(max(ended_at), $since) from sign_in_hours)
), forgotten as (
  delete from sign_in_hours where ended_at <= $since
)
insert into sign_in_hours (ended_at, successes, failures)
select began_at + interval '1 hour', successes, failures
from next, lateral (
  select count(*) filter (where event = 'signed_in') as successes, count(*) filter (where event = 'sign_in_failed') as failures
  from audit_events where at >= began_at and at < began_at + interval '1 hour'
) counted
where began_at + interval '1 hour' <= $until
on conflict do nothing
returning ended_at;
