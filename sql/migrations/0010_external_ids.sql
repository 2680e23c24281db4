alter table users
  -- The id that an imported user had at the earlier service, when that was not a whole number.
  add external_id text collate "C",
  -- An imported address that nobody has proven, for a user who has a name besides. It leads to this account as `email`
  -- would, so that a ban holds for it, but is told to no app. A user with no other name has the address as their name.
  add unproven_email text collate "C",
  add constraint one_address check (unproven_email is null or (email is null and strpos(username_key, '@') = 0)) not valid;

create unique index users_by_external_id on users (external_id) where external_id is not null;
create unique index users_by_unproven_email on users (unproven_email) where unproven_email is not null;

drop trigger note_user_change on users;
create trigger note_user_change
  after delete or update of
    username, email, is_admin, is_disabled, password_hash, display_name, handle, second_factors, groups,
    external_id, unproven_email
  on users
  for each row execute function note_user_change('id');

-- Most of a large import's time goes into the search index, which is built over twice as fast from numbers as from texts.
drop index users_search;
drop function trigrams(text);
-- Each run of three bytes, as one number.
create function trigrams(words text) returns int[] language plpgsql immutable strict parallel safe as $$
declare
  bytes bytea := convert_to(words, 'UTF8');
  last_three int := 0;
  found_so_far int[] := '{}';
begin
  for place in 0 .. length(bytes) - 1 loop
    last_three := (last_three & 65535) * 256 + get_byte(bytes, place);
    found_so_far := found_so_far || last_three;
  end loop;
  return found_so_far[3:];
end $$;
create index users_search on users using gin (trigrams(search_text(username_key, email)));
create index users_search_unproven on users using gin (trigrams(search_text(unproven_email, null)))
  where unproven_email is not null;
