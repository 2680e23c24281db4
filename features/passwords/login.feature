@passwords
Feature: Registering and logging in with a password

  @smoke @critical
  Scenario: From registration to the token
    When I register as " Ann " with the password "quick quick slow"
    Then the answer is 201
    When I log in as "ANN" with the password "quick quick slow"
    Then I am signed in as "Ann"
    And neither the database nor the log holds "quick quick slow"
    And the audit trail has 1 signed_in event like {"user_id": 1, "detail": {"method": "password"}}

  Scenario: A name is taken whatever its case
    Given I have registered and logged in as "Straße"
    When I register as "STRASSE" with the password "quick quick slow"
    Then the answer is 409 user_exists

  Scenario Outline: What is refused
    When I register as "<username>" with the password "<password>"
    Then the answer is 400 validation_failed
    And the answer says "<reason>"
    And the answer does not say "<password>"

    Examples:
      | username   | password | reason              |
      | an         | 12345678 | 3 to 50 characters  |
      | ann@x.test | 12345678 | must not hold @     |
      | Ａdmin     | 12345678 | must not be admin   |
      | ann        | 1234567  | 8 to 256 characters |

  @critical
  Scenario Outline: A wrong password, an unknown name and an account without a password look alike
    Given I have registered and logged in as "ann"
    And I am signed in
    When I log in as "<username>" with the password "not the password"
    Then the answer is 401 invalid_credentials
    And the answer has {"message": "The username or password is wrong."}
    And the audit trail has 1 sign_in_failed event like {"detail": {"reason": "invalid_credentials"}}

    Examples:
      | username |
      | ann      |
      | nobody   |
      | {email}  |
      | admin    |

  Scenario Outline: Registration follows the sign-up settings
    Given the setting <key> is "<value>"
    When I register as "ann" with the password "quick quick slow"
    Then the answer is 403 signup_disabled

    Examples:
      | key                 | value       |
      | auth.signup_enabled | false       |
      | auth.signup_domains | example.com |

  Scenario: With passwords off, only the master password works
    Given I have registered and logged in as "ann"
    When the service restarts with auth.password.enabled set to "false"
    And I log in as "ann" with the password "{password}"
    Then the answer is 404 not_found
    When I call POST /api/v1/auth/register with not json
    Then the answer is 404 not_found
    When I call POST /api/v1/auth/password with {}
    Then the answer is 404 not_found
    When an admin calls POST /api/v1/auth/password-reset/request with {"username": "ann"}
    Then the answer is 404 not_found
    When I call GET /api/info
    Then the answer does not say "password"
