@oauth
Feature: How long an app keeps its access
  An app refreshes its tokens for as long as the session lasts, the app admits the person, and they do not cut it off.

  Background:
    Given these apps sign people in through this service:
      | id    | name  |
      | notes | Notes |
    And I have signed in to Notes

  Scenario: A refresh gives the groups of today
    When an admin puts me in the group teachers
    And 2h pass
    Then Notes can refresh, and gets an ID token with {"groups": ["teachers"]}

  @critical
  Scenario: Signing out at the app ends the session here, and leads back to the app
    When Notes sends me here to sign out, with its ID token
    Then I am sent to "https://notes.example.org/bye"
    And Notes can no longer refresh
    When Notes sends me here to sign in
    Then I am on the sign-in page for Notes

  Scenario: Without its ID token, an app can only ask me to sign out
    When Notes sends me here to sign out
    Then the answer says "Sign out?"
    When I answer "Sign out"
    Then I am sent to "https://notes.example.org/bye"
    And Notes can no longer refresh

  Scenario: With offline_access, an app goes on after I sign out
    When Notes sends me here to sign in, with {"scope": "openid offline_access"}
    Then Notes gets an ID token with {"aud": "notes"}
    When I open /account
    And I answer "Sign out"
    Then Notes can refresh, and gets an ID token with {"aud": "notes"}

  Scenario: I cut an app off on my account page
    When I open /account
    Then the answer says "Apps that use your account"
    When I answer "Revoke access"
    Then the answer says "access is revoked"
    And Notes can no longer refresh
