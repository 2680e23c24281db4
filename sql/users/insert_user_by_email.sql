insert into users (username, username_key, email, created_at) values ($1::text, $1, $1, $2)
on conflict do nothing
returning id, username, email, is_admin, is_disabled;
