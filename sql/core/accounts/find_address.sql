select id, (select language from last_sign_ins where user_id = users.id) as language
from (
  -- With `or`, a plan that was made while the table was small would go on reading all of it.
  select id from users where email = $address
  union select id from users where username_key = $address
  union select id from users where unproven_email = $address
) users;
