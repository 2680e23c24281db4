@admin
Feature: Managing users

  @smoke
  Scenario: An invited user signs in while sign-up is closed
    Given the setting auth.signup_enabled is "false"
    When an admin calls POST /api/v1/admin/users with {"email": "{email}", "admin": true}
    Then the answer is 201
    When I sign in by link
    And I call, with my token, POST /api/v1/admin/users with {"email": "{email}"}
    Then the answer is 409 user_exists

  @critical
  Scenario Outline: Taking something away stops the user's tokens on every instance
    Given a second instance is running
    And I have registered and logged in as "ann"
    And an admin calls PATCH /api/v1/admin/users/{user_id} with {"admin": true}
    And I refresh
    And I call, with my token, GET /api/v1/admin/mail
    And the answer is 200
    And the second instance accepts my token
    When an admin calls <request>
    Then the answer is <status>
    And my token is refused
    And the second instance refuses my token
    And the audit trail has <events> like {"actor_id": 2, "user_id": 1}
    When I log in as "ann" with the password "{password}"
    Then the answer is <next login>

    Examples:
      | request                                                     | status | events                | next login              |
      | PATCH /api/v1/admin/users/{user_id} with {"disabled": true} | 200    | 2 user_changed events | 403 account_disabled    |
      | PATCH /api/v1/admin/users/{user_id} with {"admin": false}   | 200    | 2 user_changed events | 200                     |
      | DELETE /api/v1/admin/users/{user_id}/sessions               | 204    | 1 signed_out event    | 200                     |
      | DELETE /api/v1/admin/users/{user_id}                        | 204    | 1 user_deleted event  | 401 invalid_credentials |

  Scenario: Enabling a user again brings no old token back
    Given I have registered and logged in as "ann"
    When an admin calls PATCH /api/v1/admin/users/{user_id} with {"disabled": true}
    Then the password "a guess" does not work for "ann"
    When an admin calls PATCH /api/v1/admin/users/{user_id} with {"disabled": false}
    Then my token is refused
    And the password "{password}" works for "ann"

  Scenario Outline: Bad requests
    When an admin calls <request>
    Then the answer is <outcome>

    Examples:
      | request                                            | outcome               |
      | PATCH /api/v1/admin/users/99 with {"admin": true}  | 404 not_found         |
      | DELETE /api/v1/admin/users/99999999999999999999    | 404 not_found         |
      | DELETE /api/v1/admin/users/ann/sessions            | 404 not_found         |
      | PATCH /api/v1/admin/users/1 with {}                | 400 validation_failed |
      | PATCH /api/v1/admin/users/1 with {"admin": "yes"}  | 400 validation_failed |
      | GET /api/v1/admin/users?limit=1001                 | 400 validation_failed |
      | GET /api/v1/admin/audit?cursor=x                   | 400 validation_failed |
