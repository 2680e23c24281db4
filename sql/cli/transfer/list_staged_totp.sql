-- Those of the rows after place $afterPlace, up to place $lastPlace, with the ids that their users have now.
select u.id as user_id, i.sealed_totp from incoming i join users u using (username_key)
where i.sealed_totp is not null and place > $afterPlace and place <= $lastPlace;
