-- The first $limit, each with the number of all.
select username, count(*) over () as total from incoming where is_admin order by place limit $limit;
