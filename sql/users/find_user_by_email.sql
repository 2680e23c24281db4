select id, username, email, is_admin, is_disabled from users where email = $1;
