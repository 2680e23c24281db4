-- Whoever is here already may have changed their password since, and stays as they are.
-- It also gives the first $limit whom the file bars although they are enabled here, and the number of those.
with matches as (
  select place, u.is_disabled from incoming i join users u on u.username_key = i.username_key where i.external_id is null
  union all
  select place, u.is_disabled from incoming i join users u on u.external_id = i.external_id
  union all
  select place, u.is_disabled from incoming i join users u on u.username_key = i.username_key
  where i.external_id is not null and not exists (select from users where external_id = i.external_id)
), known as (
  delete from incoming i using matches m where m.place = i.place
  returning i.place, i.is_disabled and not m.is_disabled as is_let_in
)
select count(*) as known, count(*) filter (where is_let_in) as let_in,
       to_json(array(select place from known where is_let_in order by place limit $limit)) as let_in_places
from known;
