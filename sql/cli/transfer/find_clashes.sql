-- The first $limit rows that claim what someone else has here, each with the number of all.
-- A row whose external id is here already is that user, whatever has changed since, and claims nothing.
with i as not materialized (
  select *, nullif(coalesce(email, unproven_email), username_key) as other_address from incoming
  where not exists (select from users u where u.external_id = incoming.external_id and u.id = coalesce(incoming.id, u.id))
), addresses as not materialized (
  select id, username_key, email as address from users where email is not null
  union all
  select id, username_key, unproven_email from users where unproven_email is not null
), clashes as (
  select place, 'id' as field, u.id as owner from i join users u on u.id = i.id where u.username_key <> i.username_key
  union all
  select place, 'external_id', u.id from i join users u on u.external_id = i.external_id
  union all
  select place, 'username', u.id from i join addresses u on u.address = i.username_key where u.username_key <> i.username_key
  union all
  select place, 'email', u.id from i join addresses u on u.address = i.other_address where u.username_key <> i.username_key
  union all
  select place, 'email', u.id from i join users u on u.username_key = i.other_address where u.email is null
  union all
  select place, 'handle', h.user_id
  from i join used_handles h on h.handle_hash = sha256(convert_to(i.handle, 'UTF8')) left join users u on u.id = h.user_id
  where i.handle is not null and u.username_key is distinct from i.username_key
  union all
  select place, 'username', u.id from i join users u on u.username_key = i.username_key
  where not case
    when i.id is not null then u.id = i.id
    when i.username_key = 'admin' then true
    when i.external_id is not null then false
    -- With no id to go by, a name is the same person only if the address, the password or an earlier import says so.
    else coalesce(
      nullif(i.digest = u.import_digest, false),
      coalesce(i.email, i.unproven_email) = coalesce(u.email, u.unproven_email),
      nullif(i.username_key = u.email, false),
      i.password_hash = u.password_hash,
      false
    )
  end
)
select *, count(*) over () as total from clashes order by place, field limit $limit;
