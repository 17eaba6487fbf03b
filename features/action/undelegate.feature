@spec:action#undelegate
Feature: Undelegate a capability

  Background:
    Given alice has delegated "send/$alice" to bob
    And bob has delegated "send/$alice" to carol

  Rule: All who held the capability only through the link lose it

    Scenario: A revoked delegation
      When alice undelegates "send/$alice" from bob
      Then the transaction emits "undelegate_capability" with:
        | delegate | $bob |
      When bob spends 5uxrn of alice's on zoe
      Then the transaction fails with "action/4"
      When carol spends 5uxrn of alice's on zoe
      Then the transaction fails with "action/4"
      And zoe holds 0uxrn

    Scenario: A ring does not keep itself alive
      Given carol has delegated "send/$alice" to dave
      And dave has delegated "send/$alice" to bob
      When alice undelegates "send/$alice" from bob
      Then "send/$alice" is not held by "bob, carol, dave"

    Scenario: Another chain still reaches the holder
      Given alice has delegated "send/$alice" to carol
      When alice undelegates "send/$alice" from bob
      Then "send/$alice" is held by "carol"
      And "send/$alice" is not held by "bob"

    Scenario: Links on record count again when a chain reaches them again
      Given alice has undelegated "send/$alice" from bob
      When alice delegates "send/$alice" to bob
      Then "send/$alice" is held by "carol"

  Rule: A delegator removes only its own delegation

    Scenario: Another's
      When dave undelegates "send/$alice" from bob
      Then the transaction fails with "action/8"
      And "send/$alice" is held by "bob"

    Scenario: Its own, after losing the capability
      Given alice has undelegated "send/$alice" from bob
      And bob has undelegated "send/$alice" from carol
      When alice delegates "send/$alice" to bob
      Then "send/$alice" is not held by "carol"
