-- An account that has the address only as its name or as unproven_email was imported, and its holder has never proven it.
select id, username, username_key, email, is_admin, is_disabled, password_version, second_factors, display_name, handle, groups,
       external_id, unproven_email
from users
where email = $address or username_key = $address or unproven_email = $address
for no key update;
