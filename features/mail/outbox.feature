@mail
Feature: No acknowledged mail is lost
  A mail is committed with its link, and tried until the link expires.

  Background:
    Given the mail server can be cut off

  @critical
  Scenario: The mail server is down for a minute
    Given the mail server is down
    When I ask for a link
    Then the answer is 200
    When the outbox works for 60 seconds
    Then the mail has been tried 8 times
    When the mail server is up again
    And the outbox works for 15 seconds
    And the mail arrives
    And I use the link
    Then I am signed in as "{email}"
    And the table outbox has 0 rows

  Scenario: The mail server accepts and then says nothing
    Given the mail server is frozen
    When I ask for a link
    Then the answer is 200
    And the mail has been tried 1 time
    When the mail server is up again
    And the outbox works for 1 seconds
    Then the mail arrives

  Scenario: The mail server closes an idle connection
    Given I am signed in
    When the mail server closes its idle connections
    And I ask for a link
    And the outbox works for 1 seconds
    Then the mail arrives

  @critical
  Scenario: A waiting mail survives a restart, and a dump does not reveal it
    Given the mail server is down
    When I ask for a link
    And I take a dump of the database
    And the service restarts
    And the mail server is up again
    And the outbox works for 3 seconds
    And the mail arrives
    Then that dump holds neither the link, the code nor the words of the mail

  Scenario: A mail whose link has expired is given up and erased
    Given the mail server is down
    When I ask for a link
    And the mail server is up again
    And 15m pass
    Then the outbox holds no mail to send
    And the log says "mail given up"
    When 7d1h pass
    Then no mail was sent
