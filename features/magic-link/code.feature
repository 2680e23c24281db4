@magic-link
Feature: Typing the code
  For mail read on one device and a sign-in wanted on another.

  Background:
    Given I have a sign-in link

  @smoke
  Scenario: The code signs in, and spends the link
    When I type the code
    Then I am signed in as "{email}"
    When I use the link
    Then the answer is 401 invalid_token

  Scenario: The link spends the code
    When I use the link
    And I type the code
    Then the answer is 401 invalid_token

  Scenario: Four wrong tries are forgiven
    When someone types 4 wrong codes at once
    And I type the code
    Then I am signed in as "{email}"

  @critical
  Scenario: Five wrong tries void the code, never the link
    When someone types 5 wrong codes at once
    And I type the code
    Then the answer is 401 invalid_token
    When I use the link
    Then I am signed in as "{email}"

  Scenario: A code is good only for its own address
    When I call POST /api/v1/auth/magic-link/consume with {"email": "other@bdd.local", "code": "{code}"}
    Then the answer is 401 invalid_token
