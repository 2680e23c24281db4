insert into invitations (token_hash, is_admin, groups, language, created_at) values ($tokenHash, $isAdmin, $groups, $language, $now) returning id;
