-- As core/sessions/list_revocations.sql. A restore or a failover may use transaction ids again, so a position counts only
-- in the run of Postgres that gave it, and only if it is not from the future.
with run as (
  select extract(epoch from pg_postmaster_start_time())::text as id
), known as (
  select case when split_part($since::text, ' ', 1) = run.id and pg_snapshot_xmax(given) <= pg_snapshot_xmax(pg_current_snapshot())
              then given end as since
  from run, cast(split_part($since, ' ', 2) as pg_snapshot) as given
), page as (
  select written_by, session_id, expires_at, kind from revocations
  where (written_by, session_id) > (
      coalesce($afterWriter::text::xid8, pg_snapshot_xmin((table known)), '0'),
      coalesce($afterId::text::uuid, '00000000-0000-0000-0000-000000000000')
    )
    and pg_visible_in_snapshot(written_by, (table known)) is not true
  order by written_by, session_id
  limit $limit
)
select (table run) || ' ' || pg_current_snapshot()::text as snapshot,
       (select array[written_by::text, session_id::text] from page order by written_by, session_id offset $limit - 1) as last,
       coalesce(json_agg(json_build_array(kind, session_id, extract(epoch from expires_at) * 1000)), '[]') as entries
from page
where expires_at > $now and kind <> 'api_key';
