-- Ends session $2 of user $1, or all of them if $2 is null. A trigger revokes their tokens.
delete from sessions where user_id = $1 and ($2::uuid is null or id = $2) returning id;
