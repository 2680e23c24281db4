@http
Feature: What holds for every route

  Scenario Outline: Every error has the same shape and names its cause
    When I call <request>
    Then the answer is <outcome>
    And the answer says "<cause>"

    Examples:
      | request                                                           | outcome               | cause                   |
      | GET /nowhere                                                      | 404 not_found         | nothing at this address |
      | DELETE /api/health                                                | 404 not_found         | nothing at this address |
      | POST /api/v1/auth/magic-link/request                              | 400 invalid_request   | not JSON                |
      | POST /api/v1/auth/magic-link/request with email=a@x.test          | 400 invalid_request   | not JSON                |
      | POST /api/v1/auth/magic-link/request with [1]                     | 400 invalid_request   | JSON object             |
      | POST /api/v1/auth/magic-link/request with {}                      | 400 validation_failed | email is required       |
      | POST /api/v1/auth/magic-link/request with {"email": 5}            | 400 validation_failed | email must be a string  |
      | POST /api/v1/auth/magic-link/request with {"email": "a\u0000@x"}  | 400 validation_failed | NUL                     |
      | GET /api/v1/greet?name=a%00                                       | 400 invalid_request   | NUL                     |

  Scenario: A request keeps the id that its proxy gave it
    Given my requests carry the header "X-Request-Id: edge-42"
    When I call GET /api/v1/greet/Secret-Name
    Then the header X-Request-Id is "edge-42"
    And the log says '"request_id":"edge-42","method":"GET","route":"/api/v1/greet/:name","status":200'
    And neither the database nor the log holds "Secret-Name"

  Scenario: A page of an allowed origin may call the API
    Given the setting server.allowed_origins is "https://app.example.com"
    And my requests carry the header "Origin: https://app.example.com"
    When I call OPTIONS /api/v1/auth/magic-link/request
    Then the answer is 204
    And the header Access-Control-Allow-Origin is "https://app.example.com"
    When I call POST /api/v1/auth/magic-link/request with {"email": "{email}"}
    Then the answer is 200
    And the header Access-Control-Allow-Credentials is "true"

  @critical
  Scenario Outline: A page of any other origin may not write
    Given the setting server.allowed_origins is "https://app.example.com"
    And my requests carry the header "<header>"
    When I call POST /api/v1/auth/magic-link/request with {"email": "{email}"}
    Then the answer is 403 forbidden
    And there is no header Access-Control-Allow-Origin
    And no mail was sent

    Examples:
      | header                                     |
      | Origin: https://evil.example               |
      | Origin: https://app.example.com.evil.test  |
      | Origin: http://app.example.com             |
      | Origin: null                               |
      | Sec-Fetch-Site: cross-site                 |

  Scenario: A browser is shown a page, not JSON
    When my browser calls GET /nowhere
    Then the answer is 404
    And the answer says "<h1>Page not found</h1>"
