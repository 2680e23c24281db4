insert into signing_keys (kid, alg, role, sealed, created_at) values ($1, $2, 'primary', $3, $4)
on conflict do nothing;
