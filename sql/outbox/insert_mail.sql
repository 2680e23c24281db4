insert into outbox (id, sealed, created_at, due_at, expires_at) values ($1, $2, $3, $3, $4);
