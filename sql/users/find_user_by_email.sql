-- Also an imported account that is named after the address, but whose holder has never proven it.
select id, email is not null as is_proven from users where email = $1 or username_key = $1;
