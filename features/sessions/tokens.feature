@sessions
Feature: Access tokens
  Apps check a token against the JWKS, or ask the service.

  @smoke @critical
  Scenario Outline: An app verifies a token from the JWKS
    Given the setting auth.jwt.algorithm is "<algorithm>"
    And I am signed in
    Then an app verifies my token from the JWKS as <algorithm> and finds {"sub": "1", "name": "{email}", "email": "{email}", "admin": false, "iss": "dance-lessons-coach"}
    When I call GET /.well-known/jwks.json
    Then the answer does not say '"d":'

    Examples:
      | algorithm |
      | ES256     |
      | EdDSA     |
      | RS256     |

  Scenario: The service checks a token from the body, the header or the cookie
    Given the local part of my address is "ann"
    And I am signed in
    When I call POST /api/v1/auth/validate with {"token": "{token}"}
    Then the answer has {"valid": true, "user_id": 1, "username": "{email}", "admin": false}
    When I call, with my cookies, POST /api/v1/auth/validate
    Then the answer is 200
    Given my requests carry the header "Authorization: bEARER {token}"
    When I call GET /api/v1/auth/me
    Then the answer is exactly {"user_id": 1, "username": "{email}", "email": "{email}", "admin": false, "methods": ["magic_link"], "display_name": null, "handle": "ann-1", "groups": [], "second_factors": [], "external_id": null, "unproven_email": null}

  Scenario: No token
    When I call POST /api/v1/auth/validate
    Then the answer is 401 invalid_token
    And the header WWW-Authenticate is "Bearer"

  Scenario: A token expires, however recently it was checked
    Given I am signed in
    When 59m59s pass
    Then my token is accepted
    When 1s passes
    Then my token is refused

  Scenario: A token outlives a restart, and every instance accepts it
    Given I am signed in
    When the service restarts
    And a second instance is running
    Then my token is accepted
    And the second instance accepts my token

  Scenario: Cut off from Postgres, an instance answers from memory for 30 seconds
    Given Postgres can be cut off
    And I am signed in
    When Postgres is down
    And 29s pass
    Then my token is accepted
    When 1s passes
    And I call, with my token, POST /api/v1/auth/validate
    Then the answer is 503 unavailable
    When Postgres is up again
    And 2s pass
    Then my token is accepted
