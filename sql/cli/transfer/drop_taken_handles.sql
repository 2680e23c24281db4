-- Gives the default handle to each row whose own is an earlier row's or someone else's here, and lists the first $limit.
with claims as (
  select place, min(place) over (partition by handle) as first from incoming where handle is not null
), taken as (
  select place from claims where place > first
  union
  select place
  from incoming i join used_handles h on h.handle_hash = sha256(convert_to(i.handle, 'UTF8')) left join users u on u.id = h.user_id
  where i.handle is not null and (u.username_key = i.username_key or u.external_id = i.external_id) is not true
), dropped as (
  update incoming set handle = null where place in (select place from taken) returning place
)
select place, count(*) over () as total from dropped order by place limit $limit;
