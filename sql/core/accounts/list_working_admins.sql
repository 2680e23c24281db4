-- Up to two admins who have a way to sign in. The master account has a password_hash only while its password is set.
select id from users
where is_admin and not is_disabled and (
  email is not null or unproven_email is not null or strpos(username_key, '@') > 0
  or ($arePasskeysOn and 'passkey' = any (second_factors))
  or (password_hash is not null and ($arePasswordsOn or username_key = 'admin'))
)
limit 2;
