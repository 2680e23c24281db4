select at from last_sign_ins join users on users.id = user_id
where email = $address or username_key = $address or unproven_email = $address;
