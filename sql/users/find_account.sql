select id, username, email, is_admin, is_disabled, password_hash is not null as has_password from users where id = $1;
