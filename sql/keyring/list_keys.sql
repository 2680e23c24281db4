select kid, alg, sealed from signing_keys order by role = 'primary' desc;
