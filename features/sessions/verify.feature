@sessions
Feature: Telling a reverse proxy who is signed in

  @smoke
  Scenario: The answer is in the headers, percent-encoded where it must be
    Given I have registered and logged in as "Zoë 100%"
    When I call, with my cookies, GET /api/v1/auth/verify
    Then the answer is 200
    And the header X-Auth-User-Id is "1"
    And the header X-Auth-User is "Zo%C3%AB 100%25"
    And the header X-Auth-Email is ""
    And the header X-Auth-Admin is "false"

  Scenario Outline: A browser is sent to sign in, and back only to an allowed origin
    Given the setting server.public_url is "https://auth.example.com"
    And the setting server.allowed_origins is "https://app.example.com"
    And my requests carry the header "X-Forwarded-Proto: https"
    And my requests carry the header "X-Forwarded-Host: <host>"
    And my requests carry the header "X-Forwarded-Uri: /a?b=c%20d&e"
    When I call GET /api/v1/auth/verify?redirect=1
    Then the answer is 401 invalid_token
    When my browser calls GET /api/v1/auth/verify?redirect=1
    Then the answer is 302
    And the header Location is "https://auth.example.com/login<query>"

    Examples:
      | host            | query                                                            |
      | app.example.com | ?return_to=https%3A%2F%2Fapp.example.com%2Fa%3Fb%3Dc%2520d%26e   |
      | evil.example    |                                                                  |
