@keys
Feature: Shared secrets
  HS256 secrets let tokens of an earlier deployment live on.

  Background:
    Given I have registered and logged in as "ann"
    And I call the primary key "generated"
    And an admin calls POST /api/v1/admin/jwt/secrets with {"secret": "a secret shared with the old system", "is_primary": "false"}
    And the answer has {"message": "JWT secret added successfully"}
    And I keep its kid as "shared"

  Scenario: A secondary secret verifies, and the primary still signs
    When another program signs the token "theirs" for ann with "a secret shared with the old system"
    Then the token "theirs" is accepted
    And the key "shared" expires in 2h
    When I refresh
    Then my token is signed by the key "generated"
    When an admin calls DELETE /api/v1/admin/jwt/secrets/{shared}
    Then the token "theirs" is refused

  Scenario: Adding it again sets its expiry, or makes it primary
    When an admin calls POST /api/v1/admin/jwt/secrets with {"secret": "a secret shared with the old system", "expires_in": 0.5}
    Then the key "shared" expires in 30m
    And the audit trail has 1 secret_added event like {"detail": {"again": true, "expires_in_ms": 1800000}}
    When an admin calls POST /api/v1/admin/jwt/secrets with {"secret": "a secret shared with the old system", "is_primary": true}
    And I refresh
    Then my token is signed by the key "shared"
    And my token is accepted

  @critical
  Scenario: The secret is audited by its id, and shown nowhere
    When an admin calls GET /api/v1/admin/jwt/secrets
    Then the answer does not say "old system"
    And the JWKS lacks the key "shared"
    And the audit trail has 1 secret_added event like {"actor_id": 2, "detail": {"kid": "{shared}", "alg": "HS256"}}
    And neither the database nor the log holds "secret shared"
    And neither the database nor the log holds "YSBzZWNyZXQgc2hhcmVk"

  @critical
  Scenario Outline: Tokens that are not what they should be
    When another program signs the token "odd" for ann with "a secret shared with the old system" <how>
    Then the token "odd" is refused

    Examples:
      | how                                  |
      | as none                           |
      | as HS512                          |
      | and the claims {"iss": "other"}   |
      | and the claims {"exp": null}      |
      | and the claims {"name": "bob"}    |
      | and the claims {"sub": 99}        |

  Scenario: Rights come from the account, not from the claim
    When another program signs the token "boastful" for ann with "a secret shared with the old system" and the claims {"admin": true}
    And I call POST /api/v1/auth/validate with {"token": "{boastful}"}
    Then the answer has {"valid": true, "admin": false}

  Scenario: Signing out everywhere ends such tokens too
    Given another program signs the token "earlier" for ann with "a secret shared with the old system"
    And the token "earlier" is accepted
    When I call, with my token, POST /api/v1/auth/logout with {"all": true}
    And 1s passes
    And another program signs the token "later" for ann with "a secret shared with the old system"
    Then the token "earlier" is refused
    And the token "later" is accepted

  Scenario: After an emergency, adding the secret again brings no token back
    Given another program signs the token "stolen" for ann with "a secret shared with the old system"
    And 1s passes
    When an admin rotates the keys in an emergency
    And an admin calls POST /api/v1/admin/jwt/secrets with {"secret": "a secret shared with the old system"}
    Then the token "stolen" is refused

  Scenario Outline: Weak secrets
    When an admin calls POST /api/v1/admin/jwt/secrets<request>
    Then the answer is 400 validation_failed
    And the answer says "<reason>"

    Examples:
      | request                                          | reason                         |
      | / with {"secret": "short"}                       | must be at least 16 characters |
      | / with {"secret": "passwordpasswordpassword"}    | too repetitive                 |
      | /rotate with {"new_secret": "aaaaaaaaaaaaaaaab"} | too repetitive                 |

  Scenario: A secret under 32 characters is taken with a warning
    When an admin calls POST /api/v1/admin/jwt/secrets/rotate with {"new_secret": "only twenty letters!"}
    Then the answer is 200
    And the log says "under 32 characters is weak"

  @critical
  Scenario: A made-up session id does not get such a token past the account
    Given another program signs the token "sly" for ann with "a secret shared with the old system" and the claims {"sid": "00000000-0000-0000-0000-000000000000"}
    And the token "sly" is accepted
    When an admin calls PATCH /api/v1/admin/users/1 with {"disabled": true}
    And 1s passes
    And another program signs the token "later" for ann with "a secret shared with the old system"
    Then the token "sly" is refused
    And the token "later" is refused

  Scenario: An expired secret that is added again is a new key
    When the service restarts with auth.jwt.secret_retention.cleanup_interval set to "8760h"
    And 2h pass
    And an admin calls POST /api/v1/admin/jwt/secrets with {"secret": "a secret shared with the old system"}
    Then the key "shared" is gone
