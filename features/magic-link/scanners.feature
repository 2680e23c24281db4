@magic-link
Feature: Links survive mail scanners
  Opening a link shows a page with one button. Only the button, or a program asking for JSON, spends it.

  @critical
  Scenario: A scanner looks first, and then the person signs in
    Given I have a sign-in link
    When I call HEAD {link}
    And I call HEAD /api/v1/auth/magic-link/consume?token={link_token}
    And I call GET {link}
    And I call GET /api/v1/auth/magic-link/consume?token={link_token}&amp;confirm=1
    And my browser calls GET /api/v1/auth/magic-link/consume?token={link_token}
    And my browser calls GET {link}
    Then the answer is 200
    And the answer says "{email}"
    And the answer does not say "<script"
    And there is no header Set-Cookie
    When I press the button on its page
    Then the answer is 303
    And the header Location is "/account"
    And I am signed in as "{email}"

  Scenario: A program that asks for JSON alone gets the token, but never by HEAD
    Given I have a sign-in link
    And my requests carry the header "Accept: application/json"
    When I call HEAD {link}
    And I call GET {link}
    Then I am signed in as "{email}"

  Scenario Outline: Another site cannot sign my browser in to its own account
    Given I have a sign-in link
    And my requests carry the header "<header>"
    When I call GET /api/v1/auth/magic-link/consume?token={link_token}
    Then there is no header Set-Cookie

    Examples:
      | header                       |
      | Sec-Fetch-Dest: image        |
      | Sec-Fetch-Mode: no-cors      |
      | Origin: https://evil.example |

  Scenario: A spent link offers a new one, which returns to the same place
    Given I have a sign-in link that returns to "/lessons/tango"
    And I use the link
    When my browser calls GET {link}
    Then the answer is 401
    And the answer says "Send a new link"
    When I press the button on its page
    And the mail arrives
    And my browser calls GET {link}
    And I press the button on its page
    Then the header Location is "/lessons/tango"
