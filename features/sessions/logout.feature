@sessions
Feature: Signing out

  Background:
    Given I am signed in
    And I keep my token as "phone"
    And I sign in by link

  @smoke @critical
  Scenario: Logout ends this session at once, everywhere and for good
    Given a second instance is running
    And the second instance accepts my token
    When I call, with my token, POST /api/v1/auth/logout
    Then the answer is 204
    And the cookies are cleared
    And my token is refused
    And the second instance refuses my token
    And the token "phone" is accepted
    When the service restarts
    Then my token is refused

  Scenario: Logout from all devices
    When I call, with my token, POST /api/v1/auth/logout with {"all": true}
    Then my token is refused
    And the token "phone" is refused

  Scenario: A browser whose access token has expired can still sign out
    When 2h pass
    And I call, with my cookies, POST /api/v1/auth/logout
    Then the answer is 204
    And the table sessions has 1 row

  Scenario: Ended and expired sessions leave nothing behind
    When I call, with my token, POST /api/v1/auth/logout
    And 30d pass
    Then the table sessions has 0 rows
    When 1h pass
    Then the table revocations has 0 rows

  @critical
  Scenario: A refresh cookie from before an emergency rotation ends nothing
    Given an admin rotates the keys in an emergency
    And I sign in by link
    And my requests carry the header "Cookie: dlc_refresh={phone refresh}"
    When I call POST /api/v1/auth/logout with {"all": true}
    Then the answer is 401 invalid_token
    And my token is accepted
