@sessions
Feature: Looking after one's own account

  Background:
    Given I am signed in
    And I keep my token as "phone"
    And I sign in by link

  Scenario: Ending another session
    Given I have 2 sessions, and keep the id of another as "other"
    When I call, with my token, DELETE /api/v1/auth/sessions/{other}
    Then the answer is 204
    And the token "phone" is refused
    And my token is accepted
    And the audit trail has 1 signed_out event like {"detail": {"session_id": "{other}"}}

  @critical
  Scenario: Nobody can end a stranger's session
    Given I have 2 sessions, and keep the id of another as "other"
    And I have registered and logged in as "mallory"
    When I call, with my token, DELETE /api/v1/auth/sessions/{other}
    Then the answer is 404 not_found
    And the token "phone" is accepted
    When I call, with my token, DELETE /api/v1/auth/sessions/not-an-id
    Then the answer is 404 not_found

  Scenario: Deleting the account leaves nothing that names the person
    When I call, with my token, DELETE /api/v1/auth/me
    Then the answer is 204
    And the token "phone" is refused
    And neither the database nor the log holds "{email}"
    And the audit trail has 2 signed_in events like {"user_id": 1, "ip": null}

  Scenario: Dead sessions are not listed
    When an admin rotates the keys in an emergency
    And I sign in by link
    And 29d23h30m pass
    And I sign in by link
    And 30m pass
    And I sign in by link
    Then I have 2 sessions, and keep the id of another as "other"
