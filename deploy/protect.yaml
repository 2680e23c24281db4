# Settings for the service when it guards apps through nginx or Caddy. See docs/reference/checking-tokens.md.
server:
  public_url: https://auth.example.com
  allowed_origins: [https://app.example.com]
  trusted_proxies: [127.0.0.1]
auth:
  cookie_domain: example.com
  # The proxy lets every account through, so this decides who gets in.
  # For invited people only, use `signup_enabled: false` instead.
  signup_domains: [example.com]
