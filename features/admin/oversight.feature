@admin
Feature: Seeing what happens

  Scenario: The state of the outbox
    Given the mail server can be cut off
    And the mail server is down
    When I ask for a link
    And the outbox works for 5 seconds
    And an admin calls GET /api/v1/admin/mail
    Then the answer has {"pending": 1, "failed": 0, "oldest_pending_seconds": 5}
    And the answer does not say '"last_error":null'

  Scenario: Audit events are kept for audit.retention
    Given the setting audit.retention is "10d"
    And I am signed in
    When 9d23h pass
    Then the audit trail has 1 user_created event like {"user_id": 1}
    When 1h pass
    Then the audit trail has 0 user_created events like {"user_id": 1}
