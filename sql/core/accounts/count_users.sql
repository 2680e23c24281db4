-- It counts no further than $limit. The estimate is the planner's own, which costs no scan.
select (select count(*) from (select from users order by id limit $limit) first) as counted,
       (select reltuples::bigint from pg_class where oid = 'users'::regclass) as estimated;
