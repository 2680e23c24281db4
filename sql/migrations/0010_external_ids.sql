alter table users
  -- The id that an imported user had at the earlier service, when that was not a whole number.
  add external_id text collate "C",
  -- An imported address that nobody has proven, for a user who has a name besides. It leads to this account as `email`
  -- would, so that a ban holds for it, but is told to no app. A user with no other name has the address as their name.
  add unproven_email text collate "C",
  add constraint one_address check (unproven_email is null or (email is null and strpos(username_key, '@') = 0)) not valid;

create unique index users_by_external_id on users (external_id) where external_id is not null;
create unique index users_by_unproven_email on users (unproven_email) where unproven_email is not null;
create index users_search_unproven on users using gin (trigrams(search_text(unproven_email, null)))
  where unproven_email is not null;

drop trigger note_user_change on users;
create trigger note_user_change
  after delete or update of
    username, email, is_admin, is_disabled, password_hash, display_name, handle, second_factors, groups,
    external_id, unproven_email
  on users
  for each row execute function note_user_change('id');
