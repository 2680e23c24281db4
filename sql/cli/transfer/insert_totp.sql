-- The two arrays go together. Each secret is in Base64.
insert into totp_secrets (user_id, sealed, last_step)
select user_id::bigint, decode(sealed, 'base64'), 0
from rows from (json_array_elements_text($userIds::text::json), json_array_elements_text($sealed::text::json)) given (user_id, sealed);
