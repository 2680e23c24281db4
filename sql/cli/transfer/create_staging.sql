create temporary table incoming (
  place int not null,
  id bigint,
  external_id text collate "C",
  username text not null,
  username_key text collate "C" not null,
  email text collate "C",
  unproven_email text collate "C",
  password_hash text,
  sealed_totp bytea,
  is_admin boolean not null,
  is_disabled boolean not null,
  display_name text,
  handle text collate "C",
  groups text[] not null,
  digest bytea
) on commit drop;
