@oidc
Feature: Which account a provider's user gets
  An identity is an issuer and a sub. A new one joins or creates the account of its verified address.

  Background:
    Given the provider school

  @critical
  Scenario: One address, by link and through two providers, is one account
    Given the provider work
    And I am signed in
    And I call, with my token, GET /api/v1/auth/me
    When I sign in through school
    And I sign in through work
    And I call, with my token, GET /api/v1/auth/me
    Then the answer has {"user_id": 1, "methods": ["magic_link", "oidc"]}
    And the table users has 1 row

  Scenario: The same sub at another provider is someone else
    Given the provider work
    And at work I am {"email": "other@bdd.local"}
    When I sign in through school
    And I sign in through work
    Then I am signed in as "other@bdd.local"

  Scenario: A changed address at the provider keeps the account
    Given I sign in through school
    And at school I am {"email": "married@bdd.local", "email_verified": false}
    When I sign in through school
    Then I am signed in as "{email}"

  @critical
  Scenario: Someone who is given a leaver's address does not get the account
    Given I sign in through school
    And at school I am {"sub": "newcomer"}
    When I sign in through school
    Then the answer is 409 conflict

  @critical
  Scenario Outline: Only a verified address joins an account
    Given the setting auth.oidc.providers.school.trust_email is "<trusted>"
    And I am signed in
    And at school I am <claims>
    When I sign in through school
    Then the answer is <outcome>
    And the table identities has <links> rows

    Examples:
      | claims                      | trusted | outcome                  | links |
      | {"email_verified": "true"}  | false   | 200                      | 1     |
      | {"email_verified": "false"} | false   | 401 email_not_verified   | 0     |
      | {"email_verified": false}   | false   | 401 email_not_verified   | 0     |
      | {"email_verified": null}    | false   | 401 email_not_verified   | 0     |
      | {"email_verified": null}    | true    | 200                      | 1     |
      | {"email": null}             | true    | 401 no_email_in_id_token | 0     |

  Scenario Outline: The sign-up settings hold
    Given the setting <key> is "<value>"
    When I sign in through school
    Then the answer is <outcome>

    Examples:
      | key                 | value       | outcome             |
      | auth.signup_enabled | false       | 403 signup_disabled |
      | auth.signup_domains | example.com | 403 signup_disabled |
      | auth.signup_domains | bdd.local   | 200                 |

  Scenario: A disabled user stays out
    Given I sign in through school
    And an admin calls PATCH /api/v1/admin/users/1 with {"disabled": true}
    When I sign in through school
    Then the answer is 403 account_disabled
