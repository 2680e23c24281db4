-- A page of a feed (see feed.ts): changed users, each timed from when this instance hears of it.
with page as (
  select written_by, user_id from user_changes
  where (written_by, user_id) > (
      coalesce($afterWriter::text::xid8, pg_snapshot_xmin($since::text::pg_snapshot), '0'), coalesce($afterId::text::bigint, 0)
    )
    and pg_visible_in_snapshot(written_by, $since::text::pg_snapshot) is not true
  order by written_by, user_id
  limit $limit
)
select pg_current_snapshot()::text as snapshot,
       (select array[written_by::text, user_id::text] from page order by written_by, user_id offset $limit - 1) as last,
       coalesce(json_agg(json_build_array(user_id::text, extract(epoch from $now::timestamptz) * 1000)), '[]') as entries
from page;
