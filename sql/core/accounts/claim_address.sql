update users set email = coalesce(unproven_email, username_key), unproven_email = null where id = $userId;
