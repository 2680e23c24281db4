-- Replaces the rows of each group with their sum. Rows that another instance is merging are left to it.
with merged as (
  delete from group_sizes
  where id in (
    select id from group_sizes where name in (select name from group_sizes group by name having count(*) > 1)
    limit $limit for update skip locked
  )
  returning name, members
)
insert into group_sizes (name, members) select name, sum(members) from merged group by name having sum(members) <> 0;
