@passwords
Feature: The master password
  It signs in as the account admin, which has no other way in.

  Scenario: There is none by default
    Given the setting auth.admin_master_password is ""
    Then the password "" does not work for "admin"
    And the table users has 0 rows

  Scenario: Its first use makes the account, even while sign-up is closed
    Given the setting auth.signup_enabled is "false"
    When I log in as "admin" with the password "the master password"
    And I call, with my token, POST /api/v1/auth/validate
    Then the answer has {"username": "admin", "admin": true}
    When the service restarts
    Then my token is accepted

  @critical
  Scenario Outline: Changing or removing it ends its sessions
    Given I log in as "admin" with the password "the master password"
    When the service restarts with auth.admin_master_password set to "<next>"
    Then my token is refused
    And the password "the master password" does not work for "admin"
    When I refresh
    Then the answer is 401 invalid_token

    Examples:
      | next             |
      | another password |
      |                  |

  Scenario Outline: No second way in can be added, and it cannot be locked out
    When an admin calls <request>
    Then the answer is 409 conflict

    Examples:
      | request                                                                                                 |
      | POST /api/v1/auth/password with {"current_password": "the master password", "new_password": "12345678"} |
      | POST /api/v1/auth/password-reset/request with {"username": "Admin"}                                     |
      | POST /api/v1/auth/me/email with {"email": "{email}", "current_password": "the master password"}         |
      | PATCH /api/v1/admin/users/1 with {"disabled": true}                                                     |
