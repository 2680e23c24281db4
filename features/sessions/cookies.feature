@sessions
Feature: Cookies
  An app behind the service learns who its visitor is, and gains no power over the account.

  Scenario Outline: The cookies are for our host alone
    Given the setting server.public_url is "<url>"
    And I am signed in
    Then the cookie dlc_token is HttpOnly, SameSite=Lax, <secure> and for our host alone
    And the cookie dlc_refresh is HttpOnly, SameSite=Lax, <secure> and for our host alone

    Examples:
      | url                      | secure     |
      | http://localhost:8080    | not Secure |
      | https://auth.example.com | Secure     |

  @critical
  Scenario: The cookie for sibling hosts only identifies
    Given the setting server.public_url is "https://auth.example.com"
    And the setting auth.cookie_domain is "example.com"
    And I am signed in
    Then the cookie dlc_app is HttpOnly, SameSite=Lax, Secure and for "example.com"
    And the token "dlc_app" is accepted
    Given my requests carry the header "Authorization: Bearer {dlc_app}"
    When I call GET /api/v1/auth/me
    Then the answer is 200
    When I call POST /api/v1/auth/logout
    Then the answer is 401 invalid_token

  Scenario: From an allowed origin, cookies identify and sign out, and no more
    Given the setting server.allowed_origins is "https://app.example.com"
    And I am signed in
    And my requests carry the header "Origin: https://app.example.com"
    When I call, with my cookies, GET /api/v1/auth/me
    Then the answer is 200
    When I call, with my cookies, GET /api/v1/greet
    Then the answer is exactly {"message": "Hello world!"}
    When I call, with my cookies, POST /api/v1/auth/logout
    Then the answer is 204
