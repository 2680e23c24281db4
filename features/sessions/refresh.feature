@sessions
Feature: Staying signed in
  A refresh token is traded for new tokens, and changes at each use.

  Background:
    Given I am signed in
    And I keep my token as "first"

  @smoke
  Scenario: A session lasts 30 days from its last use
    When 29d pass
    And I refresh
    And 29d pass
    And I refresh
    Then my token is accepted
    And neither the database nor the log holds "{refresh_token}"
    When 30d pass
    And I refresh
    Then the answer is 401 invalid_token

  Scenario: A refresh token that came as a cookie stays out of the body
    When I call, with my cookies, POST /api/v1/auth/refresh
    Then the answer is 200
    And the answer does not say "refresh_token"
    And the cookie dlc_refresh is HttpOnly, SameSite=Lax, not Secure and for our host alone

  @critical
  Scenario: Two tabs sign nobody out
    Given a second instance is running
    Then 20 refreshes at once, on both instances, all get the same successor
    When I refresh
    Then my token is accepted

  @critical
  Scenario: A retry after a lost answer gets the same successor
    When I refresh
    And I keep my token as "second"
    And 1m passes
    And I refresh with "{first refresh}"
    Then the answer has {"refresh_token": "{second refresh}"}

  @critical
  Scenario Outline: Any other repeat is theft, and ends the session
    When I refresh
    And <meanwhile>
    And I refresh with "{first refresh}"
    Then the answer is 401 invalid_token
    And my token is refused
    And the audit trail has 1 refresh_reused event like {"user_id": 1, "ip": "127.0.0.1"}
    When I refresh
    Then the answer is 401 invalid_token

    Examples:
      | meanwhile |
      | 5m pass   |
      | I refresh |

  Scenario: Repeating does not stretch the grace
    When I refresh
    And 4m pass
    And I refresh with "{first refresh}"
    And 4m pass
    And I refresh with "{first refresh}"
    Then the answer is 401 invalid_token

  Scenario: A mangled token is refused and ends nothing
    When I refresh with "{first refresh}0"
    Then the answer is 401 invalid_token
    And my token is accepted

  Scenario: A revocation lasts as long as the longest token of its session, whatever ttl is by then
    When the service restarts with auth.jwt.ttl set to "1m"
    And I refresh
    And I call, with my token, POST /api/v1/auth/logout
    And 59m pass
    And the service restarts
    Then the token "first" is refused
