select language from last_sign_ins where user_id = $userId;
