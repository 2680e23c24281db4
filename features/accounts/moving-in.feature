@accounts
Feature: Moving in from another service
  One command imports an export. People keep their passwords, bans stay, and an address that was never verified proves nothing.

  Scenario Outline: Moving in from <service>
    Given I have imported ines, the barred bruno and the unverified una from <service>
    Then ines can log in with the old password
    And bruno cannot log in with the old password
    And a link to the address of bruno lets nobody in
    And una can log in with the old password
    When the owner of the address of una signs in by link
    Then una cannot log in with the old password
    And the table users has 3 rows

    Examples:
      | service       |
      | Supabase      |
      | Auth0         |
      | Clerk         |
      | Firebase      |
      | Keycloak      |
      | Django        |
      | WordPress     |
      | Better Auth   |
      | a spreadsheet |
