@settings
Feature: Reloading the settings
  A reload is checked whole and swapped in at once.

  @smoke
  Scenario: Saving the file is enough
    Given the setting config.hot_reload is "true"
    When I save the file with api.v2_enabled set to "true"
    Then the service comes to answer "POST /api/v2/greet" with 200
    And the log says '"key":"api.v2_enabled","from":false,"to":true'

  Scenario: An admin reloads, and sees what is in force and what needs a restart
    When I save the file with api.v2_enabled set to "true"
    And I save the file with auth.jwt.issuer set to "someone-else"
    And I save the file with metrics.token set to "a new secret"
    And an admin calls POST /api/v1/admin/config/reload
    Then the answer is exactly {"applied": ["api.v2_enabled"], "restart_required": ["auth.jwt.issuer", "metrics.token"]}
    And the audit trail has 1 config_reloaded event like {"actor_id": 1, "detail": {"changes": [{"key": "api.v2_enabled", "from": false, "to": true}]}}
    And neither the database nor the log holds "a new secret"
    When an admin calls GET /api/v1/admin/config
    Then the answer has {"api": {"v2_enabled": true}, "auth": {"jwt": {"issuer": "dance-lessons-coach"}, "encryption_key": "********"}}

  @critical
  Scenario Outline: A bad file leaves the last good settings in force
    Given the setting api.v2_enabled is "true"
    And the setting branding.name is "Tango school"
    When the settings file is <fault>
    And an admin calls POST /api/v1/admin/config/reload
    Then the answer is 400 validation_failed
    And the answer says "<reason>"
    And the log says "<reason>"
    And the service comes to answer "POST /api/v2/greet" with 200

    Examples:
      | fault                                                                | reason                |
      | deleted                                                              | does not exist        |
      | emptied                                                              | empty or cut short    |
      | cut short                                                            | empty or cut short    |
      | replaced by "api: [oops"                                             | config.yaml:1         |
      | replaced by "{ api: { v2_enabled: false }, logging: { level: loud } }" | logging.level must be |

  Scenario: The environment still wins
    Given the variable DLC_API_V2_ENABLED is "false"
    When I save the file with api.v2_enabled set to "true"
    And an admin calls POST /api/v1/admin/config/reload
    Then the answer is exactly {"applied": [], "restart_required": []}

  Scenario: A reload works without Postgres, and is audited once that is back
    Given Postgres can be cut off
    When Postgres is down
    And api.v2_enabled is reloaded as "true"
    And Postgres is up again
    And 5s pass
    Then the audit trail has 1 config_reloaded event
