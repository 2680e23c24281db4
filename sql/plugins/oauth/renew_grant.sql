-- Gives no row if the grant has been renewed or ended since it was read with $readHash.
-- After $giveUpAt the client has had its 503, and will try again with the same token.
update grants set refresh_hash = $refreshHash, last_used_at = $usedAt, tokens_expire_at = greatest(tokens_expire_at, $tokensExpireAt)
where id = $id and refresh_hash = $readHash and (clock_timestamp() < $giveUpAt::timestamptz) is not false
returning id;
