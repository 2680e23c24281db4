@magic-link
Feature: Returning to where the person was going

  Background:
    Given the setting server.allowed_origins is "https://app.example.com"

  Scenario Outline: return_to comes back byte for byte
    Given I have a sign-in link that returns to "<place>"
    When my browser calls GET {link}
    And I press the button on its page
    Then the answer is 303
    And the header Location is "<place>"

    Examples:
      | place                                      |
      | /lessons?day=mon&q=a%20b+c%2Fd#top         |
      | https://app.example.com/a/../b?x=%C3%A9&y= |

  @critical
  Scenario Outline: Any other place is refused
    When I call POST /api/v1/auth/magic-link/request with {"email": "{email}", "return_to": "<place>"}
    Then the answer is 400 validation_failed
    And no mail was sent

    Examples:
      | place                                |
      | https://evil.example/                |
      | //evil.example                       |
      | /\u005cevil.example                  |
      | /\u0009/evil.example                 |
      | https://app.example.com@evil.example |
      | javascript:alert(1)                  |
