-- The live session of a refresh token's family, with its user. Uses of one family take turns.
select s.id as session_id, s.refresh_hash, s.last_used_at, s.epoch, s.amr, s.auth_time, u.id, u.username, u.email, u.is_admin,
       u.second_factors, u.groups, u.external_id
from sessions s join users u on u.id = s.user_id
where s.family_hash = $familyHash and s.expires_at > $now and not u.is_disabled
for update of s;
