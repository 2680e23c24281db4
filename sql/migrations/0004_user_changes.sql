-- Users changed so lately that a cache may still hold the earlier record. Every instance holds a copy in memory.
create table user_changes (
  user_id bigint primary key,
  changed_at timestamptz not null default now(),
  written_by xid8 not null default pg_current_xact_id()
);
create index on user_changes (written_by);
create index on user_changes (changed_at);

-- Its argument names the column that holds the user's id.
create function note_user_change() returns trigger language plpgsql set search_path from current as $$
begin
  insert into user_changes (user_id) values ((to_jsonb(coalesce(new, old)) ->> tg_argv[0])::bigint)
  on conflict (user_id) do update set changed_at = default, written_by = default;
  perform pg_notify('dlc_changes', tg_table_schema || ':user changes');
  return null;
end $$;
create trigger note_user_change after delete or update of username, email, is_admin, is_disabled, password_hash on users
  for each row execute function note_user_change('id');
create trigger note_user_change after insert or delete on identities
  for each row execute function note_user_change('user_id');
