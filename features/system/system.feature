@system
Feature: Health and version
  What probes and operators ask.

  @smoke
  Scenario: A running service is healthy and ready
    When I call GET /api/health
    Then the answer is exactly {"status": "healthy"}
    When I call GET /api/ready
    Then the answer is 200
    And the answer has {"ready": true, "checks": {"database": "ok"}}

  Scenario: Version, uptime and both in one answer
    When 90500ms pass
    And I call GET /api/v1/uptime
    Then the answer has {"uptime_seconds": 90}
    When I call GET /api/version
    Then the answer is exactly {"version": "1.2.3", "commit": "abc1234", "build_date": "2026-01-02T03:04:05.000Z"}
    When I call GET /api/info
    Then the answer has {"version": "1.2.3", "uptime_seconds": 90, "ready": true}
    And the answer says "magic_link"

  Scenario: The mail server never fails readiness
    Given the mail server can be cut off
    And the mail server is down
    When I call GET /api/ready
    Then the answer is 200
    And the answer does not say '"smtp":"ok"'

  @critical
  Scenario Outline: Without Postgres the service says so, and recovers unaided
    Given Postgres can be cut off
    When Postgres is <state>
    And I ask for a link
    Then the answer is 503 unavailable
    And the header Retry-After is "2"
    When I call GET /api/ready
    Then the answer is 503
    And the answer has {"ready": false, "checks": {"database": "down"}}
    When I call GET /api/health
    Then the answer is 200
    When Postgres is up again
    Then I sign in by link

    Examples:
      | state  |
      | down   |
      | frozen |
