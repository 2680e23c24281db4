-- A page of a feed (see feed.ts): ended sessions, each until its last token expires.
with page as (
  select written_by, session_id, expires_at from revocations
  where (written_by, session_id) > (
      coalesce($afterWriter::text::xid8, pg_snapshot_xmin($since::text::pg_snapshot), '0'),
      coalesce($afterId::text::uuid, '00000000-0000-0000-0000-000000000000')
    )
    and pg_visible_in_snapshot(written_by, $since::text::pg_snapshot) is not true
  order by written_by, session_id
  limit $limit
)
select pg_current_snapshot()::text as snapshot,
       (select array[written_by::text, session_id::text] from page order by written_by, session_id offset $limit - 1) as last,
       coalesce(json_agg(json_build_array(session_id, extract(epoch from expires_at) * 1000)), '[]') as entries
from page
where expires_at > $now;
