-- Those that can still be accepted, newest first. With an $id, only that one.
select id, token_hash, address, is_admin, groups, language, issued_by, created_at, expires_at,
       (select username from users where users.id = issued_by) as inviter
from invitations join pending_credentials using (token_hash)
where not is_spent and expires_at > $now and ($cursor::bigint is null or id < $cursor) and ($id::bigint is null or id = $id)
order by id desc
limit $limit;
