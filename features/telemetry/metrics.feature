@telemetry
Feature: Metrics

  @smoke
  Scenario: They follow what happens, and name nobody
    Given I am signed in
    And my token is accepted
    And my token is accepted
    And I use the link
    And I call GET /api/v1/greet/Secret-Name
    And I call GET /Secret-Path
    Then the metrics have:
      """
      http_requests_total{method="GET",route="/api/v1/greet/:name",status="200"} 1
      http_requests_total{method="GET",route="unmatched",status="404"} 1
      http_request_duration_seconds_count{method="POST",route="/api/v1/auth/validate"} 2
      sign_ins_total{method="magic_link",outcome="success"} 1
      sign_ins_total{method="magic_link",outcome="failure"} 1
      cache_hits_total{cache_type="memory",entity_type="token"} 1
      cache_misses_total{cache_type="memory",entity_type="token"} 1
      cache_entries{cache_type="memory",entity_type="token"} 1
      database_up 1
      """
    And the answer does not say "Secret"
    And the answer does not say "bdd.local"

  Scenario: Keys
    Given an admin rotates the keys
    And 2h pass
    Then the metrics have:
      """
      jwt_secrets_active_count 2
      jwt_secrets_expired_total 1
      jwt_secret_retention_duration_seconds_sum 7200
      """

  Scenario: Limits, reloads and waiting mail
    Given rate limits are on, behind a trusted proxy
    And the mail server can be cut off
    And the mail server is down
    And rate_limiting.per_email.burst_limit is reloaded as "1"
    And I ask for a link
    And I ask for a link
    And the outbox works for 3 seconds
    Then the metrics have:
      """
      rate_limit_exceeded_total{endpoint="/api/v1/auth/magic-link/request"} 1
      config_reloads_total{outcome="success"} 1
      outbox_pending_mails 1
      outbox_oldest_pending_seconds 3
      """

  Scenario: They can be read while Postgres is away
    Given Postgres can be cut off
    When Postgres is down
    And 1h pass
    Then the metrics have:
      """
      database_up 0
      job_failures_total{task="remove expired keys"} 1
      """

  @critical
  Scenario Outline: Without a token, they are not for anyone who comes through a proxy
    Given my requests carry the header "<header>"
    When I call GET /metrics
    Then the answer is 403 forbidden

    Examples:
      | header                    |
      | X-Forwarded-For: 10.0.0.1 |
      | Forwarded: for=10.0.0.1   |
      | X-Real-IP: 10.0.0.1       |

  Scenario: With a token, that decides
    Given the setting metrics.token is "scrape-me"
    When an admin calls GET /metrics
    Then the answer is 401 invalid_token
    Given my requests carry the header "Authorization: Bearer scrape-me"
    And my requests carry the header "X-Forwarded-For: 203.0.113.7"
    When I call GET /metrics
    Then the answer is 200
