alter table users
  add password_hash text,
  -- Counts changes of the password, so that a login which checked the old one cannot finish.
  add password_version int not null default 0,
  -- Tokens that have no session, and were issued before this, are refused.
  add signed_out_at timestamptz;

-- Finds any part of a name or address without an extension. The padding lets one or two characters match a start.
create function search_text(username_key text, email text) returns text
  language sql immutable parallel safe
  return '  ' || username_key || case when email <> username_key then '  ' || email else '' end;
create function trigrams(words text) returns text[] language plpgsql immutable strict parallel safe as $$
declare
  found_so_far text[] := '{}';
begin
  for place in 1 .. length(words) - 2 loop
    found_so_far[place] := substr(words, place, 3);
  end loop;
  return found_so_far;
end $$;
create index users_search on users using gin (trigrams(search_text(username_key, email)));
create index users_without_address on users (id) where email is null;

create table password_resets (
  user_id bigint primary key references users on delete cascade,
  token_hash bytea not null,
  expires_at timestamptz not null
);
create index on password_resets (expires_at);

create table address_links (
  token_hash bytea primary key,
  user_id bigint not null references users on delete cascade,
  email text collate "C" not null,
  expires_at timestamptz not null
);
create index on address_links (user_id);
create index on address_links (expires_at);

-- An emergency rotation starts a new epoch, named by its time in milliseconds. A session lives only in the
-- epoch of the primary key, so one row ends them all, however many there are.
alter table sessions add epoch bigint not null default 0;

-- role is primary, successor (published, has not signed yet) or secondary (only verifies).
alter table signing_keys
  add epoch bigint not null default 0,
  -- A keyed hash of a shared secret; null for a generated key.
  add secret_hash bytea unique,
  add primary_since timestamptz,
  add longest_ttl_ms bigint not null default 0,
  -- When its retention began. Null while expires_at is null, or was chosen by an admin.
  add retired_at timestamptz,
  add expires_at timestamptz;
update signing_keys set primary_since = created_at;
create unique index signing_keys_one_successor on signing_keys (role) where role = 'successor';

-- Outlives the key, so that a secret left in the settings does not come back at the next start.
create table used_secrets (secret_hash bytea primary key);

-- No foreign keys and no names: an event outlives its user, and then identifies nobody.
create table audit_events (
  id bigint generated always as identity primary key,
  at timestamptz not null,
  event text not null,
  actor_id bigint,
  user_id bigint,
  ip text,
  detail jsonb not null
);
create index on audit_events (event, id);
create index on audit_events (user_id, id);
create index on audit_events (actor_id) where actor_id is distinct from user_id and actor_id is not null;
create index on audit_events (at) include (event);
