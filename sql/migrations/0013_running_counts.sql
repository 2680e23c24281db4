-- A group's size is the sum of its rows. A change adds a row instead of updating one, so that no change waits for another.
create table group_sizes (
  id bigint generated always as identity primary key,
  name text not null,
  members bigint not null
);

create function count_added_members() returns trigger language plpgsql set search_path from current as $$
begin
  if exists (select from added where groups <> '{}') then
    insert into group_sizes (name, members) select name, count(*) from added, unnest(groups) as name group by name;
  end if;
  return null;
end $$;
create trigger count_added_members after insert on users
  referencing new table as added for each statement execute function count_added_members();

create function count_changed_members() returns trigger language plpgsql set search_path from current as $$
begin
  insert into group_sizes (name, members)
  select name, sum(change) from (select unnest(new.groups), 1 union all select unnest(old.groups), -1) as changes (name, change)
  group by name having sum(change) <> 0;
  return null;
end $$;
create trigger count_changed_members after delete or update of groups on users
  for each row execute function count_changed_members();

insert into group_sizes (name, members)
select name, count(*) from users, unnest(groups) as name where groups <> '{}' group by name;

-- The sign-ins of each hour that is over, so that the chart need not count them again. A job fills it.
create table sign_in_hours (
  ended_at timestamptz primary key,
  successes bigint not null,
  failures bigint not null
);
