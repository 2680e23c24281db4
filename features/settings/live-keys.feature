@settings
Feature: What each live key changes

  Scenario: logging.level
    Given the setting logging.level is "warn"
    And I call GET /api/version
    When logging.level is reloaded as "info"
    And I call GET /api/v1/uptime
    Then the log says '"route":"/api/v1/uptime"'
    And the log says '"key":"logging.level"'
    And the log does not say "/api/version"

  Scenario: api.v2_enabled
    When api.v2_enabled is reloaded as "true"
    And I call POST /api/v2/greet
    Then the answer is 200
    When api.v2_enabled is reloaded as "false"
    And I call POST /api/v2/greet
    Then the answer is 404 not_found

  Scenario: auth.jwt.ttl
    When auth.jwt.ttl is reloaded as "10m"
    And I sign in by link
    Then the answer has {"expires_in": 600}

  Scenario Outline: Retention applies to existing keys at once
    Given I call the primary key "old"
    And an admin rotates the keys
    When auth.jwt.secret_retention.<key> is reloaded as "<value>"
    Then the key "old" expires in <left>

    Examples:
      | key              | value | left |
      | retention_factor | 5     | 5h   |
      | max_retention    | 90m   | 90m  |

  Scenario: auth.jwt.secret_retention.cleanup_interval
    Given the setting auth.jwt.secret_retention.cleanup_interval is "8760h"
    And I call the primary key "old"
    And an admin rotates the keys
    When auth.jwt.secret_retention.cleanup_interval is reloaded as "3h"
    And 3h pass
    Then the key "old" is gone

  Scenario Outline: Who may register
    Given I have registered and logged in as "ann"
    When <key> is reloaded as "<value>"
    And I register as "bob" with the password "quick quick slow"
    Then the answer is <outcome>

    Examples:
      | key                   | value       | outcome             |
      | auth.password.enabled | false       | 404 not_found       |
      | auth.signup_enabled   | false       | 403 signup_disabled |
      | auth.signup_domains   | example.com | 403 signup_disabled |

  Scenario Outline: Rate limits, whose buckets keep their state
    Given rate limits are on, behind a trusted proxy
    And the setting rate_limiting.burst_limit is "2"
    And of 3 calls to GET /api/v1/greet, 2 get through
    When rate_limiting.<key> is reloaded as "<value>"
    And <time> pass
    Then of 9 calls to GET /api/v1/greet, <count> get through

    Examples:
      | key               | value     | time | count |
      | enabled           | false     | 0s   | 9     |
      | ip_whitelist      | 127.0.0.1 | 0s   | 9     |
      | requests_per_hour | 7200      | 1s   | 2     |
      | burst_limit       | 5         | 0s   | 0     |
      | burst_limit       | 5         | 1h   | 5     |

  Scenario Outline: The other buckets
    Given rate limits are on, behind a trusted proxy
    When rate_limiting.<bucket>.burst_limit is reloaded as "2"
    Then of 3 calls from 192.0.2.1 to POST /api/v1/auth/<request>, 2 get through
    When rate_limiting.<bucket>.requests_per_hour is reloaded as "3600"
    And 1s passes
    Then of 3 calls from 192.0.2.1 to POST /api/v1/auth/<request>, 1 gets through

    Examples:
      | bucket                               | request                                          |
      | endpoint_specific./api/v1/auth/login | login with {"username": "u#", "password": "x"}   |
      | per_username                         | login with {"username": "ann", "password": "x"}  |
      | per_email                            | magic-link/request with {"email": "{email}"}     |

  Scenario Outline: The sampler
    Given traces go to a collector
    And the setting telemetry.sampler.type is "<before>"
    And the setting telemetry.sampler.ratio is "0"
    And I call GET /api/version
    When telemetry.sampler.<key> is reloaded as "<value>"
    And I call GET /api/v1/uptime
    Then once the service has stopped, the traced requests are "GET /api/v1/uptime"

    Examples:
      | before       | key   | value     |
      | always_off   | type  | always_on |
      | traceidratio | ratio | 1         |
