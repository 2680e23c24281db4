-- The master account's row holds only a mark of the setting, which is no password hash.
select id, username, email, case when username_key <> 'admin' then password_hash end as password_hash, is_admin, is_disabled,
       external_id, unproven_email, display_name, handle, to_json(groups) as groups, second_factors <> '{}' as has_second_factor
from users
order by id;
