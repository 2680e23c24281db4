select user_id, at from last_sign_ins where user_id = any ($userIds);
