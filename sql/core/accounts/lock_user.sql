select id, username, username_key, email, is_admin, is_disabled, password_version, second_factors, display_name, handle, groups,
       external_id, unproven_email
from users
where id = $userId
for no key update;
