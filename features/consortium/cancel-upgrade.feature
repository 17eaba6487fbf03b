@spec:consortium#cancel-an-upgrade
Feature: Cancel an upgrade

  Scenario: The chain passes the height
    Given the consortium has scheduled the upgrade "v2" 3 blocks ahead
    When the authority sends "weft.consortium.v1.MsgCancelUpgrade" with '{}'
    Then the transaction emits "cancel_upgrade" with:
      | name | v2 |
    When 4 blocks have passed
    And alice sends 1uxrn to zoe
    Then the transaction succeeds

  Scenario: None is scheduled
    When the authority sends "weft.consortium.v1.MsgCancelUpgrade" with '{}'
    Then the proposal's actions fail with "consortium/14"
