-- $search is a part of a name or address, and $idStart is the same text as typed, for the start of an external id.
-- With $isPasswordOnly, only those who have no way in but their password.
select id, username, email, is_admin, is_disabled, password_hash is not null as has_password,
       second_factors, display_name, handle, groups, external_id, unproven_email,
       exists (select from identities where user_id = users.id) as has_identity
from users
where ($cursor::bigint is null or id > $cursor)
  and ($search::text is null or (
    strpos(search_text(username_key, email), $search) > 0 and trigrams(search_text(username_key, email)) @> trigrams($search)
  ) or (
    unproven_email is not null and strpos(search_text(unproven_email, null), $search) > 0
    and trigrams(search_text(unproven_email, null)) @> trigrams($search)
  ) or external_id ^@ $idStart)
  and (not $isPasswordOnly or (
    email is null and unproven_email is null and username_key <> 'admin' and strpos(username_key, '@') = 0
    and not ($arePasskeysOn and 'passkey' = any (second_factors))
  ))
  and ($group::text is null or (groups <> '{}' and groups @> array[$group]))
order by id
limit $limit;
