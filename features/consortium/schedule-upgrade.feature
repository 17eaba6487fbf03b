@spec:consortium#schedule-an-upgrade
Feature: Schedule an upgrade

  Rule: The node halts at the height unless it has the named migration

    Scenario: It halts, halts again, and resumes with the migration
      Given the consortium has scheduled the upgrade "v2" 3 blocks ahead
      And alice has sent 5uxrn to zoe
      Then making 2 blocks halts the node with 'UPGRADE "v2" NEEDED at height $upgradeHeight'
      When the node has stopped
      Then making 1 block halts the node with 'UPGRADE "v2" NEEDED at height $upgradeHeight'
      Given the node's software has the migration "v2"
      When the node restarts
      And alice has sent 5uxrn to zoe
      And 2 blocks have passed
      Then zoe holds 10uxrn
      And the migration "v2" ran once, at the upgrade's height

    Scenario: A name that every object has is no migration
      Given the consortium has scheduled the upgrade "toString" 1 blocks ahead
      Then making 1 block halts the node with 'UPGRADE "toString" NEEDED'

    @spec:consortium#query-the-consortium
    Scenario: A node that has the migration goes straight on, and the name is used up
      Given the node's software has the migration "v2"
      And the consortium has scheduled the upgrade "v2" 2 blocks ahead
      When 4 blocks have passed
      Then the migration "v2" ran once, at the upgrade's height
      When "weft.consortium.v1.Query/Upgrades" is queried
      Then the answer has '{ "scheduled": null, "applied": [{ "name": "v2", "height": "$upgradeHeight" }] }'
      When the authority sends "weft.consortium.v1.MsgScheduleUpgrade" with '{ "name": "v2", "height": "99" }'
      Then the proposal's actions fail with "consortium/13"

  Rule: There is one plan, with a valid name and a future height

    Scenario: A new plan replaces the old
      Given the consortium has scheduled the upgrade "v2" 3 blocks ahead
      And the consortium has scheduled the upgrade "v3" 50 blocks ahead
      When 5 blocks have passed
      And "weft.consortium.v1.Query/Upgrades" is queried
      Then the answer has '{ "scheduled": { "name": "v3" }, "applied": [] }'

    Scenario Outline: <case>
      When the authority sends "weft.consortium.v1.MsgScheduleUpgrade" with '{ "name": "<name>", "height": "<height>" }'
      Then the proposal's actions fail with "<error>"

      Examples:
        | case                | name | height | error         |
        | No name             |      | 99     | consortium/11 |
        | A name with a space | v 2  | 99     | consortium/11 |
        | The current height  | v2   | 2      | consortium/12 |
