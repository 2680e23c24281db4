select id, username, email, is_admin, is_disabled, password_hash is not null as has_password,
       second_factors, display_name, handle, groups, external_id, unproven_email,
       exists (select from identities where user_id = users.id) as has_identity
from users where id = $userId;
