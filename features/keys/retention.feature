@keys
Feature: How long a retired key verifies
  For ttl × retention_factor, at most max_retention, counted from when it stopped signing.

  Scenario Outline: The retention period
    Given the setting auth.jwt.ttl is "<ttl>"
    And the setting auth.jwt.secret_retention.retention_factor is "<factor>"
    And I call the primary key "old"
    When 10d pass
    And an admin rotates the keys
    Then the key "old" expires in <retention>

    Examples:
      | ttl | factor | retention |
      | 24h | 2.0    | 48h       |
      | 2h  | 3.0    | 6h        |
      | 1h  | 1.0    | 1h        |
      | 72h | 2.0    | 72h       |

  @critical
  Scenario: Lowering ttl and then rotating ends no live token early
    Given the setting auth.jwt.ttl is "24h"
    And I am signed in
    And I call the primary key "old"
    When the service restarts with auth.jwt.ttl set to "5m"
    And an admin rotates the keys
    Then the key "old" expires in 48h
    When 23h59m pass
    Then my token is accepted

  Scenario: A changed factor applies to retired keys, but brings no expired one back
    Given the setting auth.jwt.secret_retention.cleanup_interval is "8760h"
    And I call the primary key "expired"
    And an admin rotates the keys
    And 2h pass
    And I call the primary key "retired"
    And an admin rotates the keys
    When the service restarts with auth.jwt.secret_retention.retention_factor set to "10"
    Then the key "retired" expires in 10h
    And the JWKS lacks the key "expired"

  Scenario: Cleanup removes only what has expired, and never the primary
    Given the setting auth.jwt.ttl is "24h"
    And the setting auth.jwt.rotation_interval is "0"
    And the setting auth.jwt.secret_retention.cleanup_interval is "87600h"
    And I call the primary key "retired long ago"
    And an admin rotates the keys
    And 49h pass
    And I call the primary key "just retired"
    And an admin rotates the keys
    And I call the primary key "current"
    And 1h pass
    When an admin calls POST /api/v1/admin/jwt/secrets/cleanup
    Then the answer is exactly {"removed": 1}
    And the key "retired long ago" is gone
    And the key "just retired" is secondary
    When 1000d pass
    And an admin calls POST /api/v1/admin/jwt/secrets/cleanup
    Then the key "current" is primary

  Scenario: Cleanup runs on its interval
    Given the setting auth.jwt.secret_retention.cleanup_interval is "30m"
    And I call the primary key "old"
    And an admin rotates the keys
    When 1h59m pass
    Then the key "old" is secondary
    When 30m pass
    Then the key "old" is gone
    And the audit trail has 1 secret_removed event like {"actor_id": null, "detail": {"kid": "{old}", "reason": "expired"}}

  @critical
  Scenario: An expired key stops verifying whether or not cleanup has run
    Given the setting auth.jwt.secret_retention.cleanup_interval is "8760h"
    And the setting auth.jwt_secret is "the first secret of this deployment"
    And I have registered and logged in as "ann"
    And another program signs the token "lasting" for ann with "the first secret of this deployment"
    And I call the primary key "old"
    And an admin rotates the keys
    When 1h59m59s pass
    Then the token "lasting" is accepted
    When 1s passes
    Then the token "lasting" is refused
    And the key "old" is secondary
    When an admin calls POST /api/v1/admin/jwt/secrets/cleanup
    Then the key "old" is gone

  Scenario: A failed cleanup is logged, and the next one succeeds
    Given I call the primary key "old"
    And an admin rotates the keys
    When Postgres refuses removing keys
    And 2h pass
    Then the log says '"job":"remove expired keys","err"'
    And I sign in by link
    When Postgres allows removing keys
    And 1h pass
    Then the key "old" is gone
