select user_id, id as session_id from sessions where family_hash = $1;
