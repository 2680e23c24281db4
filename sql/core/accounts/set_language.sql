update last_sign_ins set language = $language where user_id = $userId and language is distinct from $language;
