@pages
Feature: What holds for the pages
  How they look and work in a browser is tested in test/system/pages.test.ts.

  Scenario: A page may load only our own files, and cannot be framed
    When my browser calls GET /login
    Then the header Content-Security-Policy is "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self'; img-src 'self' data:; font-src 'self'; base-uri 'none'; frame-ancestors 'none'"

  @critical
  Scenario Outline: A form shares the limit of its API route
    Given rate limits are on, behind a trusted proxy
    And of 30 calls to POST /api/v1/auth/<route> with {}, <burst> get through
    When my browser calls POST <form> with username=ann&email=ann@x.test
    Then the answer is 429
    And the answer says "Try again in"
    And the answer says 'value="ann'

    Examples:
      | form            | route              | burst |
      | /login          | magic-link/request | 20    |
      | /login/password | login              | 10    |
      | /register       | register           | 5     |

  Scenario: A device's name is shown as text
    Given my requests carry the header "User-Agent: <b>x</b>"
    And I call POST /api/v1/auth/login with {"username": "admin", "password": "the master password"}
    When my browser calls GET /account
    Then the answer says "&lt;b&gt;x&lt;/b&gt;"

  Scenario Outline: A visit renews an expired session, and an image on a sibling host does not
    Given I am signed in
    And 2h pass
    And my requests carry the header "Sec-Fetch-Site: same-site"
    And my requests carry the header "Sec-Fetch-Dest: <kind>"
    When my browser calls GET /account
    Then the answer is <status>

    Examples:
      | kind     | status |
      | document | 200    |
      | image    | 302    |

  Scenario: A failure on the way to a provider, or a late return from it, keeps return_to
    Given the provider school
    When my browser calls GET /api/v1/auth/oidc/other/start?return_to=/deep
    Then the answer says "/login?return_to=%2Fdeep"
    When I start at .../oidc/school/start?return_to=/deep
    And I allow it at the provider
    And 11m pass
    And my browser comes back
    Then the answer says "/login?return_to=%2Fdeep"
