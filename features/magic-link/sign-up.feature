@magic-link
Feature: Who may create an account

  @critical
  Scenario: With sign-up closed, a stranger gets the usual answer and no mail
    Given the setting auth.signup_enabled is "false"
    When I ask for a link
    Then the answer is exactly {"message": "If that email is valid, a link has been sent."}
    And no mail was sent

  Scenario: Existing users still sign in
    Given I am signed in
    When the service restarts with auth.signup_enabled set to "false"
    Then I sign in by link

  Scenario: A link from before sign-up closed creates nothing
    Given I have a sign-in link
    When the service restarts with auth.signup_enabled set to "false"
    And I use the link
    Then the answer is 403 signup_disabled
    And the table users has 0 rows

  Scenario: Sign-up can be limited to domains
    Given the setting auth.signup_domains is "school.local"
    And my address is at evil-school.local
    When I ask for a link
    Then no mail was sent
    Given my address is at school.local
    Then I sign in by link
