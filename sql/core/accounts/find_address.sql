select id, (select language from last_sign_ins where user_id = users.id) as language
from users where email = $address or username_key = $address or unproven_email = $address;
