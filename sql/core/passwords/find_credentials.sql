-- By id, or by name or address. No name is another account's address.
select id, username, username_key, email, is_admin, is_disabled, password_version, second_factors, display_name, handle, groups,
       external_id, unproven_email, password_hash
from users
where id = $userId or username_key = $name or email = $name or unproven_email = $name;
