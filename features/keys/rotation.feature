@keys
Feature: Rotating the signing key

  @smoke @critical
  Scenario: A rotation signs nobody out
    Given I am signed in
    And I keep my token as "before"
    And I call the primary key "old"
    And an app has cached the JWKS
    When an admin rotates the keys
    And I call the primary key "new"
    And I refresh
    Then my token is signed by the key "new"
    And that app accepts my token
    And the token "before" is accepted
    When I sign in by link
    Then my token is signed by the key "new"
    And the audit trail has 1 secret_rotated event like {"detail": {"kid": "{new}", "previous_kid": "{old}"}}
    When 2h pass
    Then the token "before" is refused
    And the JWKS lacks the key "old"

  Scenario: On schedule, two instances make exactly one successor
    Given a second instance is running
    And I call the primary key "old"
    And an app has cached the JWKS
    When 29d23h pass
    Then the key "old" is primary
    When 1h pass
    Then the roles of the keys are "primary, secondary, successor"
    And the audit trail has 1 secret_rotated event like {"detail": {"reason": "scheduled"}}
    When I sign in by link
    Then that app accepts my token

  @critical
  Scenario: An emergency rotation ends every earlier key, token and session, on every instance
    Given a second instance is running
    And I am signed in
    And the second instance accepts my token
    And I call the primary key "old"
    When an admin rotates the keys in an emergency
    Then my token is refused
    And the second instance refuses my token
    And the audit trail has 2 secret_removed events like {"detail": {"reason": "emergency"}}
    And the roles of the keys are "primary, successor"
    When I refresh
    Then the answer is 401 invalid_token
    When I sign in by link
    Then the second instance accepts my token
    When I refresh
    Then the answer is 200

  Scenario: A restart never undoes a rotation or revives a removed key
    Given the setting auth.jwt_secret is "the first secret of this deployment"
    And I call the primary key "configured"
    And an admin rotates the keys
    And I call the primary key "new"
    And an admin calls DELETE /api/v1/admin/jwt/secrets/{configured}
    When the service restarts
    Then the key "new" is primary
    And the roles of the keys are "primary, successor"

  Scenario: A new auth.jwt_secret is a rotation to it
    Given I have registered and logged in as "ann"
    And I call the primary key "generated"
    When the service restarts with auth.jwt_secret set to "a secret that was never used before"
    Then the key "generated" expires in 2h
    And my token is accepted
    When I call the primary key "configured"
    And 90d pass
    Then the key "configured" is primary
    And the JWKS lacks the key "configured"

  Scenario: The primary cannot be removed
    Given I call the primary key "current"
    When an admin calls DELETE /api/v1/admin/jwt/secrets/{current}
    Then the answer is 409 conflict
    When an admin calls DELETE /api/v1/admin/jwt/secrets/unknown
    Then the answer is 404 not_found
