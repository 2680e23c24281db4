-- What lock_grant.sql gives, without a lock.
select grants.id, client_id, session_id, scopes, resource, grants.amr, grants.auth_time, grants.refresh_hash, grants.last_used_at,
       user_id, epoch, expires_at
from grants join sessions on sessions.id = session_id
where grants.family_hash = $familyHash and expires_at > $now;
