-- The first $limit rows that claim what an earlier row has, each with the number of all.
with names as (
  select place, 'username' as field, username_key as name from incoming
  union all
  select place, 'email', coalesce(email, unproven_email) from incoming where coalesce(email, unproven_email) <> username_key
), claims as (
  select place, 'id' as field, min(place) over (partition by id) as first from incoming where id is not null
  union all
  select place, 'external_id', min(place) over (partition by external_id) from incoming where external_id is not null
  union all
  select place, 'handle', min(place) over (partition by handle) from incoming where handle is not null
  union all
  select place, field, min(place) over (partition by name) from names
)
select *, count(*) over () as total from claims where place > first order by place, field limit $limit;
