-- The rows after place $afterPlace, up to place $lastPlace.
insert into users (
  id, external_id, username, username_key, email, unproven_email, password_hash, second_factors,
  is_admin, is_disabled, display_name, handle, groups, import_digest, created_at
)
select coalesce(id, nextval((select pg_get_serial_sequence('users', 'id')::regclass))),
       external_id, username, username_key, email, unproven_email, password_hash,
       case when sealed_totp is null then '{}'::text[] else '{totp}' end,
       is_admin, is_disabled, display_name, handle, groups, digest, $now
from incoming
where place > $afterPlace and place <= $lastPlace
order by place;
