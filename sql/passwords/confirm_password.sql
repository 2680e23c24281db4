-- No row if the password has changed since it was checked. $3 is a better hash of the same password, or null.
update users set password_hash = coalesce($3, password_hash) where id = $1 and password_version = $2 returning id;
