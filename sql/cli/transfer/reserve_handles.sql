insert into used_handles (handle_hash, user_id)
select sha256(convert_to(i.handle, 'UTF8')), u.id from incoming i join users u using (username_key) where i.handle is not null;
