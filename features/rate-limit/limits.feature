@rate-limit
Feature: Rate limits
  Token buckets. All the calls of one step are made at once.

  Background:
    Given rate limits are on, behind a trusted proxy

  @smoke @critical
  Scenario: A client gets its burst, is told when to come back, and is refilled
    When I call GET /api/v1/greet
    Then the header X-RateLimit-Limit is "1000"
    And the header X-RateLimit-Remaining is "99"
    And of 120 calls to GET /api/v1/greet/name#/, 99 get through
    And the header Retry-After is "4"
    And the header X-RateLimit-Remaining is "0"
    And the header X-RateLimit-Reset is 360 seconds from now
    When 36s pass
    Then of 20 calls to GET /api/v1/uptime, 10 get through
    And of 1 calls from 192.0.2.1 to GET /api/v1/uptime, 1 gets through

  Scenario Outline: Routes with a bucket of their own, however the path is spelled
    Then of 30 calls to POST /api/v1/auth/<route> with {}, <burst> get through
    And the header X-RateLimit-Limit is "<hourly>"
    And of 1 calls to POST /api/v1/auth/<route>/?x=1 with {}, 0 get through

    Examples:
      | route              | hourly | burst |
      | login              | 100    | 10    |
      | register           | 50     | 5     |
      | magic-link/request | 100    | 20    |

  Scenario: Any route can be given one
    Given the variable DLC_RATE_LIMITING_ENDPOINT_SPECIFIC_API_V1_UPTIME_BURST_LIMIT is "3"
    Then of 5 calls to GET /api/v1/uptime, 3 get through

  Scenario: A signed-in user has one bucket, wherever they call from
    Given the setting rate_limiting.burst_limit is "3"
    And I am signed in
    And my requests carry the header "Authorization: Bearer {token}"
    Then of 5 calls from 192.0.2.# to GET /api/v1/greet, 3 get through

  Scenario Outline: What counts as one client
    Given the setting rate_limiting.burst_limit is "3"
    Then of 5 calls from <addresses> to GET /api/v1/greet, <count> get through

    Examples:
      | addresses             | count |
      | 192.0.2.#             | 5     |
      | 192.0.2.1:5000#       | 3     |
      | 192.0.2.#,203.0.113.7 | 3     |
      | [2001:db8::#]:443     | 3     |
      | 2001:db8:0:#::1       | 5     |

  @critical
  Scenario: A stranger's forwarding header is ignored, with one warning
    Given the setting server.trusted_proxies is "10.0.0.0/8"
    And the setting rate_limiting.burst_limit is "3"
    Then of 5 calls from 192.0.2.# to GET /api/v1/greet, 3 get through
    And the log says "add it to server.trusted_proxies"

  @critical
  Scenario: Mails to one address are limited, whoever asks and however they spell it
    Given the setting rate_limiting.ip_whitelist is "192.0.2.0/24"
    Then of 8 calls from 192.0.2.# to POST /api/v1/auth/magic-link/request with {"email": "{email}"}, 5 get through
    When I ask for a link as "NAME@BDD.local"
    Then the answer is 429 rate_limit_exceeded

  @critical
  Scenario Outline: Wrong passwords for one username are limited, known or not
    Given I have registered and logged in as "ann"
    Then of 15 calls from 192.0.2.# to POST /api/v1/auth/login with {"username": "<name>", "password": "wrong"}, 10 get through
    When I log in as "<spelling>" with the password "{password}"
    Then the answer is 429 rate_limit_exceeded

    Examples:
      | name   | spelling |
      | ann    | ＡＮＮ   |
      | nobody | Nobody   |

  Scenario: A right password does not count, and a stolen token cannot guess freely
    Given the setting rate_limiting.per_username.burst_limit is "1"
    And I have registered and logged in as "ann"
    And the password "{password}" works for "ann"
    And my requests carry the header "Authorization: Bearer {token}"
    Then of 3 calls to POST /api/v1/auth/password with {"current_password": "guess #", "new_password": "12345678"}, 1 gets through

  Scenario: The whitelist is the way in for an operator whom strangers have locked out
    Given the setting rate_limiting.ip_whitelist is "127.0.0.1"
    And of 15 calls from 192.0.2.# to POST /api/v1/auth/login with {"username": "admin", "password": "wrong"}, 10 get through
    Then the password "the master password" works for "admin"

  Scenario: What is never limited
    Given the setting rate_limiting.burst_limit is "1"
    Then of 3 calls to GET /api/health, 3 get through
    And of 3 calls to GET /api/ready, 3 get through
    And of 3 calls to GET /metrics, 3 get through
    And of 3 calls to GET /.well-known/jwks.json, 3 get through
    And of 3 calls to GET /assets/style.css, 3 get through
    And of 3 calls to GET /api/v1/auth/verify/, 3 get through
    And of 3 calls to POST /api/v1/auth/validate, 3 get through
    Given I log in as "admin" with the password "the master password"
    And my requests carry the header "Authorization: Bearer {token}"
    Then of 3 calls to GET /api/v1/greet, 3 get through
    And of 7 calls to POST /api/v1/auth/magic-link/request with {"email": "{email}"}, 7 get through

  Scenario: Right passwords at once are not taken for wrong ones
    Given the setting rate_limiting.per_username.burst_limit is "2"
    And I have registered and logged in as "ann"
    Then of 8 calls from 192.0.2.# to POST /api/v1/auth/login with {"username": "ann", "password": "{password}"}, 8 get through

  Scenario: A mail that could not be stored does not count
    Given the setting rate_limiting.per_email.burst_limit is "1"
    And Postgres can be cut off
    When Postgres is down
    And I ask for a link
    And Postgres is up again
    Then I sign in by link

  Scenario: Attaching an address counts as a mail to it
    Given I have registered and logged in as "ann"
    And my requests carry the header "Authorization: Bearer {token}"
    Then of 7 calls to POST /api/v1/auth/me/email with {"email": "{email}", "current_password": "{password}"}, 5 get through

  Scenario: The token that an app sees is not an admin's token
    Given the setting auth.cookie_domain is "example.com"
    And the setting rate_limiting.burst_limit is "2"
    And I log in as "admin" with the password "the master password"
    And the cookie dlc_app is HttpOnly, SameSite=Lax, not Secure and for "example.com"
    And my requests carry the header "Authorization: Bearer {dlc_app}"
    Then of 3 calls to GET /api/v1/auth/me, 2 get through
