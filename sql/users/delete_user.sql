-- Sessions and tokens go by cascade. The audit trail stays, without the places that the user called from.
with deleted as (
  delete from users where id = $1 returning id, email
), links as (
  delete from magic_links where email = (select email from deleted)
), trail as (
  update audit_events set ip = null where user_id = $1 and (actor_id is null or actor_id = $1) and ip is not null
)
select id from deleted;
