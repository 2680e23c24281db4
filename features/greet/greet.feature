@greet
Feature: Greeting
  The smallest route, good for trying out a client.

  @smoke
  Scenario Outline: Version 1 greets by name
    When I call GET <path>
    Then the answer is exactly {"message": "<message>"}

    Examples:
      | path                           | message         |
      | /api/v1/greet                  | Hello world!    |
      | /api/v1/greet/                 | Hello world!    |
      | /api/v1/greet?name=            | Hello world!    |
      | /api/v1/greet?name=John        | Hello John!     |
      | /api/v1/greet?name=Doe,+J      | Hello Doe, J!   |
      | /api/v1/greet?name=007         | Hello 007!      |
      | /api/v1/greet/John             | Hello John!     |
      | /api/v1/greet/Zo%C3%AB/        | Hello Zoë!      |
      | /api/v1/greet/%3Cb%3Ex%3C%2Fb%3E | Hello <b>x</b>! |

  Scenario: With no name, it greets whoever is signed in
    Given I am signed in
    When I call, with my token, GET /api/v1/greet
    Then the answer is exactly {"message": "Hello {email}!"}
    When I call, with my token, GET /api/v1/greet/John
    Then the answer is exactly {"message": "Hello John!"}

  Scenario: A bad token is greeted as a stranger
    Given my requests carry the header "Authorization: Bearer nonsense"
    When I call GET /api/v1/greet
    Then the answer is exactly {"message": "Hello world!"}

  Scenario Outline: Version 2 is off by default
    When I call <request>
    Then the answer is 404 not_found
    And the answer has {"message": "v2 API is currently disabled"}

    Examples:
      | request                          |
      | POST /api/v2/greet with {}       |
      | POST /api/v2/greet with not json |
      | GET /api/v2/anything             |
      | GET /api/v2                      |

  Scenario Outline: Version 2 greets a friend
    Given the setting api.v2_enabled is "true"
    When I call POST /api/v2/greet with <body>
    Then the answer is exactly {"message": "<message>"}

    Examples:
      | body             | message               |
      | {"name": "John"} | Hello my friend John! |
      | {"name": ""}     | Hello my friend!      |
      | {}               | Hello my friend!      |
