create table identities (
  issuer text collate "C" not null,
  subject text collate "C" not null,
  user_id bigint not null references users on delete cascade,
  created_at timestamptz not null,
  primary key (issuer, subject),
  -- A provider may give a departed person's address to someone new, who must not inherit the account.
  unique (user_id, issuer)
);

create table oidc_flows (
  state_hash bytea primary key,
  provider text not null,
  -- Of the cookie given to the browser that started the flow.
  browser_hash bytea not null,
  -- The PKCE verifier, the nonce and return_to, encrypted.
  sealed bytea not null,
  expires_at timestamptz not null
);
create index on oidc_flows (expires_at);
