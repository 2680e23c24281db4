select name, sum(members)::bigint as members from group_sizes group by name having sum(members) > 0;
