@pages
Feature: Pages and mail in the reader's language
  English, French, German, Spanish, Brazilian Portuguese and Japanese come with the service.
  An operator can add a language, or reword any text, with a Fluent file.

  Scenario: A page is in the browser's language
    Given my requests carry the header "Accept-Language: fr-CA, en;q=0.5"
    When my browser calls GET /login
    Then the header Content-Language is "fr"
    And the answer says "Mot de passe"

  Scenario: The switch on the page wins over the browser
    Given my requests carry the header "Accept-Language: fr"
    When my browser calls GET /login?lang=de
    Then the answer says "Passwort"

  Scenario: A mail is in the language that its reader last used, whoever asks for it
    Given I am signed in
    And my browser calls GET /account?lang=de
    When I ask for a link
    And the mail arrives
    Then the mail is in the language "de"

  Scenario: The API answers in English
    Given my requests carry the header "Accept-Language: fr"
    When I call POST /api/v1/auth/login with {"username": "nobody", "password": "not the password"}
    Then the answer has {"message": "The username or password is wrong."}

  Scenario: An operator adds a language, and English stands in for what it lacks
    Given the operator's file "nl.ftl" holds:
      """
      send-link = Stuur mij een link
      """
    When my browser calls GET /login?lang=nl
    Then the answer says "Stuur mij een link"
    And the answer says "Use a password"

  Scenario: An operator rewords a mail
    Given the operator's file "en.ftl" holds:
      """
      mail-link-subject = Come on in
      mail-link-closing = See you on the dance floor.
      """
    When I have a sign-in link
    Then the mail has the subject "Come on in" and says "See you on the dance floor." in both parts
