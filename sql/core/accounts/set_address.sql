-- A name that was an address follows it, so that the old address is no longer a claim on this account.
-- It gives no row if the address is another account's name or unproven address, and breaks a unique index if it is
-- another's proven one.
update users
set email = $address, unproven_email = null, handle = $handle,
    username = case when strpos(username_key, '@') > 0 and username_key <> $address then $address else username end,
    username_key = case when strpos(username_key, '@') > 0 then $address else username_key end
where id = $userId
  and not exists (select from users where (username_key = $address or unproven_email = $address) and id <> $userId)
returning id;
