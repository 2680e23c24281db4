-- How to drop and make again the indexes of `users`, but for its primary key. Dropping one locks everyone else out of the
-- table until the commit, so this gives no row unless nobody would notice: there is no user yet, or no other connection.
select case when c.oid is null then format('drop index %s', i.indexrelid::regclass)
            else format('alter table users drop constraint %I', c.conname) end as drop,
       case when c.oid is null then pg_get_indexdef(i.indexrelid)
            else format('alter table users add constraint %I %s', c.conname, pg_get_constraintdef(c.oid)) end as make
from pg_index i
join pg_class t on t.oid = i.indrelid
left join pg_constraint c on c.conindid = i.indexrelid and c.conrelid = i.indrelid
where t.oid = 'users'::regclass and not i.indisprimary and not i.indisreplident and i.indisvalid
  and pg_has_role(t.relowner, 'usage') and has_schema_privilege(t.relnamespace, 'create')
  -- An operator's own foreign key may rest on one.
  and not exists (select from pg_constraint f where f.contype = 'f' and f.conindid = i.indexrelid)
  and (select count(*) from (select from users limit $added) here) < $added
  and (
    not exists (select from users)
    or not exists (select from pg_stat_activity where datname = current_database() and usename is not null and pid <> pg_backend_pid())
  )
order by i.indexrelid;
