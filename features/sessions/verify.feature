@sessions
Feature: Telling a reverse proxy who is signed in

  @smoke
  Scenario: The answer is in the headers, percent-encoded where it must be
    Given I have registered and logged in as "Zoë 100%"
    When I call, with my cookies, GET /api/v1/auth/verify
    Then the answer is 200
    And the header X-Auth-User-Id is "1"
    And the header X-Auth-User is "Zo%C3%AB 100%25"
    And the header X-Auth-Email is ""
    And the header X-Auth-Admin is "false"

  @critical
  Scenario Outline: A token that was good a moment ago is checked afresh each time
    Given the setting logging.level is "info"
    And the setting cache.in_memory.default_ttl is "2h"
    And Postgres can be cut off
    And I am signed in
    And I call, with my token, GET /api/v1/auth/verify
    And I call, with my token, GET /api/v1/auth/verify?redirect=1
    And the header X-Auth-Email is "{email}"
    And the header Cache-Control is "no-store"
    And the metrics have:
      """
      http_requests_total{method="GET",route="/api/v1/auth/verify",status="200"} 2
      http_request_duration_seconds_count{method="GET",route="/api/v1/auth/verify"} 2
      http_request_duration_seconds_bucket{le="10",method="GET",route="/api/v1/auth/verify"} 2
      """
    When <change>
    And <time> pass
    And I call, with my token, GET /api/v1/auth/verify
    Then the answer is <outcome>

    Examples:
      | change                                          | time | outcome           |
      | I call, with my token, POST /api/v1/auth/logout | 0s   | 401 invalid_token |
      | an admin rotates the keys in an emergency       | 0s   | 401 invalid_token |
      | Postgres is up                                  | 1h   | 401 invalid_token |
      | Postgres is down                                | 30s  | 503 unavailable   |

  Scenario Outline: A browser is sent to sign in, and back only to an allowed origin
    Given the setting server.public_url is "https://auth.example.com"
    And the setting server.allowed_origins is "https://app.example.com"
    And my requests carry the header "X-Forwarded-Proto: https"
    And my requests carry the header "X-Forwarded-Host: <host>"
    And my requests carry the header "X-Forwarded-Uri: /a?b=c%20d&e"
    When I call GET /api/v1/auth/verify?redirect=1
    Then the answer is 401 invalid_token
    When my browser calls GET /api/v1/auth/verify?redirect=1
    Then the answer is 302
    And the header Location is "https://auth.example.com/login<query>"

    Examples:
      | host            | query                                                            |
      | app.example.com | ?return_to=https%3A%2F%2Fapp.example.com%2Fa%3Fb%3Dc%2520d%26e   |
      | evil.example    |                                                                  |
